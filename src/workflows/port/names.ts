// What a module calls each pattern, as lower-case words: after its constant, its keys, or its place in its file.
// Patterns that would share a name all get more of their path, so Liquid's `Syntax` in assign.rb is `assign syntax`.
import type { Entry } from '../gate/collect.js';

type Named = Pick<Entry, 'file' | 'name' | 'id' | 'keyPath'>;

const SCHEMA_KEYS = new Set<unknown>(['properties', 'schema']);

export function namesOf(entries: readonly Named[]): string[] {
  const counts = new Map<string, number>();
  const choices = entries.map((entry) => {
    const isUnnamed = !(entry.name ?? entry.id ?? entry.keyPath);
    if (isUnnamed) counts.set(entry.file, (counts.get(entry.file) ?? 0) + 1);
    return choicesFor(entry, counts.get(entry.file) ?? 0);
  });
  for (let changed = true; changed; ) {
    const bearers = new Map<string, Set<string>>();
    for (const each of choices)
      bearers.set(keyOf(each[0]), (bearers.get(keyOf(each[0])) ?? new Set()).add(`${each.at(-1)}`));
    const clashing = choices.filter((each) => each.length > 1 && (bearers.get(keyOf(each[0]))?.size ?? 0) > 1);
    for (const each of clashing) each.shift();
    changed = clashing.length > 0;
  }
  return choices.map(([first]) => first.join(' '));
}

/** Go writes `a 1 2` and `a 12` alike. */
function keyOf(words: readonly string[]): string {
  return words.join('');
}

/** The shortest first. An ordinal stays when lines move. */
function choicesFor({ file, name, id, keyPath }: Named, ordinal: number): string[][] {
  const keys = keyPath?.filter(
    (key, index) => !SCHEMA_KEYS.has(key) && (index < keyPath.length - 1 || typeof key === 'number'),
  );
  const own = id ?? (keyPath ? undefined : name);
  const steps = [...file.replace(/\.\w+$/, '').split('/'), ...(own ? [own] : (keys ?? [ordinal]))];
  const choices = steps.map((_, index) => steps.slice(-1 - index).flatMap((step) => wordsOf(`${step}`)));
  const valid = choices.filter(([first = '']) => /^[a-z]/.test(first));
  return valid.length > 0 ? valid : [['pattern', ...(choices.at(-1) ?? [])]];
}

function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z][a-z\d]*|\d+/g) ?? []).map((word) => word.toLowerCase());
}
