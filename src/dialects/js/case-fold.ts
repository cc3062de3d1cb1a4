// Without `u` or `v`, two units are equal under `i` when `toUpperCase` makes the same single unit of
// both, except that nothing outside ASCII is ever equal to something inside it.

import { ASCII, CharSet } from '../../pattern/char-set.js';
import { lazily } from '../../pattern/memo.js';
import { foldAscii } from '../../syntax/ascii-classes.js';

export function foldByUpperCase(set: CharSet): CharSet {
  const folded = foldAscii(set);
  if (set.isSubsetOf(ASCII)) return folded;
  const equalUnits = equalUnitsTable();
  const added: number[] = [];
  for (const unit of set.size < equalUnits.size ? set.codePoints() : equalUnits.keys()) {
    if (!set.has(unit)) continue;
    for (const other of equalUnits.get(unit) ?? []) if (!set.has(other)) added.push(other);
  }
  return folded.union(CharSet.of(...added));
}

/** For each non-ASCII unit that has another case, all the units that are equal to it. */
const equalUnitsTable = lazily(() => {
  const table = new Map<number, number[]>();
  for (let unit = 0x80; unit <= 0xffff; unit++) {
    const upper = String.fromCharCode(unit).toUpperCase();
    const canonical = upper.charCodeAt(0);
    if (upper.length !== 1 || canonical === unit || canonical < 0x80) continue;
    const group = table.get(canonical) ?? [canonical];
    group.push(unit);
    table.set(canonical, group).set(unit, group);
  }
  return table;
});
