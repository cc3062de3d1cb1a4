// V8 follows the paths from each choice for four characters only. This counts all paths of that length, generously.

const REACH = 4;
/** With the flag u a class is a choice among runs of surrogate pairs: a few for a dot, dozens for a property. */
const WAYS = { open: 3, wide: 20 };
const UNROLLED = 3;
const COUNTS: Record<string, number[]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

const TOKEN =
  /\\[pPu]\{[^}]*\}|\\k<[^>]*>|\\.|\[(?:\\.|[^\]])*\]|\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;

/** Numbers of paths, by how many characters they consume. */
type Counts = readonly number[];

interface Paths {
  through: Counts;
  /** From the start to some point inside, and from some point inside to the end. */
  entering: Counts;
  leaving: Counts;
  inside: number;
}

const NONE: Counts = new Array(REACH + 1).fill(0);
const EMPTY: Paths = { through: NONE.with(0, 1), entering: NONE, leaving: NONE, inside: 0 };

export function shortPathsIn(pattern: string): number {
  // For each open group: its finished branches, the items of the current one, and whether it only looks.
  const open: { branches?: Paths; items: Paths[]; looks: boolean }[] = [{ items: [], looks: false }];
  const closed = ({ branches, items }: (typeof open)[number]): Paths => {
    const last = items.reduce(inRow, EMPTY);
    return branches ? either(branches, last) : last;
  };
  for (const [token] of pattern.matchAll(TOKEN)) {
    const group = open[open.length - 1];
    if (token[0] === '(') open.push({ items: [], looks: /[=!]$/.test(token) });
    else if (token === '|') Object.assign(group, { branches: closed(group), items: [] });
    else if (token === ')' && open.length > 1) {
      open.pop();
      open[open.length - 1].items.push(group.looks ? either(closed(group), EMPTY) : closed(group));
    } else if (/^(?:[*+?]|\{\d)/.test(token)) group.items.push(repeated(group.items.pop() ?? EMPTY, token));
    else group.items.push(atom(token));
  }
  // An overflow makes it NaN, which must count as many.
  return closed(open[0]).inside || Infinity;
}

function atom(token: string): Paths {
  if (/^(?:[$^]|\\[bBk1-9])/.test(token)) return EMPTY;
  const isWide = /\\p(?!\{White_Space)|\\u\{|[\ud800-\udbff]/i.test(token);
  const ways = isWide ? WAYS.wide : /^(?:\.|\[\^|\\[DSW])/.test(token) ? WAYS.open : 1;
  const counts = NONE.with(1, ways);
  return { through: counts, entering: counts, leaving: counts, inside: ways };
}

/** V8 goes round a loop once, but first writes out a few rounds of a small count. */
function repeated(body: Paths, count: string): Paths {
  const [least, most] = COUNTS[count[0]] ?? (count.match(/\d+/g) ?? []).map(Number);
  let paths = count.includes(',') || count[0] !== '{' ? either(body, EMPTY) : EMPTY;
  for (let round = 1; round < most - least && most - least <= UNROLLED; round++)
    paths = either(inRow(body, paths), EMPTY);
  for (let round = 0; round < (least <= UNROLLED ? least : 1); round++) paths = inRow(body, paths);
  return paths;
}

function either(a: Paths, b: Paths): Paths {
  return {
    through: plus(a.through, b.through),
    entering: plus(a.entering, b.entering).with(0, a.entering[0] + b.entering[0] + 1),
    leaving: plus(plus(a.leaving, b.leaving), b.through),
    inside: a.inside + b.inside + 1,
  };
}

function inRow(a: Paths, b: Paths): Paths {
  return {
    through: times(a.through, b.through),
    entering: plus(a.entering, times(a.through, b.entering)),
    leaving: plus(b.leaving, times(a.leaving, b.through)),
    inside: times(a.leaving, b.entering).reduce((sum, count) => sum + count, a.inside + b.inside),
  };
}

function plus(a: Counts, b: Counts): Counts {
  return a.map((count, length) => count + b[length]);
}

function times(a: Counts, b: Counts): Counts {
  return a.map((_, length) => a.reduce((sum, count, own) => (own <= length ? sum + count * b[length - own] : sum), 0));
}
