// What to paste where the exact translation is refused or unsightly. Each way to ask for less is a relaxation: an alphabet,
// and a level or another kind of answer. The best relaxation that gives a short text wins.

import { NAMED_ALPHABETS } from '../../compare/alphabet.js';
import { neededRelease } from '../../dialects/releases.js';
import { isPastCallLimit, withSteps } from '../../engines/call-limit.js';
import { CharSet } from '../../pattern/char-set.js';
import { COMPARE_LEVELS, type Compare, type PatternText, reaches } from '../../pattern/settings.js';
import { contains, nodesOfType } from '../../pattern/walk.js';
import { Job } from '../job.js';
import { forLaterMatches } from '../later-matches.js';
import type { LengthBound } from '../lookarounds/index.js';
import { carryReplacement } from '../replacing.js';
import { type Found, findTranslation, keptGroups, type NotFound, withNewerSyntax } from '../search.js';
import { DRAWBACK, type Drawback, drawbackOf, longestPasteable } from './drawback.js';
import { findExtract } from './extract.js';
import { Inputs } from './narrowed.js';
import { findRecipe } from './recipe.js';
import { type Alternative, patternsOf } from './types.js';

/** Past this nothing is pasted by hand, and the other targets need the time more. */
const LONGEST_SOURCE = 10_000;
const STEPS = { all: 4_000_000, relaxation: 800_000 };
const LONGEST_BESIDE_RECIPE = 400;
/** Of texts that are all too long, one may be this much longer than the shortest if it promises more. */
const SLACK = 1.6;
const CARRIAGE_RETURN = CharSet.of(0x0d);

type Way = Compare | 'extract' | 'recipe';

interface Relaxation {
  way: Way;
  inputs: Inputs;
}

interface Cost {
  drawback: Drawback;
  length: number;
}

interface Best {
  alternative: Alternative;
  inputs: Inputs;
}

const FLAWLESS: Cost = { drawback: DRAWBACK.none, length: Infinity };

/** Best first; none where `exact` is fit to paste. `template` is the replacement that each must carry. */
export async function findAlternatives(job: Job, exact: Found | NotFound, template?: string): Promise<Alternative[]> {
  const failed = !('draft' in exact) && exact.faults.some(({ finding }) => finding.code === 'engine-failed');
  if (job.pattern.source.length > LONGEST_SOURCE || (failed && isPastCallLimit())) return [];
  const toBeat = 'draft' in exact ? drawbackOf(job, [exact.draft]) : DRAWBACK.refused;
  if (toBeat === DRAWBACK.none) return [];
  const found = await shortFirst(job, toBeat, template, (search) => search.relax());
  const newer = toBeat === DRAWBACK.long && withNewerSyntax(job);
  const [short] = newer ? await shortFirst(newer, toBeat, template, (search) => search.asked()) : [];
  const needs = newer && short && neededRelease(newer.to, patternsOf(short)[0]);
  if (needs) return [...found, { ...short, needs }];
  const { extended } = job.to;
  if (!extended || toBeat !== DRAWBACK.refused) return found;
  const [best] = await shortFirst(new Job(job.source, extended, job.settings), toBeat, template, (each) => each.best());
  const isNew = best && !found.some((other) => patternsOf(other)[0].pattern === patternsOf(best)[0].pattern);
  return isNew ? [...found, { ...best, needs: extended.title }] : found;
}

/** Long rewrites take most of the time, so they are built only where nothing else will do. */
async function shortFirst(
  job: Job,
  toBeat: Drawback,
  template: string | undefined,
  find: (search: RelaxationSearch) => Promise<Alternative[]>,
): Promise<Alternative[]> {
  const within = (bound?: LengthBound) =>
    withSteps(STEPS.all, () => find(new RelaxationSearch(job, toBeat, template, bound)));
  const bound: LengthBound = { longest: Math.max(longestPasteable(job.pattern.source), LONGEST_BESIDE_RECIPE) };
  const found = await within(bound);
  return found.length === 0 && bound.wasReached && toBeat === DRAWBACK.refused ? within() : found;
}

class RelaxationSearch {
  /** Relaxations with a text that was not tried, since a prettier one might still come. */
  private readonly passedOver: (Relaxation & Cost)[] = [];

  constructor(
    private readonly job: Job,
    private readonly toBeat: Drawback,
    private readonly template?: string,
    private readonly bound?: LengthBound,
  ) {}

  /** What was asked for, if it is fit to paste. */
  async asked(): Promise<Alternative[]> {
    const [inputs] = alphabetsFor(this.job);
    const asked = await this.attempt({ way: this.job.settings.compare, inputs }, FLAWLESS);
    return asked ? [asked] : [];
  }

  /** The best relaxation, the one that was asked for included. */
  async best(): Promise<Alternative[]> {
    const asked = await this.asked();
    return asked.length > 0 ? asked : this.relax();
  }

  async relax(): Promise<Alternative[]> {
    const found: Alternative[] = [];
    let alphabets = alphabetsFor(this.job);
    for (const way of waysFor(this.job)) {
      const best = await this.widest(
        way,
        alphabets,
        FLAWLESS,
        found.some(({ kind }) => kind === 'narrowed'),
      );
      if (!best) continue;
      found.push(best.alternative);
      if (way === 'extract') continue;
      // Beside an exact translation one is enough. After a refusal, a lower level is worth it for more inputs.
      if (this.toBeat !== DRAWBACK.refused || best.inputs.named.name === 'everyday') break;
      alphabets = alphabets.slice(0, alphabets.indexOf(best.inputs));
    }
    // Many a host accepts one pattern and no code, so a recipe alone will not do.
    const hasPattern = found.some(({ kind }) => kind !== 'recipe');
    return hasPattern ? found : [...found, ...(await this.withLeastDrawback(found.length > 0))];
  }

  private async widest(way: Way, all: readonly Inputs[], allowed: Cost, hasOne = false): Promise<Best | undefined> {
    const { settings, to, pattern } = this.job;
    const hasMoreFlags = to.syntax.avoidsFlags && pattern.flags.includes('i');
    const wasTried = ({ named }: Inputs): boolean =>
      way === settings.compare && named === settings.alphabet && !settings.strict && !hasMoreFlags;
    const [first, ...others] = all.filter((inputs) => !wasTried(inputs));
    const on = async (inputs: Inputs | undefined): Promise<Best | undefined> => {
      const alternative = inputs && (await this.attempt({ way, inputs }, allowed));
      return alternative && { alternative, inputs };
    };
    if (hasOne && others[0]?.named.name === 'everyday') {
      // It will most likely fail, and then it fails on all of Unicode too.
      const everyday = await on(others.shift());
      if (everyday) return (await on(first)) ?? everyday;
    } else {
      const widest = await on(first);
      if (widest) return widest;
    }
    // What fails on printable ASCII fails on all wider alphabets too, and is no shorter there. That is worth knowing
    // first unless only spellings are sought, which costs less than to run one that is not offered.
    const isCostly = this.toBeat === DRAWBACK.refused || contains(pattern.root, (node) => !this.job.canExpress(node));
    const easiest = isCostly && others.at(-1)?.named.name === 'printable' ? others.pop() : undefined;
    const earlier = this.passedOver.length;
    const last = await on(easiest);
    const isHopeless =
      easiest && !last && this.passedOver.slice(earlier).every(({ drawback }) => drawback === DRAWBACK.long);
    for (const inputs of isHopeless ? [] : others) {
      const found = await on(inputs);
      if (found) return found;
    }
    return last;
  }

  /** The best way whose text is about as good as any, on the widest alphabet where it still is. */
  private async withLeastDrawback(hasRecipe: boolean): Promise<Alternative[]> {
    const usable = this.passedOver.filter(
      ({ way, drawback, length }) =>
        drawback < this.toBeat && (!hasRecipe || (way !== 'recipe' && length <= LONGEST_BESIDE_RECIPE)),
    );
    const drawback = Math.min(...usable.map((each) => each.drawback)) as Drawback;
    const length = SLACK * Math.min(...usable.map((each) => each.length));
    const allowed = { drawback, length: drawback === DRAWBACK.long ? length : Infinity };
    for (const way of new Set(usable.filter((each) => isWithin(each, allowed)).map((each) => each.way))) {
      const best = await this.widest(way, alphabetsFor(this.job), allowed);
      if (best) return [best.alternative];
    }
    return [];
  }

  private async attempt(relaxation: Relaxation, allowed: Cost): Promise<Alternative | undefined> {
    if (isPastCallLimit()) return undefined;
    const { way, inputs } = relaxation;
    const { source, to, settings } = this.job;
    const { alphabet } = inputs;
    const compare = way === 'extract' ? settings.compare : way === 'recipe' ? 'match' : way;
    const job = new Job(source, to, { ...settings, alphabet, compare, strict: false, mayUseFlags: true });
    let best: Cost | undefined;
    const isWanted = (texts: readonly PatternText[]): boolean => {
      const cost = {
        drawback: drawbackOf(job, texts),
        length: texts.reduce((sum, { pattern }) => sum + pattern.length, 0),
      };
      if (isWithin(cost, allowed)) return true;
      if (!best || cost.drawback < best.drawback) best = cost;
      return false;
    };
    const alternative = await withSteps(STEPS.relaxation, () => this.search(job, relaxation, isWanted));
    if (!alternative && best) this.passedOver.push({ ...relaxation, ...best });
    return alternative && compare !== settings.compare ? { ...alternative, keepsLess: true } : alternative;
  }

  private async search(
    job: Job,
    { way, inputs }: Relaxation,
    isWanted: (texts: readonly PatternText[]) => boolean,
  ): Promise<Alternative | undefined> {
    const textOf = ({ draft: { pattern, flags } }: Found): PatternText => ({ pattern, flags });
    if (way === 'recipe') {
      const recipe = await findRecipe(job, isWanted);
      if (!recipe) return undefined;
      const { all, none } = recipe;
      return { kind: way, all: all.map(textOf), none: none.map(textOf), ...inputs.conditions([...all, ...none]) };
    }
    const options = { isWanted: (text: PatternText) => isWanted([text]), bound: this.bound };
    const found = await (way === 'extract'
      ? findExtract(job, options)
      : forLaterMatches(job, await findTranslation(job, options), options));
    if (!found || !('draft' in found)) return undefined;
    if (way === 'extract') {
      const matchGroup = found.draft.matchGroup as number;
      const call = job.to.host?.extracts?.(matchGroup);
      const groups = keptGroups(found.draft);
      return { kind: way, ...textOf(found), groups, matchGroup, ...(call && { call }), ...inputs.conditions([found]) };
    }
    const carried = this.template === undefined ? undefined : await carryReplacement(job, found, this.template);
    return carried && !carried.ok ? undefined : inputs.narrowed(found, way, carried);
  }
}

function isWithin(cost: Cost, allowed: Cost): boolean {
  return cost.drawback <= allowed.drawback && cost.length <= allowed.length;
}

function waysFor({ settings: { compare, everyStart }, pattern }: Job): Way[] {
  if (everyStart) return [compare];
  const lower = COMPARE_LEVELS.filter((level) => !reaches(level, compare)).reverse();
  const distinct = lower.filter((level) => level !== 'span' || pattern.groupCount > 0);
  return [compare, ...(compare === 'match' ? [] : ['extract' as const]), ...distinct, 'recipe'];
}

/** The widest first. One is left out if it asks for no less, or if the source can match nothing in it. */
function alphabetsFor(job: Job): Inputs[] {
  const { alphabet } = job.settings;
  const narrower = NAMED_ALPHABETS.filter(
    ({ characters, legal }) => !legal && !alphabet.characters.isSubsetOf(characters),
  );
  // Where lines are the point, a text with no line break is of no use, but one with no CR is.
  const endsAtReturn = nodesOfType(job.pattern.root, 'line').some(({ terminators }) => terminators.has(0x0d));
  return [alphabet, ...narrower]
    .flatMap((named) => [
      new Inputs(named),
      ...(endsAtReturn && named.name === 'everyday' ? [new Inputs(named, CARRIAGE_RETURN)] : []),
    ])
    .filter((inputs, index) => index === 0 || inputs.areOfUseTo(job));
}
