// The engines merge a repeat of a repeat by a table. The result can prefer other matches than the pattern
// as written would, so the tree follows the table.
import type { Repeat } from '../../pattern/tree.js';
import type { Flavour, Shorthand } from './flavour.js';

const COUNTS: Record<Shorthand, Pick<Repeat, 'min' | 'max' | 'lazy'>> = {
  '?': { min: 0, max: 1, lazy: false },
  '*': { min: 0, max: Infinity, lazy: false },
  '+': { min: 1, max: Infinity, lazy: false },
  '??': { min: 0, max: 1, lazy: true },
  '*?': { min: 0, max: Infinity, lazy: true },
  '+?': { min: 1, max: Infinity, lazy: true },
};

/** By the inner quantifier, then the outer. `+??` is `(?:a+)??`; a pair that is missing stays as it is. */
const REDUCTIONS: Record<Shorthand, Partial<Record<Shorthand, Shorthand | '+??'>>> = {
  '?': { '?': '?', '*': '*', '+': '*', '??': '??', '*?': '*?' },
  '*': { '?': '*', '*': '*', '+': '*', '??': '+??', '*?': '+??', '+?': '*' },
  '+': { '?': '*', '*': '*', '+': '+', '*?': '+??', '+?': '+' },
  '??': { '?': '??', '*': '*?', '+': '*?', '??': '??', '*?': '*?', '+?': '*?' },
  '*?': { '?': '*?', '*': '*?', '+': '*?', '??': '*?', '*?': '*?', '+?': '*?' },
  '+?': { '??': '*?', '*?': '*?', '+?': '+?' },
};

export function shorthandOf({ min, max, lazy }: Repeat): Shorthand | undefined {
  const matches = ([, counts]: [string, (typeof COUNTS)[Shorthand]]): boolean =>
    counts.min === min && counts.max === max && counts.lazy === lazy;
  return Object.entries(COUNTS).find(matches)?.[0] as Shorthand | undefined;
}

export function reduceRepeat(repeat: Repeat, flavour: Flavour): Repeat {
  const { body, span } = repeat;
  if (body.type !== 'repeat') return repeat;
  const inner = shorthandOf(body);
  const outer = shorthandOf(repeat);
  if (!inner || !outer) return repeat;
  const reduced = REDUCTIONS[inner][outer] ?? (inner === '+?' ? flavour.lazyPlusReductions?.[outer] : undefined);
  if (!reduced) return repeat;
  if (reduced === '+??') return { ...repeat, ...COUNTS['??'], body: { ...body, ...COUNTS['+'] } };
  return { ...body, ...COUNTS[reduced], span };
}
