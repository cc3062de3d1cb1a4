// Translates each condition of a pattern apart, and runs them together against the source.
import { restricted } from '../../compare/alphabet.js';
import { generateInputs } from '../../compare/inputs.js';
import { DRAWS } from '../../compare/source.js';
import { membersOf } from '../../dialects/registry.js';
import { ASTRAL, CharSet, SURROGATES } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Node } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import { Job } from '../job.js';
import { type Found, findTranslation } from '../search.js';
import { prove } from '../verify.js';
import { conditionsOf } from './conditions.js';

export interface FoundRecipe {
  all: Found[];
  none: Found[];
}

const MOST_PARTS = 12;
const DRAWS_PER_PART = 24;

export async function findRecipe(
  job: Job,
  isWanted: (texts: PatternText[]) => boolean,
): Promise<FoundRecipe | undefined> {
  const { pattern, settings } = job;
  if (settings.everyStart) return undefined;
  if (!contains(pattern.root, (node) => node.type === 'look' && !job.canExpress(node))) return undefined;
  // The conditions are about the units that the source's engine sees.
  const units = pattern.rules.unit === 'codeUnit' && job.characters.overlaps(ASTRAL) ? SURROGATES : CharSet.empty;
  const alphabet = units.isEmpty ? job.characters : job.characters.minus(ASTRAL).union(units);
  const conditions = conditionsOf(pattern, alphabet, settings.mode);
  if (!conditions || conditions.all.length + conditions.none.length > MOST_PARTS) return undefined;

  const recipe: FoundRecipe = { all: [], none: [] };
  for (const list of ['all', 'none'] as const) {
    for (const root of conditions[list]) {
      const found = await findTranslation(
        partJob(job, root, root === conditions.all.at(-1) ? undefined : conditions.held),
        {
          verify: prove,
        },
      );
      if (!('draft' in found)) return undefined;
      recipe[list].push(found);
    }
  }
  const wanted = isWanted([...recipe.all, ...recipe.none].map(({ draft }) => draft));
  return wanted && (await holdsOnEngines(job, recipe, [...conditions.all, ...conditions.none])) ? recipe : undefined;
}

function partJob({ source, to, settings, pattern }: Job, root: Node, held?: CharSet): Job {
  const characters = held?.overlaps(SURROGATES) ? held.union(ASTRAL) : held;
  const alphabet = characters ? restricted(settings.alphabet, characters, characters.key) : settings.alphabet;
  return new Job(source, to, { ...settings, alphabet }, { ...pattern, root, groupCount: 0 });
}

async function holdsOnEngines(job: Job, { all, none }: FoundRecipe, roots: readonly Node[]): Promise<boolean> {
  const { source, pattern, settings } = job;
  const parts = [...all, ...none];
  const characters = job.characters.minus(
    CharSet.unionOf(parts.flatMap(({ exceptions }) => exceptions.map((each) => each.characters))),
  );
  const drawn = roots.map((root) => generateInputs({ ...pattern, root }, characters, DRAWS_PER_PART, source.seed));
  // An input that meets every condition is most likely made of one for each.
  const joined = drawn[0].map((_, index) =>
    drawn
      .slice(0, all.length)
      .map((inputs) => inputs[index % inputs.length])
      .join(''),
  );
  const inputs = [
    ...new Set([...source.inputs(characters, DRAWS.proved, undefined, settings.alphabet), ...drawn.flat(), ...joined]),
  ];
  const expected = await source.runner.run(inputs);
  if (expected.status !== 'ok') return false;
  for (const member of membersOf(job.to)) {
    const passes = inputs.map(() => true);
    for (const [index, { draft }] of parts.entries()) {
      const run = await source.runnerFor(member, draft).run(inputs);
      if (run.status !== 'ok') return false;
      for (const [at, { matched }] of run.answers.entries()) passes[at] &&= matched === index < all.length;
    }
    if (passes.some((passed, at) => passed !== expected.answers[at].matched)) return false;
  }
  return true;
}
