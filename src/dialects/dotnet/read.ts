// The syntax of System.Text.RegularExpressions, without the options ECMAScript and RightToLeft.

import { ASTRAL } from '../../pattern/char-set.js';
import { lazily } from '../../pattern/memo.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { usualRules } from '../../syntax/dialect.js';
import { byLetter, type Flavour, type Member } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import { addCaveats } from './caveats.js';
import { boundaryWord, fold, readProperty, shorthand } from './classes.js';
import { Groups, groupRows, LABEL, WORD } from './groups.js';

const COMMENT = /\(\?#[^)]*\)/y;
const SPACE_OR_COMMENT = /[ \t\n\f\r]+|#[^\n]*|\(\?#[^)]*\)/y;
const referenceToLabel = lazily(() => new RegExp(`k?(?:<(${LABEL})>|'(${LABEL})')`, 'uy'));
/** No range ends in a bracket, and none starts at `\-`. */
const PLAIN_DASH = /-[[\]]|(?<=(?<!\\)(?:\\\\)*\\-)-/y;
const readOctal = row.octal(/[0-7]{1,3}/y);

const COMMON: Omit<Flavour, 'atoms' | 'groups'> = {
  title: '.NET',
  rules: { ...usualRules('dotnet'), unit: 'codeUnit' },
  codeUnits: true,
  skipped: (scanner) => (scanner.inClass ? undefined : scanner.has('x') ? SPACE_OR_COMMENT : COMMENT),
  escapes: byLetter<number | Member>({
    abefnrtv: row.control,
    '01234567': (...place) => (readOctal(...place) as number) & 0xff,
    xu: row.fixedHex,
    c: (scanner) => (scanner.seesMatch(/[@-_a-z]/y) ? scanner.next() & 0x1f : undefined),
    dswDSW: row.classEscape((_scanner, letter) => shorthand(letter)),
    pP: readProperty,
  }),
  plainEscape: new RegExp(`^(?!${WORD})`, 'u'),
  badEscape: (letter) => ('xuU'.includes(letter) ? '.NET writes a UTF-16 unit as \\xHH or \\uHHHH' : undefined),
  fold,
  brackets: { dashAfterClass: true, plainDash: () => PLAIN_DASH, subtracts: true },
  repeats: { counts: row.countsLike(/\{(\d+)(?:(,)(\d*))?\}/y), maxCount: 2 ** 31 - 1, spacedMode: true },
  onAtom: (_scanner, node) =>
    node.type === 'chars' && node.set.overlaps(ASTRAL) ? { ...node, set: node.set.minus(ASTRAL) } : undefined,
  inspect: addCaveats,
};

function flavourWith(groups: Groups): Flavour {
  const atoms = byLetter<Node>({
    AzZG: row.anchor,
    bB: row.boundary((scanner) => scanner.tables.use(boundaryWord()).set),
    "k<'"(scanner, start) {
      scanner.at = start + 1;
      const found = scanner.eatMatch(referenceToLabel());
      return found ? row.backreference(scanner, groups.require(scanner, start, found[1] ?? found[2])) : undefined;
    },
    '123456789'(scanner, start, digit) {
      const number = digit + scanner.eatMatch(/\d*/y)?.[0];
      const isOctal = number.length > 1 && !groups.find(number);
      return isOctal ? undefined : row.backreference(scanner, groups.require(scanner, start, number));
    },
  });
  return { ...COMMON, atoms, groups: groupRows(groups) };
}

export function readDotnet(source: string, flags: string): Pattern {
  const groups = new Groups();
  const first = readPerl(flavourWith(groups), source, flags);
  return groups.needsSecondReading ? readPerl(flavourWith(new Groups(groups.indexes())), source, flags) : first;
}
