// What a module calls each pattern, as lower-case words: after its constant, its keys, or its place in its file.
// Patterns that would share a name all get more of their path, so Liquid's `Syntax` in assign.rb is `assign syntax`.
import type { Entry } from '../gate/collect.js';

type Named = Pick<Entry, 'file' | 'name' | 'id' | 'keyPath'>;

type Steps = (string | number)[];

const SCHEMA_KEYS = new Set<unknown>(['properties', 'schema']);

export function namesOf(entries: readonly Named[]): string[] {
  const counts = new Map<string, number>();
  const choices = entries.map((entry) => {
    const own = ownSteps(entry);
    if (!own) counts.set(entry.file, (counts.get(entry.file) ?? 0) + 1);
    return choicesFor([...entry.file.replace(/\.\w+$/, '').split('/'), ...(own ?? [counts.get(entry.file) as number])]);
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

/** `undefined` where it has only its place, which is then an ordinal, as that stays when lines move. */
function ownSteps({ name, id, keyPath }: Named): Steps | undefined {
  const keys = keyPath?.filter(
    (key, at) => !SCHEMA_KEYS.has(key) && (at < keyPath.length - 1 || typeof key === 'number'),
  );
  return [id && [id], keys, name && [name]].find((steps): steps is Steps => !!steps && wordsOf(`${steps}`).length > 0);
}

/** The shortest first. */
function choicesFor(steps: Steps): string[][] {
  const choices = steps.map((_, index) => steps.slice(-1 - index).flatMap((step) => wordsOf(`${step}`)));
  const valid = choices.filter(([first = '']) => /^[a-z]/.test(first));
  return valid.length > 0 ? valid : [['pattern', ...(choices.at(-1) ?? [])]];
}

function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.match(/[A-Z]+\d*(?![a-z])|[A-Z]?[a-z][a-z\d]*|\d+/g) ?? []).map((word) => word.toLowerCase());
}
