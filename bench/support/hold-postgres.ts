import fc from 'fast-check';
import { modelEngine } from '../../src/compare/model-engine.js';
import { differenceOf } from '../../src/compare/outcomes.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { COMPARE_LEVELS } from '../../src/pattern/settings.js';
import { words } from '../../src/syntax/vocabulary.js';
import { patternOfSize } from './random-patterns.js';
import { GRAMMARS, stringsUpTo } from './small-patterns.js';

const TOKENS = words`a a b B 1 2 0 , , { {1 } } [ [ [^ ] ] ] - - ^ $ . * + ? ( ) ) | \ \ # ␣ ␤ (?: (?= (?<! (?# (?i) (?x)
  (?w) (?q) ***: ***= [:upper:] [.a.] [=a=] [:<:] [: \d \W \1 \12 \x6 \c \y \B`;
const SUBJECTS = [...new Set([...stringsUpTo('ab', 4), ...stringsUpTo('a\n', 2), ...'AB1-]^[\\ #{,', 'a b', 'a{,'])];
const grammar = {
  ...GRAMMARS.postgres,
  atoms: words`a a b . [ab] \1 \1 \2 ^ $ \y`.concat(''),
  wrappers: ['(%)', '(%)', '(%)', '(?=%)', '(?<!%)', '(a*)%', '(.+?)%', '(a|ab|)%'],
  quantifiers: [...GRAMMARS.postgres.quantifiers, '{2}?', '{1,1}?', '{1,1}', '{0}'],
};

/** Half of the patterns are tokens in any order, and half are well formed. */
export async function holdPostgres(seed: number, numRuns: number) {
  const pattern = fc.oneof(
    fc.array(fc.constantFrom(...TOKENS), { maxLength: 7 }).map((tokens) => tokens.join('')),
    fc.oneof(...[4, 5, 6, 8].map((size) => patternOfSize(grammar, size))),
  );
  const flags = fc.constantFrom('', '', '', 'x', 'i', 'n', 'p');
  const mode = fc.constantFrom('search', 'search', 'full');
  const tally = { rejected: 0, match: 0, span: 0, captures: 0, open: 0, faults: [] as string[] };
  for (const text of fc.sample(fc.record({ pattern, flags, mode }), { seed, numRuns })) {
    const run = await getEngine('postgres').run(text, SUBJECTS, { mode: text.mode, timeoutMs: 20_000 });
    let known: Exclude<keyof typeof tally, 'faults'> = 'open';
    for (const level of COMPARE_LEVELS.toReversed()) {
      const model = await modelEngine(DIALECTS.postgres, level).run(text, SUBJECTS, { mode: text.mode });
      if (model.status === 'unknown') continue;
      known = model.status === 'ok' ? level : 'rejected';
      const fault = (what: unknown) => tally.faults.push(`${JSON.stringify(text)}: ${JSON.stringify(what)}`);
      if (model.status !== run.status)
        fault({ engine: run.status === 'ok' || run, model: model.status === 'ok' || model });
      else if (model.status === 'ok' && run.status === 'ok') {
        const at = run.answers.findIndex((answer, index) => differenceOf(answer, model.answers[index], level));
        if (at >= 0) fault({ level, on: SUBJECTS[at], engine: run.answers[at], model: model.answers[at] });
      }
      break;
    }
    tally[known]++;
  }
  return tally;
}
