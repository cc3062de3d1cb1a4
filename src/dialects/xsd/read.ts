// The patterns of XML Schema, as its second part defines them. They have no anchors: `^` and `$` are plain characters.

import { ASCII, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import { usualRules } from '../../syntax/dialect.js';
import { characterItem, complementOf, itemNode } from '../../syntax/nodes.js';
import { byLetter, type Flavour, type Member } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { addCaveats } from './caveats.js';

export const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;
const NAME_START = CharSet.fromText(':_').union(CharSet.range(0x41, 0x5a)).union(CharSet.range(0x61, 0x7a));
const CLASSES: Readonly<Record<string, () => CharSet>> = {
  s: () => CharSet.fromText(' \t\n\r'),
  i: () => NAME_START,
  c: () => NAME_START.union(CharSet.fromText('-.0123456789')),
  w: () => complementOf(combineProperties('xsd:W', ['gc=P', 'gc=Z', 'gc=C']).set),
};

/** Each validator has its own tables. A translation spells the class out, or leaves out what they disagree on. */
function disputed(scanner: Scanner, start: number, characters = BEYOND_ASCII): void {
  const message = `validators disagree on what ${scanner.textFrom(start)} holds beyond ASCII`;
  scanner.caveats.push({
    code: 'engine-version',
    message,
    span: scanner.spanFrom(start),
    characters,
    except: characters,
    level: 'match',
  });
}

/** libxml2 has Unicode 4.0, in which the Ethiopic digits were decimal. */
function digits(scanner: Scanner, start: number): UnicodeProperty {
  const property = unicodeProperty('gc=Nd');
  disputed(scanner, start, property.set.minus(unicodeProperty('age=4.0').set).union(CharSet.range(0x1369, 0x1371)));
  return property;
}

function readClass(scanner: Scanner, start: number, letter: string): Member {
  const small = letter.toLowerCase();
  if ('icw'.includes(small)) disputed(scanner, start);
  return row.namedClass(scanner, start, small === 'd' ? digits(scanner, start) : CLASSES[small](), small !== letter);
}

function readProperty(scanner: Scanner, start: number, letter: string): Member {
  const [, name] = scanner.eatMatch(/\{([\w-]+)\}/y) ?? scanner.fail('\\p needs a name in braces', start);
  if (!CATEGORY.test(name) && !/^Is./.test(name))
    scanner.fail(
      `XML Schema has no class '${name}'; it knows categories such as Lu, and blocks such as IsGreek`,
      start,
    );
  if (name.startsWith('Is') && name !== 'IsBasicLatin') scanner.unmodelled('a block other than IsBasicLatin', start);
  else if (name !== 'Nd' && name !== 'IsBasicLatin') disputed(scanner, start);
  const named = name === 'Nd' ? digits(scanner, start) : name.startsWith('Is') ? ASCII : unicodeProperty(`gc=${name}`);
  return row.namedClass(scanner, start, named, letter === 'P');
}

function plain(scanner: Scanner): Node {
  const item = characterItem(scanner.source.charCodeAt(scanner.at - 1), scanner.spanFrom(scanner.at - 1));
  return itemNode(item, item.set, false);
}

const XSD: Flavour = {
  title: 'XML Schema',
  rules: usualRules('re2'),
  dot: () => complementOf(CharSet.fromText('\n\r')),
  caret: plain,
  dollar: plain,
  atoms: new Map(),
  escapes: byLetter<number | Member>({ nrt: row.control, sSiIcCdDwW: readClass, pP: readProperty }),
  plainEscape: /[\\|.?*+(){}[\]^-]/,
  badEscape: (letter) => (/[\w]/.test(letter) ? undefined : `in XML Schema, ${letter} is written with no backslash`),
  fold: (_, set) => set,
  brackets: {
    subtracts: true,
    plainDash: () => /-[[\]]/y,
    admit(scanner, { item, set }) {
      const [start, end] = item.span ?? [0, 0];
      const written = scanner.source.slice(start, end).replace(/\\./gs, '_');
      if (/[[\]]/.test(written)) scanner.fail('a [ or ] in a class needs a backslash', start, end);
      const isAtEdge = /(?<!\\)\[\^?$/.test(scanner.source.slice(Math.max(0, start - 3), start)) || scanner.sees(']');
      if (written === '-' ? !isAtEdge : /^-|-$/.test(written))
        scanner.fail('a - inside a class needs a backslash', start, end);
      return set;
    },
  },
  repeats: {
    counts: (scanner) =>
      scanner.sees('{')
        ? (row.countsLike(/\{(\d+)(?:(,)(\d*))?\}/y)(scanner) ??
          scanner.fail('a plain brace is written \\{', scanner.at))
        : undefined,
    maxCount: 2 ** 31 - 1,
    check: (scanner, { lazy }, at) => (lazy ? scanner.fail('XML Schema has no lazy repeats', at) : undefined),
  },
  groups: [row.refused(/\?/y, "XML Schema has no '(?' groups: no (?:…), lookarounds, names or flags")],
  onAtom: (scanner, { span }) =>
    span && /^[\]}]$/.test(scanner.textFrom(span[0]))
      ? scanner.fail(`this ${scanner.textFrom(span[0])} needs a backslash`, span[0])
      : undefined,
  inspect: addCaveats,
};

export const readXsd = (source: string, flags: string): Pattern => readPerl(XSD, source, flags);
