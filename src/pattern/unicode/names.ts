import { type UnicodeProperty, unicodeProperty } from './properties.js';

/** For each key: the spelling that a person would write, then every accepted name in normal form. */
export type NameTable = Readonly<Record<string, string>>;

export interface PropertyNames {
  /** `name` is the text between the braces of `\p{…}`, without a negation. */
  findProperty(name: string): UnicodeProperty | undefined;
  spellProperty(key: string): string | undefined;
}

/** `normalize` applies the engine's rules of loose matching. */
export function propertyNames(table: NameTable, normalize: (name: string) => string = (name) => name): PropertyNames {
  let keys: Map<string, string> | undefined;
  return {
    findProperty(name) {
      keys ??= keysByName(table);
      const key = keys.get(normalize(name));
      return key === undefined ? undefined : unicodeProperty(key);
    },
    spellProperty: (key) => (Object.hasOwn(table, key) ? table[key].split(' ', 1)[0] : undefined),
  };
}

function keysByName(table: NameTable): Map<string, string> {
  const keys = new Map<string, string>();
  for (const key in table) for (const name of table[key].split(' ').slice(1)) keys.set(name, key);
  return keys;
}
