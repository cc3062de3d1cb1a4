// Breaks a set of characters into few members of a bracket: named classes, then ranges for the rest.
import { type CharRange, CharSet, SURROGATES } from '../../pattern/char-set.js';
import { Memo } from '../../pattern/memo.js';
import type { Member } from './bracket.js';
import { type Context, contextKey, readingsOf, soleNode, withCase } from './context.js';

/** A set with more ranges than this is worth looking for Unicode properties in. */
const MANY_RANGES = 12;
/** No named class makes a dent in more than this, and each would be tried at length. */
const HOPELESS_RANGES = 5000;
const WORTH_OF_A_CLASS = 4;
const COMMON_PROPERTIES = [
  ...['Alphabetic', 'Uppercase', 'Lowercase', 'White_Space', 'Grapheme_Extend'],
  ...'L Lu Ll Lt Lm Lo M Mn N Nd Nl No P Pc S Z Zs Cc Cf Co Cn'.split(' ').map((category) => `gc=${category}`),
];

export function propertyEscape(key: string, negated: boolean, context: Context): string | undefined {
  const name = context.syntax.propertyName?.(key);
  return name && `\\${negated ? 'P' : 'p'}{${name}}`;
}

/** What `text` stands for in a bracket, for each reader. */
export function memberSets(text: string, context: Context): CharSet[] | undefined {
  const nodes = readingsOf(`[${text}]`, withCase(context, false))?.map((reading) => soleNode(reading.root));
  return nodes?.every((node) => node.type === 'chars') ? nodes.map((node) => node.set) : undefined;
}

const covers = new Memo<string, readonly Member[]>(1000);

export function cover(set: CharSet, context: Context): readonly Member[] {
  return covers.get(`${contextKey(context)} ${set.id}`, () => findCover(set, context));
}

function findCover(set: CharSet, context: Context): Member[] {
  const { alphabet, syntax } = context;
  let rest = set.intersect(alphabet);
  const members: Member[] = [];
  if ((rest.rangeCount > 1 || rest.size > 2) && rest.rangeCount <= HOPELESS_RANGES) {
    const forbidden = alphabet.minus(set);
    const large = bridged(rest, alphabet).length > MANY_RANGES;
    const properties = large ? COMMON_PROPERTIES.flatMap((key) => propertyEscape(key, false, context) ?? []) : [];
    // A class of all letters stays one where the alphabet has but a few, and so does the right thing beyond them.
    const bonus = set.rangeCount > MANY_RANGES && !large ? WORTH_OF_A_CLASS : 0;
    const longhand = cost(rest, alphabet) + bonus;
    const usable = [...syntax.classes, ...properties].flatMap((text) => {
      // Reading a class may unpack its table.
      if (text.length >= longhand) return [];
      const sets = memberSets(text, context);
      if (!sets || sets.some((each) => each.overlaps(forbidden))) return [];
      return [{ text, set: sets.reduce((common, each) => common.intersect(each)) }];
    });
    for (;;) {
      const before = cost(rest, alphabet);
      const gains = usable.map((each) => {
        if (!each.set.overlaps(rest)) return 0;
        const left = rest.minus(each.set);
        // `[\hG-Zg-z]` is short, and nobody would write it.
        const cutsRanges = !large && left.edges.some((edge) => !rest.edges.includes(edge));
        const saved = before - cost(left, alphabet);
        return cutsRanges || saved <= 0
          ? 0
          : saved - each.text.length + (each.set.rangeCount > MANY_RANGES ? bonus : 0);
      });
      const best = Math.max(0, ...gains);
      if (best === 0) break;
      const [chosen] = usable.splice(gains.indexOf(best), 1);
      members.push(chosen.text);
      rest = rest.minus(chosen.set);
    }
  }
  return [...members, ...inUsualOrder(bridged(rest, alphabet))];
}

/** The ranges of `set`, with nothing left to the alphabet. */
export function exactRanges(set: CharSet): CharRange[] {
  return inUsualOrder(bridged(set.minus(SURROGATES), SURROGATES.complement()));
}

/** Ranges beyond ASCII are joined across gaps that the alphabet has no character in. */
function bridged(set: CharSet, alphabet: CharSet): CharRange[] {
  const ranges: [number, number][] = [];
  for (const [first, last] of set.ranges()) {
    const previous = ranges.at(-1);
    if (previous && previous[1] >= 0x7f && !alphabet.hasAnyOf(previous[1] + 1, first)) previous[1] = last;
    else ranges.push([first, last]);
  }
  return ranges;
}

/** As people write them: `_` after the letters, and `-` last. */
function inUsualOrder(ranges: CharRange[]): CharRange[] {
  let ordered = ranges;
  for (const point of [0x5f, 0x2d]) {
    const index = ordered.findIndex(([first, last]) => first <= point && point <= last && last - first < 2);
    if (index < 0) continue;
    const others = CharSet.range(...ordered[index]).minus(CharSet.of(point));
    ordered = [...ordered.toSpliced(index, 1, ...others.ranges()), [point, point]];
  }
  return ordered;
}

/** About how many characters the bridged ranges take to write. It is asked often, so it makes none of them. */
function cost({ edges }: CharSet, alphabet: CharSet): number {
  const width = (point: number): number => (point >= 0x7f ? 6 : point < 0x20 ? 4 : 1);
  let sum = 0;
  for (let end = 1; end < edges.length; end += 2) {
    const first = edges[end - 1];
    while (end + 1 < edges.length && edges[end] > 0x7f && !alphabet.hasAnyOf(edges[end], edges[end + 1])) end += 2;
    sum += width(first) + (edges[end] - 1 > first ? width(edges[end] - 1) + 1 : 0);
  }
  return sum;
}
