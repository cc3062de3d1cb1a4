// How the awks spell a pattern and a template: their escapes, and the literal that all four read alike.
import { ANY } from '../../pattern/build.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import { rewrite } from '../../pattern/walk.js';
import { SED_TEMPLATE } from '../../syntax/posix/template.js';
import { C_STRING, HIDDEN, type Quoting } from '../../syntax/quoting.js';
import { scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';

export const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
/** Controls, a space and the quotes. The awks disagree on whether an operator that is given by number is one. */
export const OCTAL = /\\((?!000)0[0-3][0-7]|04[027]|177)/y;
const ESCAPES = new RegExp(String.raw`${OCTAL.source}|\\.`, 'gs');

/** Each character stands `copies` times in the place of its number. */
export const withoutOctals = (pattern: string, copies = 1): string =>
  pattern.replace(ESCAPES, (escaped, digits) =>
    digits ? String.fromCharCode(Number.parseInt(digits, 8)).repeat(copies) : escaped,
  );

const bracketOf = (escaped: string): string => String.raw`\[\^?\]?(?:\[:\w+:\]|${escaped}|[^\]])*\]`;
export const tokensOf = ({ plainBackslash }: { plainBackslash?: boolean }): RegExp =>
  new RegExp(String.raw`${bracketOf(plainBackslash ? String.raw`\\\\` : String.raw`\\.`)}|\\.|\{\d*,?\d*\}|.`, 'gsu');

/** A `/` in a bracket cannot stand between slashes in every awk, so such a pattern is a string. */
export const AWK_QUOTING: Quoting = {
  name: 'awk',
  string: C_STRING.string,
  regex({ pattern }) {
    const tokens: string[] = pattern.match(tokensOf({})) ?? [];
    if (!HIDDEN.test(pattern) && !tokens.some((token) => /^\[.*\//s.test(token)))
      return `/${tokens.map((token, at) => (token === '/' ? '\\/' : token === '=' && at === 0 ? '[=]' : token)).join('')}/`;
    return C_STRING.string(
      withoutOctals(pattern).replace(/\\(.)/gs, (escaped, letter) => CONTROLS[letter] ?? escaped),
    ).replace(/\\(.)/g, (escaped, letter) => (letter === '?' ? letter : escaped));
  },
  test: (literal) => `s ~ ${literal}`,
};

export const AWK_TEMPLATE: TemplateSyntax = {
  title: 'awk',
  fault: ({ root }) =>
    mayBeEmpty(rewrite(root, (node) => (node.type === 'anchor' ? ANY : node)))
      ? 'the pattern can match nothing, which an awk that reads bytes also finds inside a character'
      : undefined,
  read: (source) =>
    scanTemplate(source, /&|\\([&\\])/g, ([, escaped]) => (escaped ? text(escaped) : { kind: 'match' })),
  // The awks disagree on how many backslashes stand for one.
  write: (insertion, ...rest) =>
    insertion.kind === 'match'
      ? SED_TEMPLATE.write(insertion, ...rest)
      : insertion.kind === 'text' && !insertion.text.includes('\\')
        ? insertion.text.replaceAll('&', '\\&')
        : undefined,
};

/** BusyBox rejects a range that runs backwards in upper case. */
const splitAtLowerCase = (range: string, first: string, last: string): string =>
  first > last.toUpperCase() ? `${first}-\`a-${last}` : range;

function escapeOf(control: string): string {
  const letter = Object.keys(CONTROLS).find((each) => CONTROLS[each] === control);
  return `\\${letter ?? control.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

/** The writer prints an ERE, in whose brackets a backslash is itself. */
export const fromEre = (body: string): string =>
  body
    .replace(tokensOf({ plainBackslash: true }), (token) =>
      token[0] === '[' ? token.replace(/([B-`])-([a-z])/g, splitAtLowerCase).replaceAll('\\', '\\\\') : token,
    )
    .replace(/(?=\p{ASCII})\p{Cc}/gu, escapeOf);
