/** Answers that many calls ask for again. It forgets all at once when it is full, so that memory stays bounded. */
export class Memo<Key, Value> {
  private readonly known = new Map<Key, Value>();

  constructor(private readonly size: number) {}

  get(key: Key, compute: () => Value): Value {
    const known = this.known.get(key);
    if (known !== undefined || this.known.has(key)) return known as Value;
    const value = compute();
    if (this.known.size >= this.size) this.known.clear();
    this.known.set(key, value);
    return value;
  }
}

/** `make` runs on the first call only, so that a table costs nothing until it is needed. */
export function lazily<Value extends object | string>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** `compute` runs once for each object, whose answer is kept as long as the object is. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}

let identityCount = 0;

/** A number that stands for this very object in a key. */
export const identityOf = remembered((_object: object) => ++identityCount);
