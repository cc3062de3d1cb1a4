// `\w` and its kin, `\p{…}` and POSIX brackets.

import { ASCII, ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import type { ClassItem } from '../../pattern/tree.js';
import { looseName } from '../../pattern/unicode/loose-name.js';
import { combineProperties, type UnicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES } from '../ascii-classes.js';
import { complementOf, namedItem, propertyItem } from '../nodes.js';
import { requiresUnicode } from '../releases.js';
import type { NamedClass } from './flavour.js';
import type { Reading } from './reading.js';

export interface Named {
  item: ClassItem;
  /** The set before its own negation. */
  positive: CharSet;
  negated: boolean;
  /** Under `i`, Onigmo folds its members into and out of ASCII. */
  crosses: boolean;
}

const ESCAPES: Readonly<Record<string, string>> = { w: 'word', d: 'digit', s: 'space', h: 'xdigit' };
const PROPERTY_NAME = /([^(){}|]*)\}/y;

/** The cursor is after the backslash, which is at `start`; it stays there if the escape names no class. */
export function readClassEscape(reading: Reading, start: number, inClass: boolean): Named | undefined {
  const { cursor } = reading;
  const letter = cursor.peek();
  if (cursor.eat('p{') || cursor.eat('P{')) return readProperty(reading, start, (letter === 'P') !== cursor.eat('^'));
  if (letter === '' || !'wdshWDSH'.includes(letter)) return undefined;
  cursor.at++;
  const name = ESCAPES[letter.toLowerCase()];
  const isAscii = name === 'xdigit' || reading.flavour.isAscii({ name, form: 'escape' }, reading.options);
  const table = (): UnicodeProperty => (name === 'word' && !inClass ? wordTable(reading) : posixTable(reading, name));
  const named = isAscii
    ? asciiClass(reading, name, letter < 'a', start)
    : tableClass(reading, table(), letter < 'a', start);
  return { ...named, crosses: name !== 'word' };
}

/** The cursor is after the whole bracket, which opens at `start`. */
export function posixBracket(reading: Reading, name: string, negated: boolean, start: number): Named {
  const isAscii = reading.flavour.isAscii({ name, form: 'bracket' }, reading.options);
  const crosses = !isAscii && name !== 'word' && name !== 'ascii';
  if (name === 'xdigit' || name === 'ascii') return { ...asciiClass(reading, name, negated, start), crosses };
  return { ...tableClass(reading, posixTable(reading, name), negated, start, isAscii), crosses };
}

/** What `\b` counts as the characters of a word. */
export function wordCharacters(reading: Reading): CharSet {
  const { asciiBoundary, asciiPosix } = reading.options;
  return asciiBoundary || asciiPosix ? ASCII_WORD : reading.tables.use(wordTable(reading)).set;
}

function readProperty(reading: Reading, start: number, negated: boolean): Named {
  const { cursor, flavour, options } = reading;
  const name = cursor.eatMatch(PROPERTY_NAME)?.[1] ?? cursor.fail('this property is never closed with }', start);
  const property = flavour.findProperty(name) ?? cursor.fail(`no character property is called '${name}'`, start);
  if (flavour.releases) requiresUnicode(flavour.releases, property, cursor.spanFrom(start));
  const named: NamedClass = { name: looseName(name), form: 'property' };
  const isAscii = ASCII_CLASSES.has(named.name) && flavour.isAscii(named, options);
  return { ...tableClass(reading, property, negated, start, isAscii), crosses: named.name !== 'ascii' };
}

function posixTable({ flavour }: Reading, name: string): UnicodeProperty {
  return flavour.findProperty(flavour.bracketProperties?.[name] ?? name) as UnicodeProperty;
}

/** Outside brackets, the engines look the first 256 characters up in a table that has ², ³, ¹, ¼, ½ and ¾ too. */
export function wordTable(reading: Reading): UnicodeProperty {
  const word = posixTable(reading, 'word');
  return combineProperties(`${word.key}+Latin1`, [word], CharSet.fromText('²³¹¼½¾'));
}

function asciiClass({ cursor }: Reading, name: string, negated: boolean, start: number): Omit<Named, 'crosses'> {
  const positive = ASCII_CLASSES.get(name) as CharSet;
  return { item: namedItem(negated ? complementOf(positive) : positive, cursor.spanFrom(start)), positive, negated };
}

function tableClass(
  { cursor, tables }: Reading,
  property: UnicodeProperty,
  negated: boolean,
  start: number,
  isAscii = false,
): Omit<Named, 'crosses'> {
  const span = cursor.spanFrom(start);
  const positive = isAscii ? property.set.intersect(ASCII) : tables.use(property).set;
  const isProperty = !isAscii && !property.key.endsWith('+Latin1');
  const set = negated ? complementOf(positive) : positive;
  return { item: isProperty ? propertyItem(property, negated, span) : namedItem(set, span), positive, negated };
}
