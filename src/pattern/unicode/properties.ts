// One table a Unicode property, as Unicode 16 has it, shared by every dialect. Keys are `gc=Lu`, `sc=Greek`,
// `scx=Greek`, `age=6.0`, `blk=basiclatin`, `gcb=…`, `wb=…`, `sb=…`, or a binary property's long name. A class that
// an engine defines in its own way has a key such as `onig:Word`.

import { CharSet } from '../char-set.js';
import { lazily } from '../memo.js';
import { decodeSet } from './encoding.js';
import { COMMONLY_ASSIGNED, PROPERTY_TABLES } from './properties.generated.js';

export interface UnicodeProperty {
  key: string;
  set: CharSet;
  /** Characters on which some engine differs from `set` because of its Unicode version. Never ASCII. */
  drift: CharSet;
}

const decoded = new Map<string, UnicodeProperty>();

export function unicodeProperty(key: string): UnicodeProperty {
  let property = decoded.get(key);
  if (property === undefined) {
    if (!Object.hasOwn(PROPERTY_TABLES, key)) throw new Error(`no Unicode property has the key '${key}'`);
    const [set, drift] = PROPERTY_TABLES[key];
    property = { key, set: decodeSet(set), drift: decodeSet(drift) };
    decoded.set(key, property);
  }
  return property;
}

/** What every engine's Unicode version has assigned, with private use and controls, without surrogates. */
export const commonlyAssigned = lazily(() => decodeSet(COMMONLY_ASSIGNED));

/** The union of `parts` (properties or their keys) and `extra`. It is built once for each `key`. */
export function combineProperties(
  key: string,
  parts: readonly (UnicodeProperty | string)[],
  extra: CharSet = CharSet.empty,
): UnicodeProperty {
  let property = decoded.get(key);
  if (property === undefined) {
    const members = parts.map((part) => (typeof part === 'string' ? unicodeProperty(part) : part));
    // A character that one part holds in every version is settled, whatever the other parts do with it.
    const settled = CharSet.unionOf([extra, ...members.map(({ set, drift }) => set.minus(drift))]);
    const drift = CharSet.unionOf(members.map((member) => member.drift)).minus(settled);
    property = { key, set: CharSet.unionOf([extra, ...members.map((member) => member.set)]), drift };
    decoded.set(key, property);
  }
  return property;
}
