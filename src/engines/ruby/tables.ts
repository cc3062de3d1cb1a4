// Character properties and case folds, as CRuby has them.
import { CharSet } from '../../pattern/char-set.js';
import { append } from '../../pattern/maps.js';
import { decodeSet } from '../../pattern/unicode/encoding.js';
import { FOLDS, PROPERTIES, WORD_DRIFT } from './tables.generated.js';

export interface Folds {
  /** What a character folds to, if that is not itself. */
  folded: Map<number, readonly number[]>;
  /** The characters that fold to a text, which is given as code points joined by commas. */
  unfolded: Map<string, number[]>;
  /** All that have a fold to or from one character. */
  cased: CharSet;
  /** All that fold to more than one character. */
  expanding: CharSet;
}

const properties = new Map<string, CharSet>();
let allFolds: Folds | undefined;
let newWords: CharSet | undefined;

export function property(name: string): CharSet | undefined {
  const key = name.replace(/[ _-]/g, '').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  let set = properties.get(key);
  if (set) return set;
  const at = /^[a-z0-9=.]+$/.test(key) ? PROPERTIES.indexOf(`|${key}|`) : -1;
  if (at < 0) return undefined;
  set = decodeSet(PROPERTIES.slice(PROPERTIES.indexOf(':', at) + 1, PROPERTIES.indexOf('\n', at)));
  properties.set(key, set);
  return set;
}

/** Ruby's word characters that Oniguruma lacks: the join controls, and those of Unicode 15. */
export function newWordCharacters(): CharSet {
  newWords ??= decodeSet(WORD_DRIFT);
  return newWords;
}

export function folds(): Folds {
  if (allFolds) return allFolds;
  const folded = new Map<number, readonly number[]>();
  const unfolded = new Map<string, number[]>();
  const cased: number[] = [];
  const expanding: number[] = [];
  for (const row of FOLDS.split(',')) {
    const [char, ...to] = row.split(' ').map((point) => Number.parseInt(point, 36));
    folded.set(char, to);
    append(unfolded, to.join(), char);
    cased.push(char);
    if (to.length === 1) cased.push(to[0]);
    else expanding.push(char);
  }
  allFolds = { folded, unfolded, cased: CharSet.of(...cased), expanding: CharSet.of(...expanding) };
  return allFolds;
}
