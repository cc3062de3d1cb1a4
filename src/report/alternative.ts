// A translation or an alternative as text to paste, and where it holds.
import { asLiteral, type LiteralForm } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import { RxportError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import { quoted, visible } from '../pattern/visible.js';
import { C_STRING } from '../syntax/quoting.js';
import type { Alternative } from '../translate/alternatives/types.js';
import { alternativeLiteral } from '../translate/literal.js';

const ALPHABETS: Readonly<Record<string, string>> = {
  unicode: 'any text',
  everyday: 'everyday text',
  line: 'text of one line',
  ascii: 'ASCII text',
  printable: 'printable ASCII',
};
const LEVELS = { captures: '', span: 'the same match, but not the same groups', match: 'only whether it matches' };
const FORMS: Readonly<Record<string, string>> = { c: 'a C string', shell: 'a shell word' };
const ASTRAL_CLASS = '[\\u{10000}-\\u{10FFFF}]';
const LONGEST_CLASS = 40;

/** As a person would type it for that target. */
export function pasteText(text: PatternText, to: Dialect): string {
  const { pattern, flags } = text;
  if (to.parseLiteral) return asLiteral(text, to.quotings[0].name);
  // Escapes for what cannot be shown would be taken for a part of the pattern.
  const isShown = visible(pattern) === pattern && pattern.trim() === pattern;
  const shown = isShown ? pattern : quotedText(pattern, to);
  return flags ? `${shown} with the flags ${flags}` : shown;
}

/** In the target's own quotes where they hold it on one line, since a shell reads no escape of a C string. */
export function quotedText(pattern: string, { quotings: [own] }: Dialect): string {
  try {
    const literal = own.string(pattern);
    if (!literal.includes('\n')) return `${literal} (as ${FORMS[own.name] ?? 'a string literal'})`;
  } catch (error) {
    if (!(error instanceof RxportError)) throw error;
  }
  return `${C_STRING.string(pattern)} (as ${FORMS.c})`;
}

export function conditionsText(alternative: Alternative): string {
  const { alphabet, except, needs } = alternative;
  const inputs = `for ${ALPHABETS[alphabet] ?? `the alphabet ${visible(alphabet)}`}${except ? ` without ${exceptText(except)}` : ''}${needs ? `; in ${needs} only` : ''}`;
  if (alternative.kind === 'extract')
    return `read group ${alternative.matchGroup}${alternative.call ? ` with ${alternative.call}` : ''}; later matches can differ; ${inputs}`;
  const compare = alternative.kind === 'recipe' ? 'match' : alternative.compare;
  // A host that shows no groups loses none.
  const level = (compare !== 'span' || alternative.keepsLess) && LEVELS[compare];
  const later = alternative.kind === 'narrowed' && alternative.firstMatchOnly && 'later matches can differ';
  return [level, later, inputs, movedGroups(alternative)].filter(Boolean).join('; ');
}

function movedGroups(alternative: Alternative): string | false {
  const groups = alternative.kind === 'narrowed' && alternative.compare === 'captures' ? alternative.groups : [];
  return groups.some((number, index) => number !== index + 1) && `the groups are now ${groups.join(', ')}`;
}

export function exceptText(except: string): string {
  if (except === ASTRAL_CLASS) return 'emoji or other astral characters';
  const legible = except.replace(/\\u\{(\w+)\}/g, (escaped, digits) => {
    const character = String.fromCodePoint(Number.parseInt(digits, 16));
    return quoted(character) === `"${character}"` ? character : escaped;
  });
  if (legible.length <= LONGEST_CLASS) return legible.replace(/^\[(\\r|.)\]$/u, '$1');
  const [hasLetters, hasMarks] = ['é', '\u0301'].map((each) => new RegExp(except, 'u').test(each));
  return hasLetters ? 'letters and marks beyond ASCII' : hasMarks ? 'combining marks' : 'a few exotic characters';
}

/** With a `form` it is source code. */
export function alternativeText(alternative: Alternative, to: Dialect, form?: LiteralForm): string {
  if (form) return alternativeLiteral(alternative, to, form);
  if (alternative.kind !== 'recipe') return pasteText(alternative, to);
  const listed = (texts: readonly PatternText[]): string => texts.map((text) => pasteText(text, to)).join('  ');
  const { all, none } = alternative;
  return [all.length > 0 && `all of  ${listed(all)}`, none.length > 0 && `none of  ${listed(none)}`]
    .filter(Boolean)
    .join('  and ');
}
