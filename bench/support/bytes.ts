// Holds the answers about bytes against the engines, on every short string of some telling bytes.
import { predictAll } from '../../src/compare/automata/index.js';
import { differenceOf } from '../../src/compare/outcomes.js';
import { pairOf, predict } from '../../src/compare/pair.js';
import { carryFlags } from '../../src/dialects/flags.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { tryRead } from '../../src/dialects/read.js';
import { type Dialect, type DialectName, dialectNamed } from '../../src/dialects/registry.js';
import type { Outcome } from '../../src/engines/engine.js';
import { CharSet } from '../../src/pattern/char-set.js';
import { COMPARE_LEVELS, type PatternText, reaches } from '../../src/pattern/settings.js';
import { asRequested, type CommonRequest, sourceOf } from '../../src/workflows/request.js';
import { translate } from '../../src/workflows/translate/run.js';
import { spansOf, viewAt } from './hold-to-engine.js';
import { type Grammar, stringsUpTo } from './small-patterns.js';

export interface Setup {
  request: Pick<CommonRequest, 'alphabet' | 'locale'>;
  dialects: readonly DialectName[];
  grammar: Grammar;
  subjects: readonly string[];
}

const OPERATORS = { wrappers: ['(%)'], quantifiers: ['*', '+', '?', '{2}'], group: '(%)' };

/** As Latin-1, 0x85 and 0xA0 are spaces, and 0xC9 and 0xE9 are one letter; as UTF-8, C3 A9 is é. */
export const ON_BYTES: Setup = {
  request: { alphabet: 'bytes' },
  dialects: ['ruby', 'rust', 're2', 'python', 'pcre2', 'glibc', 'musl'],
  grammar: { ...OPERATORS, atoms: ['a', '.', '[^a]', '\\xE9', 'é', '[\\x80-\\xC3]', '\\w', '\\S', '^', '$', '\\B'] },
  subjects: stringsUpTo('a\n\x85\xa9\xc3\xc9\xe9', 3).concat(stringsUpTo('\xc3\xa9\xa0\xff', 4)),
};

export const IN_LOCALE_C: Setup = {
  request: { locale: 'C' },
  dialects: ['rust', 'pcre2', 'glibc', 'musl'],
  grammar: { ...OPERATORS, atoms: ['a', '.', '[^a]', 'é', '[éè]', '[^é]', '\\w', '^', '$', '\\B'] },
  subjects: stringsUpTo('a éèà©夏😀', 3),
};

async function answersOn(dialect: Dialect, text: PatternText, { subjects }: Setup): Promise<Outcome[] | undefined> {
  const run = await engineFor(dialect).run(text, subjects, { timeoutMs: 10_000 });
  return run.status === 'ok' ? run.answers : undefined;
}

export interface Refutations {
  promises: number;
  faults: string[];
}

/** Every proof that the text means the same in two dialects, at any level, and with `translates` every translation. */
export async function refutePromises(setup: Setup, text: PatternText, translates: boolean): Promise<Refutations> {
  const result: Refutations = { promises: 0, faults: [] };
  const dialects = setup.dialects.map((name) => asRequested(setup.request, dialectNamed(name)));
  const own = await Promise.all(dialects.map((dialect) => answersOn(dialect, text, setup)));
  for (const [first, from] of dialects.entries()) {
    const expected = own[first];
    if (!expected || tryRead(from, text.pattern, text.flags) instanceof Error) continue;
    for (const [second, to] of dialects.entries()) {
      if (first === second || !(from.runOptions || to.runOptions)) continue;
      for (const compare of COMPARE_LEVELS) {
        const request = { ...setup.request, ...text, from: from.name, compare };
        const hold = (claim: string, answers?: Outcome[], groups?: number[]): void => {
          const at = expected.findIndex((each, at) => !answers || differenceOf(each, answers[at], compare, groups));
          result.promises++;
          if (at >= 0)
            result.faults.push(
              `${from.name} /${text.pattern}/${text.flags} ${claim} ${to.name} (${compare}) on ${JSON.stringify(setup.subjects[at])}`,
            );
        };
        const target = { ...text, flags: carryFlags(text.flags, from, to) };
        const { judgement, caveats } = first < second ? predict(pairOf(sourceOf(request), to, target)) : {};
        if (judgement?.kind === 'same' && caveats?.length === 0) hold('is proved on', own[second]);
        if (!translates || compare !== 'span') continue;
        const written = await translate({ ...request, to: to.name, strict: true });
        if (written.ok) hold(`is /${written.pattern}/ on`, await answersOn(to, written, setup), written.groups);
      }
    }
  }
  return result;
}

/** How the engine departs from its reader on bytes, if it does. */
export async function refuteByteReader(name: DialectName, text: PatternText): Promise<string | undefined> {
  const dialect = asRequested(ON_BYTES.request, dialectNamed(name));
  if ([...text.flags].some((flag) => !Object.hasOwn(dialect.flags, flag))) return undefined;
  const pattern = tryRead(dialect, text.pattern, text.flags);
  const all = Array.from({ length: 255 }, (_, byte) => String.fromCharCode(byte + 1));
  const subjects = [...all, ...stringsUpTo('abs\xdf\xc3\xa9', 2), '\r\n', 'a\xe9a'];
  const run = await engineFor(dialect).run(text, subjects);
  if (pattern instanceof Error)
    return run.status === 'ok' && pattern.code === 'invalid-pattern'
      ? `only the reader rejects it: ${pattern.message}`
      : undefined;
  if (run.status !== 'ok')
    return run.status === 'rejected' && !/size|large/.test(run.error)
      ? `only the engine rejects it: ${run.error}`
      : undefined;
  const predictions = predictAll(pattern, subjects, 'search');
  if (!Array.isArray(predictions)) return undefined;
  for (const [at, subject] of subjects.entries()) {
    const present = CharSet.fromText(subject);
    if (pattern.drift.overlaps(present)) continue;
    const caveats = pattern.caveats.filter(
      ({ characters }) => characters.equals(CharSet.all) || characters.overlaps(present),
    );
    const level = COMPARE_LEVELS.findLast(
      (each) => reaches(predictions[at].known, each) && !caveats.some((caveat) => reaches(each, caveat.level)),
    );
    const [real, predicted] = [spansOf(run.answers[at]), predictions[at].spans].map(
      (spans) => level && viewAt(level, spans),
    );
    if (real !== predicted) return `on ${JSON.stringify(subject)} the engine gives ${real}, the model ${predicted}`;
  }
  return undefined;
}
