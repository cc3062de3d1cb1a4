// What PCRE2's named classes hold: `\w`, `[:alpha:]` and `\p{…}`. The flag `u` (UCP) makes the first two Unicode.

import { ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import { looseName } from '../../pattern/unicode/loose-name.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import { ASCII_CLASSES, ASCII_ESCAPES } from '../../syntax/ascii-classes.js';
import type { Member } from '../../syntax/perl/flavour.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { has, requires, requiresUnicode } from '../../syntax/releases.js';
import * as unicode from '../rust/properties.js';
import { CHANGES, PCRE2_RELEASES } from './releases.js';

/** What looks like a class of POSIX's, which then has to be one. */
export const POSIX_SYNTAX = /\[([:.=])((?:\\[\]\\]|(?!\[\1|\]).)*?)\1\]/sy;

export const WORD_EDGES: Readonly<Record<string, 'start' | 'end' | undefined>> = {
  '[[:<:]]': 'start',
  '[[:>:]]': 'end',
};

const CASED = ['gc=Lu', 'gc=Ll', 'gc=Lt'];
/** Besides the scripts' long names. */
const OLDER_NAME = /^(?!Lc)(?:[A-Z][a-z&]?|Any|X[a-z]{2}|Unknown)$/;
const LACKING = /^(?:Assigned|Hyphen|Other_.*|(?:age|gcb|wb|sb)=.*)$/;
const NEWER = /IDS_Unary|ID_Compat|Modifier_Combining/;
/** Unicode 15 and 16 gave these characters other script extensions. */
const REASSIGNED = CharSet.fromText(
  '\xb7\u02bc\u0358\u035e\u0374\u0375\u0589\u10fb\u1cd3\u1cf2\u1df8\u202f\u204f\u205a\u205d',
).union(
  CharSet.fromRanges([
    [0x2c7, 0x2d9],
    [0x300, 0x331],
    [0x16eb, 0x16ed],
    [0x2e17, 0x2e41],
    [0x2ff0, 0x2fff],
    [0x31e4, 0x31ef],
    [0xa830, 0xa838],
  ]),
);
const EAST_ASIAN_MARKS = CharSet.fromText('、。〈〉《》');

const space = (): UnicodeProperty =>
  combineProperties('pcre2:space', ['gc=Z'], row.HORIZONTAL_SPACE.union(row.VERTICAL_SPACE));
const alnum = (): UnicodeProperty => combineProperties('pcre2:alnum', ['gc=L', 'gc=N']);

function word(scanner: Scanner, start: number): UnicodeProperty {
  const added = combineProperties('pcre2:joining', ['gc=Mn', 'gc=Pc']).set.minus(ASCII_WORD);
  return has(CHANGES.word, scanner.spanFrom(start), added)
    ? combineProperties('pcre2:word', ['gc=L', 'gc=N', 'gc=Mn', 'gc=Pc'])
    : combineProperties('pcre2:olderWord', ['gc=L', 'gc=N'], ASCII_WORD);
}

/** `\d`, `\s`, `\w`, `\h` or `\v`. */
export function escapeClass(scanner: Scanner, letter: string): CharSet | UnicodeProperty {
  if (letter === 'h' || letter === 'v') return letter === 'h' ? row.HORIZONTAL_SPACE : row.VERTICAL_SPACE;
  if (!scanner.has('u')) return ASCII_ESCAPES[letter];
  return letter === 'd' ? unicodeProperty('gc=Nd') : letter === 's' ? space() : word(scanner, scanner.at - 2);
}

export function readPosixClass(scanner: Scanner): Member | undefined {
  const start = scanner.at;
  const [, kind, written] = scanner.eatMatch(POSIX_SYNTAX) ?? [];
  if (kind === undefined) return undefined;
  if (WORD_EDGES[scanner.source.slice(start - 1, scanner.at + 1)])
    return row.namedClass(scanner, start, ASCII_WORD, false);
  if (kind !== ':') scanner.fail('PCRE2 has no collating elements or equivalence classes', start);
  const name = written.replace(/^\^/, '');
  const ascii = ASCII_CLASSES.get(name) ?? scanner.fail('this is not the name of a class, such as [:alpha:]', start);
  const eitherCase = scanner.has('i') && (name === 'upper' || name === 'lower') && ASCII_CLASSES.get('alpha');
  const named = scanner.has('u') ? (unicodePosixClass(scanner, start, name) ?? ascii) : eitherCase || ascii;
  return row.namedClass(scanner, start, named, name !== written);
}

function unicodePosixClass(scanner: Scanner, start: number, name: string): CharSet | UnicodeProperty | undefined {
  const less = (property: UnicodeProperty, text: string): CharSet =>
    scanner.tables.use(property).set.minus(CharSet.fromText(text));
  const visible = ['gc=L', 'gc=M', 'gc=N', 'gc=P', 'gc=S', 'gc=Cf'];
  const hidden = '\u061c\u2066\u2067\u2068\u2069';
  switch (name) {
    case 'alpha':
    case 'digit':
    case 'cntrl':
      return unicodeProperty({ alpha: 'gc=L', digit: 'gc=Nd', cntrl: 'gc=Cc' }[name]);
    case 'lower':
    case 'upper':
      return unicodeProperty(name === 'lower' ? 'gc=Ll' : 'gc=Lu');
    case 'alnum':
      return alnum();
    case 'space':
      return space();
    case 'blank':
      return row.HORIZONTAL_SPACE;
    case 'word':
      return word(scanner, start);
    case 'punct':
      return combineProperties('pcre2:punct', ['gc=P'], ASCII_CLASSES.get('punct'));
    case 'graph':
      return less(combineProperties('pcre2:graph', visible), `${hidden}\u180e`);
    case 'print':
      return less(combineProperties('pcre2:print', [...visible, 'gc=Zs']), hidden);
    case 'xdigit': {
      const all = unicodeProperty('Hex_Digit');
      const wide = all.set.minus(ASCII_WORD);
      return has(CHANGES.hexDigits, scanner.spanFrom(start), wide) ? all : undefined;
    }
    default:
      return undefined;
  }
}

function byCase(scanner: Scanner, start: number, property: UnicodeProperty): UnicodeProperty {
  if (!scanner.has('i') || !CASED.includes(property.key)) return property;
  const cased = unicodeProperty('gc=LC');
  return has(CHANGES.caselessClasses, scanner.spanFrom(start), cased.set.minus(property.set)) ? cased : property;
}

export function readProperty(scanner: Scanner, start: number, letter: string): Member {
  const [, caret, braced, single] =
    scanner.eatMatch(/\{(\^?)([^}]*)\}|([A-Za-z])/y) ?? scanner.fail('\\p needs a letter, or a name in braces', start);
  const written = braced ?? single;
  const property =
    findProperty(scanner, start, written) ??
    scanner.fail(
      `PCRE2 has no property '${written}'; it knows categories such as Lu, and scripts such as Greek`,
      start,
    );
  const isOlderName =
    OLDER_NAME.test(written) ||
    (!(property instanceof CharSet) && property.key.replace('scx=', 'sc=') === `sc=${written}`);
  if (!isOlderName) requires(CHANGES.properties, scanner.spanFrom(start));
  return row.namedClass(scanner, start, property, (letter === 'P') !== Boolean(caret));
}

function findProperty(scanner: Scanner, start: number, written: string): CharSet | UnicodeProperty | undefined {
  const [name, span] = [looseName(written.replace(/[\t-\r]/g, '')), scanner.spanFrom(start)];
  if (name === 'xan') return alnum();
  if (name === 'xsp' || name === 'xps') return space();
  if (name === 'xwd') return word(scanner, start);
  if (name === 'xuc') return CharSet.range(0, 0x9f).complement().union(CharSet.fromText('$@`'));
  if (name === 'cs') return CharSet.empty;
  if (/^(?:bc|bidiclass)[:=]|^bidim(?:irrored)?$|^(?:sc\w*[:=])?(?:unknown|zzzz)$/.test(name)) {
    scanner.unmodelled('this property', start);
    return CharSet.all;
  }
  const found = /^is|[:=]is|^g(?:c|eneralcategory)[:=]|[^\0-\x7f]/.test(name)
    ? undefined
    : unicode.findProperty(name.replace(/^l&$/, 'lc'));
  if (!found || LACKING.test(found.key)) return undefined;
  if (NEWER.test(found.key)) requires(CHANGES.newProperties, span);
  requiresUnicode(PCRE2_RELEASES, found, span);
  if (found.key.startsWith('gc=')) return name.length <= 2 ? byCase(scanner, start, found) : undefined;
  const [family, script] = found.key.split('=');
  if (script === undefined || /^(?:sc|script)[:=]/.test(name)) return found;
  if (script === 'Common' || script === 'Inherited') return unicodeProperty(`sc=${script}`);
  const wider = extensionsOf(script);
  const added = wider.set.xor(found.set);
  return family === 'scx' || added.isEmpty || has(CHANGES.extensions, span, added) ? wider : found;
}

function extensionsOf(script: string): UnicodeProperty {
  const property = unicodeProperty(`scx=${script}`);
  const marks = /Mongolian|Phags|Tibetan|Lisu/.test(script) ? EAST_ASIAN_MARKS : CharSet.empty;
  return { ...property, drift: CharSet.unionOf([property.drift, REASSIGNED, marks]) };
}

/** The name in `\p{…}`. A bare script stands for its extensions. */
export function spellProperty(key: string): string | undefined {
  if (!unicode.spellProperty(key) || LACKING.test(key) || /^Bidi_Mirrored|^scx=(?:Common|Inherited)/.test(key))
    return undefined;
  return key === 'gc=LC' ? 'L&' : key.replace(/^(?:gc|scx)=/, '');
}
