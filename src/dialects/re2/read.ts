// RE2's default (Perl-like) syntax on UTF-8.

import { ASCII_DIGIT, ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import { remembered } from '../../pattern/memo.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import type { UnicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES, foldAscii } from '../../syntax/ascii-classes.js';
import { byteByByte, HIGH_BYTES } from '../../syntax/bytes.js';
import { type Reader, usualRules } from '../../syntax/dialect.js';
import { byLetter, type Entry, type Flavour, type Member } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { findCaveats } from './caveats.js';
import { findProperty } from './properties.js';

const PERL_CLASSES: Readonly<Record<string, CharSet>> = {
  d: ASCII_DIGIT,
  s: CharSet.fromText('\t\n\f\r '),
  w: ASCII_WORD,
};

const HEX = /([0-9A-Fa-f]{2})|\{([0-9A-Fa-f]+)\}/y;

/** What sets RE2 and Go apart. */
interface Kin {
  title: string;
  /** The source of a pattern for a group's name. */
  groupName: string;
  /** What to say of `(?<name>…)`. */
  angledNames(scanner: Scanner, start: number): void;
  findProperty(name: string, scanner: Scanner, start: number): UnicodeProperty | undefined;
}

export const re2Flavour = ({ title, groupName, angledNames, findProperty }: Kin): Flavour => ({
  title,
  rules: usualRules('re2'),
  quoting: 'outsideClasses',
  dollar: row.lineEdge('end', 'textEnd'),
  atoms: byLetter<Node>({
    Az: row.anchor,
    bB: row.boundary(() => ASCII_WORD),
    C: row.opaque('a single byte (\\C)'),
  }),
  escapes: byLetter<number | Member>({
    afnrtv: row.control,
    '01234567': row.octal(/0[0-7]{0,2}|[1-7][0-7]{1,2}/y),
    x: readHex,
    dswDSW: row.classEscape((_scanner, letter) => PERL_CLASSES[letter], row.foldSimply),
    pP: propertyReader(findProperty),
  }),
  plainEscape: /[^0-9A-Za-z\P{ASCII}]/u,
  badEscape(letter) {
    if (/[1-9k]/.test(letter)) return `${title} has no backreferences`;
    if (letter === 'x') return '\\x needs two hex digits, or hex digits in braces';
    if (letter === 'u') return `${title} has no \\u escape; it writes a code point as \\x{…}`;
    return 'bBAzQC'.includes(letter) ? `${title} has no \\${letter} inside a class` : undefined;
  },
  fold: row.foldSimply,
  brackets: { posixClass: readPosixClass, dashAfterClass: true },
  repeats: {
    // With a leading zero or more than nine digits, the braces are plain text.
    counts: row.countsLike(/\{(0|[1-9]\d{0,8})(?:(,)(0|[1-9]\d{0,8})?)?\}/y),
    maxCount: 1000,
    countsMultiply: true,
    ungreedy: true,
    reachesBack: true,
  },
  groups: [
    [
      new RegExp(`\\?(P?)<(${groupName})>`, 'uy'),
      (scanner, start, [, p, name]) => {
        if (!p) angledNames(scanner, start);
        return { kind: 'capture', name };
      },
    ],
    [
      /\?([imsU]*)(?:-([imsU]+))?([:)])/y,
      (scanner, _start, [, on, off, end]) => row.switchFlags(scanner, on, off, end),
    ],
    row.refused(/\?[=!]/y, `${title} has no lookahead`),
    row.refused(/\?<[=!]/y, `${title} has no lookbehind`),
    row.refused(/\?>/y, `${title} has no atomic groups`),
    row.refused(/\?#/y, `${title} has no comments`),
    row.refused(/\?P=\w*/y, `${title} has no backreferences`),
    row.refused(/\?P?<[^>)]*>?/y, 'a group name is letters, digits and _, closed by >'),
    row.refused(/\?[imsU]*(?:-[imsU]*)?.?/suy, `${title} has no such group or flag; its flags are i, m, s and U`),
  ],
  sharesNames: () => true,
});

const RE2: Flavour = {
  ...re2Flavour({
    title: 'RE2',
    groupName: String.raw`[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]+`,
    angledNames: (scanner, start) =>
      scanner.noteRelease('RE2 before 2023 rejects (?<name>…); every release accepts (?P<name>…)', start),
    findProperty,
  }),
  inspect: (root, { caveats }) => caveats.push(...findCaveats(root)),
};

/** With the option `Latin1`, in which only ASCII letters have another case. */
const LATIN_1: Flavour = {
  ...RE2,
  atoms: new Map(RE2.atoms).set('C', (scanner, start) => row.anyOf(scanner, start, CharSet.all)),
  escapes: new Map(
    [...RE2.escapes].map(([key, entry]): [string, typeof entry] => [
      key,
      (scanner, start, letter) => {
        const read = entry(scanner, start, letter);
        if (typeof read === 'number' && read > 0xff) scanner.fail('in Latin-1 a character is at most \\xFF', start);
        if ('pP'.includes(letter) && scanner.has('i'))
          scanner.caveat('in Latin-1 a class keeps its case', start, HIGH_BYTES);
        return read;
      },
    ]),
  ),
  fold: (_scanner, set) => foldAscii(set),
  inspect: (root, { caveats }) => caveats.push(...findCaveats(root, true)),
};

export const readRe2InLatin1: Reader = byteByByte((source, flags) => readPerl(LATIN_1, source, flags));

export function readRe2(source: string, flags: string): Pattern {
  return readPerl(RE2, source, flags);
}

function readHex(scanner: Scanner, start: number): number | undefined {
  const match = scanner.eatMatch(HEX);
  return match ? row.codePoint(scanner, start, match[1] ?? match[2]) : undefined;
}

function propertyReader(find: Kin['findProperty']): Entry<Member> {
  return (scanner, start, letter) => {
    const written = row.propertyName(scanner, start);
    const caret = written.startsWith('^');
    const name = caret ? written.slice(1) : written;
    const property =
      find(name, scanner, start) ??
      scanner.fail(
        `${scanner.lexicon.title} has no Unicode class '${name}'; it knows categories such as Lu and scripts such as Greek`,
        start,
      );
    return row.namedClass(scanner, start, property, (letter === 'P') !== caret, row.foldSimply);
  };
}

/** Past the last `:]` no `[:` can be closed, which spares a search from each. */
const lastPosixEnd = remembered(({ source }: Scanner) => source.lastIndexOf(':]'));

function readPosixClass(scanner: Scanner): Member | undefined {
  const { at: start, source } = scanner;
  if (!scanner.sees('[:') || start + 2 > lastPosixEnd(scanner)) return undefined;
  scanner.at = source.indexOf(':]', start + 2) + 2;
  const written = source.slice(start + 2, scanner.at - 2);
  const negated = written.startsWith('^');
  const positive =
    ASCII_CLASSES.get(negated ? written.slice(1) : written) ??
    scanner.fail('this is not the name of a class, such as [:alpha:]', start);
  return row.namedClass(scanner, start, positive, negated, row.foldSimply);
}
