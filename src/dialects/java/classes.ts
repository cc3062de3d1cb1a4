// Java's classes, and how it ignores case. Without the flag `U`, `\w` and `\p{Alpha}` and their kin are ASCII.

import { CharSet } from '../../pattern/char-set.js';
import type { ClassItem } from '../../pattern/tree.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES, ASCII_ESCAPES, foldAscii } from '../../syntax/ascii-classes.js';
import type { Change } from '../../syntax/dialect.js';
import type { Flavour, Member } from '../../syntax/perl/flavour.js';
import { foldJoiningI, HORIZONTAL_SPACE, namedClass, propertyName, VERTICAL_SPACE } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { has, requires, requiresUnicode } from '../../syntax/releases.js';
import { findProperty as findInRuby } from '../ruby/syntax.js';
import { findProperty as findInRust } from '../rust/properties.js';
import { CHANGES, JAVA_RELEASES } from './releases.js';

type Named = CharSet | UnicodeProperty;

/** A property's key, or the keys and the further characters that a class is the union of. */
type Definition = string | readonly [parts: string, extra?: CharSet];

const IGNORABLE = CharSet.fromRanges([
  [0x00, 0x08],
  [0x0e, 0x1b],
  [0x7f, 0x9f],
]);
const VERTICAL_TILDE = CharSet.of(0x2e2f);
const UNICODE_ESCAPES: Readonly<Record<string, string>> = { d: 'DIGIT', s: 'SPACE', w: 'WORD' };
const GRAPHIC = 'gc=L gc=M gc=N gc=P gc=S gc=Cf gc=Co';

/** After `Is`, or bare under the flag `U`; in any case. */
const POSIX_NAMES: Readonly<Record<string, Definition>> = {
  ALPHA: 'Alphabetic',
  LOWER: 'Lowercase',
  UPPER: 'Uppercase',
  SPACE: 'White_Space',
  PUNCT: 'gc=P',
  XDIGIT: ['gc=Nd Hex_Digit'],
  ALNUM: ['Alphabetic gc=Nd'],
  CNTRL: 'gc=Cc',
  DIGIT: 'gc=Nd',
  BLANK: ['gc=Zs', CharSet.of(0x09)],
  GRAPH: [GRAPHIC],
  PRINT: [`${GRAPHIC} gc=Zs`],
};

/** After `Is`; in any case. */
const BINARY_NAMES: Readonly<Record<string, Definition>> = {
  ...POSIX_NAMES,
  ...Object.fromEntries(
    `Alphabetic Assigned Ideographic Lowercase Uppercase White_Space Join_Control Noncharacter_Code_Point Emoji
    Emoji_Presentation Emoji_Modifier Emoji_Modifier_Base Emoji_Component Extended_Pictographic`
      .split(/\s+/)
      .flatMap((key) => [key, key.replaceAll('_', '')].map((name) => [name.toUpperCase(), key])),
  ),
  CONTROL: 'gc=Cc',
  HEXDIGIT: POSIX_NAMES.XDIGIT,
  HEX_DIGIT: POSIX_NAMES.XDIGIT,
  LETTER: 'gc=L',
  TITLECASE: 'gc=Lt',
  PUNCTUATION: 'gc=P',
  WORD: ['Alphabetic gc=M gc=Nd gc=Pc Join_Control'],
};

/** Bare or after `Is`; exactly so. */
const EXACT_NAMES: Readonly<Record<string, Definition>> = {
  LD: ['gc=L gc=Nd'],
  L1: ['', CharSet.range(0, 0xff)],
  all: 'Any',
  javaLowerCase: 'Lowercase',
  javaUpperCase: 'Uppercase',
  javaTitleCase: 'gc=Lt',
  javaAlphabetic: 'Alphabetic',
  javaIdeographic: 'Ideographic',
  javaDigit: 'gc=Nd',
  javaDefined: 'Assigned',
  javaLetter: 'gc=L',
  javaLetterOrDigit: ['gc=L gc=Nd'],
  javaJavaIdentifierStart: ['gc=L gc=Nl gc=Sc gc=Pc'],
  javaJavaIdentifierPart: ['gc=L gc=Nl gc=Sc gc=Pc gc=Nd gc=Mc gc=Mn gc=Cf', IGNORABLE],
  javaUnicodeIdentifierStart: ['ID_Start', VERTICAL_TILDE],
  javaUnicodeIdentifierPart: ['ID_Continue gc=Cf', IGNORABLE.union(VERTICAL_TILDE)],
  javaIdentifierIgnorable: ['gc=Cf', IGNORABLE],
  javaSpaceChar: 'gc=Z',
  javaWhitespace: [
    '',
    CharSet.fromText('\t\n\v\f\r\x1c\x1d\x1e\x1f \u1680\u2028\u2029\u205f\u3000').union(
      CharSet.range(0x2000, 0x200a).minus(CharSet.of(0x2007)),
    ),
  ],
  javaISOControl: 'gc=Cc',
  javaMirrored: 'Bidi_Mirrored',
};

const ASCII_NAME = /^(?:Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space|Upper|XDigit|ASCII)$/;
const ONCE_ASCII = /^Is(?:Alpha|Lower|Upper|Space|Punct|XDigit|Cntrl)$/;
const CATEGORY = /^(?:C[cfnos]?|L[Clmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|S[ckmo]?|Z[lps]?)$/;
const CASED: Definition = ['Lowercase Uppercase gc=Lt'];
/** Names that Java keeps from before Unicode renamed these blocks. */
const OLD_BLOCKS: Readonly<Record<string, string>> = {
  greek: 'greekandcoptic',
  cyrillicsupplementary: 'cyrillicsupplement',
  combiningmarksforsymbols: 'combiningdiacriticalmarksforsymbols',
};

function defined(definition: Definition): UnicodeProperty {
  if (typeof definition === 'string') {
    const property = unicodeProperty(definition);
    // No other engine with this property is older than Unicode 16, which added U+226D to it.
    return definition === 'Bidi_Mirrored' ? { ...property, drift: property.drift.union(CharSet.of(0x226d)) } : property;
  }
  const [parts, extra] = definition;
  return combineProperties(`java:${parts} ${extra?.key}`, parts.split(' ').filter(Boolean), extra);
}

/** `word`, `graph` and their kin, as Unicode's standard for regular expressions defines them. */
export const unicodeClass = (name: string): UnicodeProperty => defined(BINARY_NAMES[name.toUpperCase()]);

/** Under the flag `i`, a class of one case holds all three. */
function listed(table: Readonly<Record<string, Definition>>, name: string, caseless: boolean): Named | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  const definition = table[name];
  const hasCase = typeof definition === 'string' && ['Lowercase', 'Uppercase', 'gc=Lt'].includes(definition);
  return defined(caseless && hasCase ? CASED : definition);
}

function exactly(name: string, caseless: boolean): Named | undefined {
  if (CATEGORY.test(name)) return unicodeProperty(caseless && /^L[ult]/.test(name) ? 'gc=LC' : `gc=${name}`);
  if (!ASCII_NAME.test(name)) return listed(EXACT_NAMES, name, caseless);
  const set = ASCII_CLASSES.get(name.toLowerCase()) as CharSet;
  return caseless ? foldAscii(set) : set;
}

/** Scripts and blocks are looked up loosely, and Java has the last word on a name's spelling. */
function script(name: string): Named | undefined {
  return /^(?!is)\w+$/i.test(name) ? findInRust(`sc=${name}`) : undefined;
}

export function block(name: string): UnicodeProperty | undefined {
  const loose = name.toLowerCase().replace(/[ _-]/g, '');
  const found = findInRuby(`in${Object.hasOwn(OLD_BLOCKS, loose) ? OLD_BLOCKS[loose] : loose}`);
  return found?.key.startsWith('blk=') ? found : undefined;
}

function findNamed(scanner: Scanner, written: string, caseless = false): Named | undefined {
  const [, family, name] = /^([^=]*=|In|Is|)(.*)$/s.exec(written) as RegExpExecArray;
  if (/^(?:sc|script)=$/i.test(family)) return script(name);
  if (/^(?:blk|block)=$/i.test(family) || family === 'In') return block(name);
  if (/^(?:gc|general_category)=$/i.test(family)) return exactly(name, caseless);
  if (family === 'Is')
    return listed(BINARY_NAMES, name.toUpperCase(), caseless) ?? exactly(name, caseless) ?? script(name);
  if (family !== '') return undefined;
  return (scanner.has('U') && listed(POSIX_NAMES, name.toUpperCase(), caseless)) || exactly(name, caseless);
}

export function readProperty(scanner: Scanner, start: number, letter: string): Member {
  scanner.skipSpace();
  const name = propertyName(scanner, start);
  const hint = findNamed(scanner, `Is${name}`) ? `; write \\${letter}{Is${name}}` : '';
  const span = scanner.spanFrom(start);
  const newer = (change: Change, now: Named, before = now): Named => {
    const differing = now === before ? CharSet.empty : setOf(now).xor(setOf(before));
    return differing.isEmpty || has(change, span, differing) ? now : before;
  };
  const own = findNamed(scanner, name) ?? scanner.fail(`Java has no class '${name}'${hint}`, start);
  if (!(own instanceof CharSet)) {
    requiresUnicode(JAVA_RELEASES, own, span);
    if (/^Emoji|^Extended_Pict/.test(own.key)) requires(CHANGES.emoji, span);
  }
  const [inOneCase, inAllCases] = [false, scanner.has('i')].map((caseless) => {
    const found = caseless ? (findNamed(scanner, name, true) as Named) : own;
    return ONCE_ASCII.test(name) ? newer(CHANGES.posixNames, found, exactly(name.slice(2), caseless)) : found;
  });
  return namedClass(scanner, start, newer(CHANGES.caselessClasses, inAllCases, inOneCase), letter === 'P');
}

const setOf = (named: Named): CharSet => (named instanceof CharSet ? named : named.set);

/** In Java 8 the `^` reaches only the plain members before any `&&`, and takes each out of what came before it. */
export const negate: Flavour['brackets']['negate'] = (scanner, set, start, left, right) => {
  const isNested = ({ span }: ClassItem): boolean => scanner.source[span[0]] === '[';
  const now = set.complement();
  if (right.length === 0 && !left.some(isNested)) return now;
  let before = left.length > 0 && isNested(left[0]) ? CharSet.empty : CharSet.all;
  for (const item of left) {
    const members = scanner.has('i') && item.kind !== 'named' ? foldCase(scanner, item.set, [item]) : item.set;
    before = isNested(item) ? before.union(members) : before.minus(members);
  }
  for (const operand of right) before = before.intersect(operand);
  return now.equals(before) || has(CHANGES.negation, scanner.spanFrom(start), now.xor(before)) ? now : before;
};

/** The name that Java has for a property's key. */
export function spellProperty(key: string): string | undefined {
  const [family, value] = key.split('=');
  if (family === 'gc') return value;
  if (family === 'sc' || family === 'blk') return (family === 'sc' ? 'Is' : 'In') + value;
  if (key === 'onig:Alnum') return 'IsAlnum';
  return key === 'ASCII' ? key : BINARY_NAMES[key.toUpperCase()] === key ? `Is${key}` : undefined;
}

export function perlClass(scanner: Scanner, letter: string): Named {
  if (letter === 'h' || letter === 'v') return letter === 'h' ? HORIZONTAL_SPACE : VERTICAL_SPACE;
  return scanner.has('U') ? unicodeClass(UNICODE_ESCAPES[letter]) : ASCII_ESCAPES[letter];
}

/** Without the flag `u`, only ASCII has case. With it, a range matches what has its capital or small letter in there. */
export function foldCase(scanner: Scanner, set: CharSet, items: readonly ClassItem[]): CharSet {
  if (!scanner.has('u')) return foldAscii(set);
  const ofKind = (kind: ClassItem['kind']): CharSet =>
    CharSet.unionOf(items.filter((item) => item.kind === kind).map((item) => item.set));
  const [singles, ranges] = [ofKind('character'), ofKind('range')];
  if (singles.has(0xdf)) {
    const message = 'whether Java matches ẞ to ß depends on what stands next to it';
    scanner.caveat(message, items[0].span[0], CharSet.of(0x1e9e));
  }
  const others = [...foldJoiningI(scanner, ranges).minus(ranges).codePoints()];
  const inRanges = others.filter((point) => ranges.has(capital(point)) || ranges.has(small(capital(point))));
  return CharSet.unionOf([set, foldJoiningI(scanner, singles), CharSet.of(...inRanges)]);
}

// Java maps one character to one. JavaScript's mappings differ from that only where they give several.

function capital(point: number): number {
  const [first, second] = String.fromCodePoint(point).toUpperCase();
  if (!second) return first.codePointAt(0) as number;
  const takesIota = (point >= 0x1f80 && point <= 0x1faf && point % 16 < 8) || [0x1fb3, 0x1fc3, 0x1ff3].includes(point);
  return takesIota ? point + (point < 0x1fb0 ? 8 : 9) : point;
}

function small(point: number): number {
  return String.fromCodePoint(point).toLowerCase().codePointAt(0) as number;
}
