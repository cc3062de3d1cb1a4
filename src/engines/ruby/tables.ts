// Character properties and case folds, as CRuby has them.
import { CharSet } from '../../pattern/char-set.js';
import { append } from '../../pattern/maps.js';
import { lazily } from '../../pattern/memo.js';
import { decodeRows, decodeSet } from '../../pattern/unicode/encoding.js';
import { looseName } from '../../pattern/unicode/loose-name.js';
import { FOLDS, PROPERTIES, WORD_DRIFT } from './tables.generated.js';

const properties = new Map<string, CharSet>();

export function property(name: string): CharSet | undefined {
  const key = looseName(name);
  let set = properties.get(key);
  if (set) return set;
  const at = /^[a-z0-9=.]+$/.test(key) ? PROPERTIES.indexOf(`|${key}|`) : -1;
  if (at < 0) return undefined;
  set = decodeSet(PROPERTIES.slice(PROPERTIES.indexOf(':', at) + 1, PROPERTIES.indexOf('\n', at)));
  properties.set(key, set);
  return set;
}

/** Ruby's word characters that Oniguruma lacks: the join controls, and those of Unicode 15. */
export const newWordCharacters = lazily(() => decodeSet(WORD_DRIFT));

export const folds = lazily(() => {
  const rows = decodeRows(FOLDS);
  const unfolded = new Map<string, number[]>();
  for (const [char, ...to] of rows) append(unfolded, to.join(), char);
  return {
    /** What a character folds to, if that is not itself. */
    folded: new Map<number, readonly number[]>(rows.map(([char, ...to]) => [char, to])),
    /** The characters that fold to a text, which is given as code points joined by commas. */
    unfolded,
    /** All that have a fold to or from one character. */
    cased: CharSet.of(...rows.flatMap((row) => (row.length === 2 ? row : row[0]))),
    /** All that fold to more than one character. */
    expanding: CharSet.of(...rows.flatMap((row) => (row.length === 2 ? [] : row[0]))),
  };
});
