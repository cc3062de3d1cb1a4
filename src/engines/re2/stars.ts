// The package's RE2 is from early 2021, and its `x*` goes on past an empty round: `(?:|a)*` takes all of "aa".
// Later releases and Go take nothing, because they compile such a star as `(?:x+)?`. Spelling it so makes this
// RE2 answer as they do. Only a group can both match nothing and match something, so only groups are respelled.

const TOKEN = new RegExp(
  [
    /\\Q.*?(?:\\E|$)|\\./,
    /\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]])*\]/,
    /\(\?(?<on>[imsU]*)-?(?<off>[imsU]*)[:)]/,
    // A count with a leading zero or ten digits is plain text.
    /(?<repeat>[*+?]|\{(?:0|[1-9]\d{0,8})(?:,(?:0|[1-9]\d{0,8})?)?\})(?<lazy>\??)/,
    /./,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gs',
);
const OPERATORS: Readonly<Record<string, string>> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' };

interface Item {
  text: string;
  /** Of a group: what stands between its opening, which is `text`, and its `)`. */
  body?: Item[];
  /** It only sets flags, as `(?i)` does. */
  silent?: boolean;
  repeat?: { operator: string; lazy: string; flags: string };
}

/** A valid `source` with each starred group written as an optional repeat. */
export function withCurrentStars(source: string): string {
  return /\)[*+?{]/.test(source) ? spell(itemsOf(source.matchAll(TOKEN), '')) : source;
}

/** Reads up to the `)` of the current group. */
function itemsOf(tokens: Iterator<RegExpMatchArray>, outerFlags: string): Item[] {
  const items: Item[] = [];
  let flags = outerFlags;
  for (let token = tokens.next(); !token.done && token.value[0] !== ')'; token = tokens.next()) {
    const [text] = token.value;
    const { on, off, repeat, lazy } = token.value.groups ?? {};
    const changed =
      on === undefined
        ? flags
        : [...'imsU'].filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('');
    const operand = items.at(-1);
    if (repeat && operand?.body) {
      applyRepeat(operand, { operator: OPERATORS[repeat] ?? repeat, lazy, flags });
    } else if (on !== undefined && text.endsWith(')')) {
      items.push({ text, silent: true });
      flags = changed;
    } else items.push(text[0] === '(' ? { text, body: itemsOf(tokens, changed) } : { text });
  }
  return items;
}

/** RE2 folds `(?:x+)?` and its like into one repeat, which is a star unless the two are the same. */
function applyRepeat(group: Item, repeat: NonNullable<Item['repeat']>): void {
  const inner = loneRepeat(group);
  const folds =
    inner?.lazy === repeat.lazy && inner.flags === repeat.flags && inner.operator.length + repeat.operator.length === 2;
  if (!folds) group.repeat = repeat;
  else if (inner.operator !== repeat.operator) inner.operator = '*';
}

function loneRepeat({ text, body = [] }: Item): Item['repeat'] {
  const items = body.filter((item) => !item.silent);
  if (text === '(' || items.length !== 1) return undefined;
  return items[0].repeat ?? loneRepeat(items[0]);
}

function spell(items: Item[]): string {
  return items
    .map(({ text, body, repeat }) => {
      const operand = body ? `${text}${spell(body)})` : text;
      if (repeat?.operator !== '*') return repeat ? operand + repeat.operator + repeat.lazy : operand;
      // The empty group keeps RE2 from folding the two repeats back into a star.
      return `(?:${operand}+${repeat.lazy}(?:))?${repeat.lazy}`;
    })
    .join('');
}
