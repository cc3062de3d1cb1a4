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

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A number that stands for this very object in a key. */
export function identityOf(object: object): number {
  let identity = identities.get(object);
  if (identity === undefined) {
    identity = ++identityCount;
    identities.set(object, identity);
  }
  return identity;
}
