// Small Oniguruma patterns whose groups JavaScript would fill otherwise, and every short text to try them on.
import fc from 'fast-check';
import { differenceOf } from '../../src/compare/outcomes.js';
import { getEngine } from '../../src/engines/index.js';
import { codeFor } from '../../src/workflows/translate/code.js';
import { translate } from '../../src/workflows/translate/run.js';
import { load, outcomeOf } from './javascript-find.js';

const QUANTIFIERS = ['', '', '', '*', '+', '?', '*?', '+?', '{1,2}', '{2}', '*+'];

function trees(atoms: readonly string[], depth: number): fc.Arbitrary<string> {
  const atom = fc.constantFrom(...atoms);
  if (depth === 0) return fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map(([each, count]) => counted(each, count));
  const inner = trees(atoms, depth - 1);
  const branch = fc.array(fc.oneof(inner, trees(atoms, 0)), { minLength: 1, maxLength: 2 }).map((all) => all.join(''));
  return fc
    .tuple(
      fc.constantFrom('(', '(', '(?:'),
      fc.array(branch, { minLength: 1, maxLength: 2 }),
      fc.constantFrom(...QUANTIFIERS),
    )
    .map(([open, branches, count]) => `${open}${branches.join('|')})${count}`);
}

function counted(atom: string, count: string): string {
  return /^(?:\\b|[$^])$/.test(atom) ? atom : atom + count;
}

const LETTERS = ['a', 'b', ' ', '[ab]'];
const after = fc.constantFrom('', 'a', 'b', '$', '(a)?');

export const CAPTURING_PATTERNS = {
  loops: fc.tuple(trees(LETTERS, 2), after).map((parts) => parts.join('')),
  lookbehinds: fc
    .tuple(
      fc.constantFrom('=', '=', '!'),
      trees([...LETTERS, '\\b', '$', '^'], 1),
      trees([...LETTERS, '\\b', '$'], 0),
      after,
    )
    .map(([sign, group, atom, rest]) => `(?<${sign}${group}${atom})${rest}`),
  references: fc
    .tuple(
      trees(LETTERS, 1),
      fc.constantFrom('(?<=\\1)', '(?<!\\1)', '(?<=a\\1)', '(?<!\\1 )', '', ''),
      trees([...LETTERS, '\\1'], 2),
    )
    .map(([group, look, rest]) => `(${group}[ab])[ab ]??${look}${rest}`),
  calls: fc.tuple(trees(LETTERS, 1), trees([...LETTERS, '\\g<1>'], 1)).map(([group, rest]) => `(${group})${rest}`),
  recursion: fc
    .tuple(trees([...LETTERS, '\\g<1>', '\\g<1>', '\\g<0>'], 1), after, after)
    .map(([inner, close, rest]) => `(a${inner}${close})${rest}`),
};

export function textsUpTo(length: number, letters = ['a', 'b', ' ', '\n']): string[] {
  return length === 0
    ? ['']
    : ['', ...textsUpTo(length - 1, letters).flatMap((text) => letters.map((each) => each + text))];
}

const TEXTS = [...textsUpTo(3), ...textsUpTo(6, ['a', 'b'])];

/** Holds the JavaScript translation and function, where there are any, against Oniguruma. */
export async function holdToOniguruma(pattern: string, texts = TEXTS) {
  const request = { pattern, from: 'oniguruma', to: 'js', alternatives: false } as const;
  const [translated, coded] = [await translate(request), await codeFor({ ...request, mode: 'offset' })];
  const find = coded.plan && (await load(coded.code));
  const expected = await getEngine('oniguruma').run({ pattern, flags: '' }, texts);
  const actual = translated.ok ? await getEngine('js').run(translated, texts) : undefined;
  const isWrong = (text: string, at: number): unknown =>
    expected.status === 'ok' &&
    ((find && differenceOf(expected.answers[at], outcomeOf(find(text, 0)), 'captures')) ||
      (translated.ok &&
        actual?.status === 'ok' &&
        differenceOf(expected.answers[at], actual.answers[at], 'captures', translated.groups)));
  const faults = [...translated.findings, ...coded.findings].filter(({ code }) => code === 'model-fault');
  return { translated, find, wrong: [...texts.filter(isWrong), ...faults.map(({ message }) => message)] };
}
