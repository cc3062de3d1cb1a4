// The canonical tables, and what each engine's answers add to their drift.
import { ASCII, CharSet, SURROGATES } from '../../src/pattern/char-set.js';

interface Table {
  set: CharSet;
  drift: CharSet;
}

/** Most engines cannot be shown a surrogate, so these classes get theirs from the standard. */
const WITH_SURROGATES = new Set(['Any', 'Assigned', 'gc=C', 'gc=Cs', 'sc=Unknown', 'scx=Unknown']);

export class Catalogue {
  readonly tables = new Map<string, Table>();
  /** A loose name with its family (`sc=grek`, or `alpha` for a binary property) to its key. */
  readonly keys = new Map<string, string>();

  /** The first answer for a key is its table; later ones are the same table in other Unicode versions. */
  record(key: string, answer: CharSet): void {
    const set = WITH_SURROGATES.has(key) ? answer.union(SURROGATES) : answer;
    const table = this.tables.get(key) ?? { set, drift: CharSet.empty };
    const difference = table.set.xor(set).minus(SURROGATES);
    if (difference.overlaps(ASCII)) throw new Error(`${key} differs on ASCII (${difference.key}), so it is no drift`);
    this.tables.set(key, { set: table.set, drift: table.drift.union(difference) });
  }

  table(key: string): Table {
    const table = this.tables.get(key);
    if (table === undefined) throw new Error(`no table for ${key}`);
    return table;
  }

  /** The key that a bare name such as `Lu`, `Greek` or `Alpha` stands for. */
  keyOfBare(loose: string): string | undefined {
    return this.keys.get(`gc=${loose}`) ?? this.keys.get(`sc=${loose}`) ?? this.keys.get(loose);
  }

  /** Defines a class from others. An engine's answer must then be within the drift of those. */
  define(key: string, parts: readonly string[], build: (sets: CharSet[]) => CharSet): void {
    const tables = parts.map((part) => this.table(part));
    const drift = CharSet.unionOf(tables.map((table) => table.drift));
    this.tables.set(key, { set: build(tables.map((table) => table.set)), drift });
  }

  confirm(key: string, answer: CharSet): void {
    const { set, drift } = this.table(key);
    const unexplained = set.xor(answer).minus(drift).minus(SURROGATES);
    if (!unexplained.isEmpty) throw new Error(`${key} is not what it was defined as, on ${unexplained.key}`);
  }
}

/** The names that one dialect takes for each key. */
export class Names {
  readonly byKey = new Map<string, { spelling: string; names: Set<string> }>();

  /** The first spelling given for a key stays. */
  add(key: string, name: string, spelling: string): void {
    const entry = this.byKey.get(key) ?? { spelling, names: new Set() };
    entry.names.add(name);
    this.byKey.set(key, entry);
  }
}

export const familyOf = (key: string): string => (key.includes('=') ? key.split('=')[0] : '');
export const valueIn = (key: string): string => key.slice(key.indexOf('=') + 1);
export const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);
