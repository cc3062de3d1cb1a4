// The warning that matching grows faster with the input on the target than on the source, and the way round it.
import { NAMED_ALPHABETS } from '../../compare/alphabet.js';
import { type Confirmed, confirm, growthName, stallText } from '../../compare/growth/confirm.js';
import { type Growth, growthOf } from '../../compare/growth/index.js';
import { backtracks, charactersIn, loopsWithChoices, mayGrow, unboundedLoops } from '../../compare/growth/outline.js';
import { sameNumbers } from '../../compare/judge.js';
import type { Source } from '../../compare/source.js';
import { tryRead } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import { isPastCallLimit, withSteps } from '../../engines/call-limit.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { COMPARE_LEVELS, type PatternText, reaches } from '../../pattern/settings.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import { writeTree } from '../../syntax/write/index.js';
import { Inputs } from '../alternatives/narrowed.js';
import type { Alternative, Narrowed } from '../alternatives/types.js';
import { Job, type JobSettings } from '../job.js';
import { forLaterMatches } from '../later-matches.js';
import { carryReplacement } from '../replacing.js';
import { verify } from '../verify.js';
import { repaired } from './repair.js';

/** The text that the user is told to use; an alternative comes with its conditions. */
type Offered = PatternText & Partial<Pick<Narrowed, 'groups' | 'compare' | 'alphabet'>>;

export interface Slowdown {
  finding: Finding;
  isExponential: boolean;
  safe?: Narrowed;
}

const REPAIR_STEPS = 400_000;

/** Whether any spelling of the source could get the warning. */
export function mayBeSlower({ dialect, pattern: { root } }: Source, to: Dialect): boolean {
  if (to.running === 'automaton' && !to.syntax.features.includes('backreference')) return false;
  // No rewrite but that of a guard gives a backtracking engine more to try.
  if (backtracks(dialect.running, root) && !to.host?.mode && !contains(root, ({ type }) => type === 'atomic'))
    return false;
  return backtracks(to.running, root) && mayGrow(root);
}

/** `template` is the replacement that a safe equivalent must carry. */
export async function slowdownOf(
  source: Source,
  to: Dialect,
  text: Offered,
  settings: JobSettings = source.settings,
  template?: string,
): Promise<Slowdown | undefined> {
  const { pattern } = source;
  if (!mayBeSlower(source, to) || isPastCallLimit()) return undefined;
  const reading = tryRead(to, text.pattern, text.flags);
  if (reading instanceof Error || !backtracks(to.running, reading.root)) return undefined;

  const alphabet = NAMED_ALPHABETS.find(({ name }) => name === text.alphabet) ?? settings.alphabet;
  const job = new Job(source, to, { ...settings, alphabet, compare: text.compare ?? settings.compare });
  const growth = growthOf(reading, { alphabet: job.characters, mode: job.settings.mode });
  const asSource = { alphabet: job.characters, mode: source.dialect.host?.mode ?? settings.mode };
  const sourceBacktracks = backtracks(source.dialect.running, pattern.root);
  const before = sourceBacktracks && growth.degree > 1 ? growthOf(pattern, asSource).degree : 1;
  if (growth.degree <= before) return undefined;
  const confirmed = await confirm(job.source.runnerFor(to, text), growth, source.isLegal);
  if (!confirmed) return undefined;

  const safe = await withSteps(REPAIR_STEPS, () => safeEquivalent(job, reading, growth, text, template));
  const finding: Finding = {
    code: 'slow-on-target',
    severity: 'warning',
    message: `matching ${confirmed.isPredicted ? 'may take' : 'takes'} ${growthName(growth.degree)} time in ${to.title}, but ${growthName(before)} time in ${source.dialect.title}: ${stallText(confirmed)}`,
    span: culprit(pattern, growth, confirmed),
    help: safe
      ? offer(safe, source.settings)
      : 'limit the length of the input, or let the repeats match a text in one way only',
    slowInput: confirmed.input,
  };
  return { finding, isExponential: growth.degree === Infinity, safe };
}

/** A result with the warning among its findings, and the safe equivalent as its best alternative. */
export function withSlowdown<Result extends { findings: Finding[]; alternatives?: Alternative[] }>(
  result: Result,
  slowdown: Slowdown | undefined,
): Result {
  if (!slowdown) return result;
  const { finding, safe } = slowdown;
  const offered = safe && { alternatives: [safe, ...(result.alternatives ?? [])] };
  return { ...result, findings: [...result.findings, finding], ...offered };
}

/** At the level that was asked for; against exponential growth, a lower one is better than none. */
async function safeEquivalent(
  asked: Job,
  reading: Pattern,
  growth: Growth,
  { groups = sameNumbers(asked.pattern.groupCount) }: Offered,
  template?: string,
): Promise<Narrowed | undefined> {
  const { source, to, settings } = asked;
  const mayAskLess = growth.degree === Infinity && template === undefined;
  const levels = COMPARE_LEVELS.filter((level) => reaches(settings.compare, level)).reverse();
  for (const compare of mayAskLess ? levels : [settings.compare]) {
    const job = new Job(source, to, { ...settings, compare });
    const { mode, everyStart } = settings;
    const question = { alphabet: job.characters, compare, mode, everyStart, groups: sameNumbers(reading.groupCount) };
    const root = repaired(reading, growth, question, job.has('atomic'));
    if (!root) continue;
    for (const { pattern, flags, numbers, names } of writeTree(root, { ...job.target, source: reading.source })
      .writings) {
      const moved = sameNumbers(job.pattern.groupCount).map((group) => numbers.get(groups[group - 1]) ?? 0);
      if (compare === 'captures' && moved.includes(0)) break;
      const found = await verify(job, { pattern, flags, groups: moved }, { root });
      if (!('draft' in found) || found.unproved) continue;
      const carried = template === undefined ? undefined : await carryReplacement(job, { ...found, names }, template);
      if (carried && !carried.ok) continue;
      return new Inputs(settings.alphabet).narrowed(await forLaterMatches(job, found, 'as it is'), compare, carried);
    }
  }
  return undefined;
}

function offer({ pattern, flags, compare, alphabet, except, firstMatchOnly }: Narrowed, asked: JobSettings): string {
  const kept = { captures: 'mean the same', span: 'find the same match', match: 'match the same inputs' };
  const claim = firstMatchOnly
    ? 'find the same first match'
    : kept[reaches(compare, asked.compare) ? 'captures' : compare];
  const inputs =
    (alphabet === asked.alphabet.name ? '' : ` on ${alphabet} input`) + (except ? ` but for ${except}` : '');
  return `${pattern}${flags && ` with the flags ${flags}`} is proved to ${claim}${inputs}, and has no such input`;
}

/** The repeats of the source that can match the pump: the first with a choice, or from the first to the last. */
function culprit({ root, source }: Pattern, { degree }: Growth, { input }: Confirmed): Span {
  const pump = CharSet.fromText(input.pump);
  const spansOf = (loops: Node[]): Span[] =>
    loops.flatMap((loop) => (loop.span && pump.isSubsetOf(charactersIn(loop)) ? [loop.span] : []));
  const spans = degree === Infinity ? spansOf(loopsWithChoices(root)).slice(0, 1) : spansOf(unboundedLoops(root));
  if (spans.length === 0) return [0, source.length];
  return [spans[0][0], spans.reduce((end, span) => Math.max(end, span[1]), 0)];
}
