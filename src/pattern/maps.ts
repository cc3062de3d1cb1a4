// Filling maps as they are read.

interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under `key`, which `make` gives the first time. A deep recursion does without, to spare the stack. */
export function entryOf<Key, Value>(table: Table<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = make();
  table.set(key, value);
  return value;
}

/** Adds `item` to the list under `key`, in place. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: NoInfer<Item>): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The first item with each key, in order. */
export function distinctBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  return [...groupedBy(items, keyOf).values()].map(([first]) => first);
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupedBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}
