// A libc's <wctype.h>: what iswctype, towupper and towlower answer in one locale.

import { CharSet } from '../../pattern/char-set.js';
import { entryOf } from '../../pattern/maps.js';
import { lazily, Memo } from '../../pattern/memo.js';
import { decodeRows, decodeSet } from '../../pattern/unicode/encoding.js';
import { commonlyAssigned, unicodeProperty } from '../../pattern/unicode/properties.js';

export const CLASS_NAMES = [
  'alnum',
  'alpha',
  'blank',
  'cntrl',
  'digit',
  'graph',
  'lower',
  'print',
  'punct',
  'space',
  'upper',
  'xdigit',
] as const;
export type ClassName = (typeof CLASS_NAMES)[number];

/** A class is an encoded set. A map is each character that it changes and then the result, in base 36. */
export type PackedCtype = Record<ClassName | 'toUpper' | 'toLower', string>;

class CaseMap {
  private readonly pairs: () => Map<number, number>;

  constructor(packed: string, known: CharSet) {
    this.pairs = lazily(() => {
      const [points] = decodeRows(packed);
      const pairs = new Map<number, number>();
      for (let i = 0; i < points.length; i += 2) if (known.has(points[i])) pairs.set(points[i], points[i + 1]);
      return pairs;
    });
  }

  of(point: number): number {
    return this.pairs().get(point) ?? point;
  }

  /** The characters that the map changes and for which `test` holds. */
  changed(test: (from: number, to: number) => boolean): CharSet {
    const points: number[] = [];
    this.pairs().forEach((to, from) => {
      if (test(from, to)) points.push(from);
    });
    return CharSet.of(...points);
  }

  /** The characters that it maps into `set`. */
  preimage(set: CharSet): CharSet {
    return set.xor(this.changed((from, to) => set.has(from) !== set.has(to)));
  }
}

/** Each table is decoded when it is first asked for. */
export class Ctype {
  private readonly classes = new Map<ClassName | 'word', CharSet>();
  readonly toUpper: CaseMap;
  readonly toLower: CaseMap;

  /** The tables are those of C.UTF-8. The locale C has the same, but knows ASCII only. */
  constructor(
    private readonly packed: PackedCtype,
    private readonly known = CharSet.all,
  ) {
    this.toUpper = new CaseMap(packed.toUpper, known);
    this.toLower = new CaseMap(packed.toLower, known);
  }

  members(name: ClassName | 'word'): CharSet {
    return entryOf(this.classes, name, () =>
      name === 'word'
        ? this.members('alnum').union(CharSet.fromText('_'))
        : decodeSet(this.packed[name]).intersect(this.known),
    );
  }

  get word(): CharSet {
    return this.members('word');
  }
}

/** What a construct matches. There is one for patterns with REG_ICASE and one for those without. */
export interface CaseRule {
  /** The character that the parser sees in place of the one that was written. */
  seen(point: number): number;
  literal(point: number): CharSet;
  /** An ordinary character behind a backslash. */
  escaped(point: number): CharSet;
  /** A member of a bracket, between two characters as they are seen. */
  range(first: number, last: number): CharSet;
  named(name: ClassName | 'word'): CharSet;
}

export function exactCase(ctype: Ctype): CaseRule {
  return {
    seen: (point) => point,
    literal: CharSet.of,
    escaped: CharSet.of,
    range: CharSet.range,
    named: (name) => ctype.members(name),
  };
}

const REMEMBERED = 4096;

/** Folding walks a whole case map, and patterns ask for the same few letters and classes over and over. */
export function remembering<Arguments extends (string | number)[]>(
  fold: (...args: Arguments) => CharSet,
): (...args: Arguments) => CharSet {
  const known = new Memo<string, CharSet>(REMEMBERED);
  return (...args) => known.get(args.join(), () => fold(...args));
}

const LETTERS = ['Alphabetic', 'gc=Nd'];

/** The properties that a libc builds each class from. The classes not listed are the same in every version. */
const SOURCES: Partial<Record<ClassName | 'word', string[]>> = {
  alnum: LETTERS,
  alpha: LETTERS,
  word: LETTERS,
  punct: ['Assigned', ...LETTERS],
  lower: ['Lowercase'],
  upper: ['Uppercase'],
  graph: ['Assigned'],
  print: ['Assigned'],
};

/** The characters whose place in a class depends on the libc's Unicode version. */
export const classDrift = remembering((name: ClassName | 'word'): CharSet => {
  const properties = (SOURCES[name] ?? []).map(unicodeProperty);
  return CharSet.unionOf(properties.flatMap(({ set, drift }) => [set.minus(commonlyAssigned()), drift]));
});
