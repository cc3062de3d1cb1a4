// Quantifiers, and how Onigmo merges one that stands directly on another.
import { numberOf, reject, type Source } from './source.js';
import type { Part, Repeat } from './tree.js';

export interface Quantifier extends Pick<Repeat, 'min' | 'max' | 'lazy'> {
  possessive?: boolean;
}

const MOST_REPEATS = 100_000;
const SYMBOLS: Record<string, [min: number, max: number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

/** What the inner and the outer quantifier, in this order, become. A pair that is not listed stays as it is. */
const MERGED: Record<string, Record<string, string>> = {
  '?': { '?': '?', '*': '*', '+': '*', '??': '??', '*?': '*?' },
  '*': { '?': '*', '*': '*', '+': '*', '??': '+ ??', '*?': '+ ??', '+?': '*' },
  '+': { '?': '*', '*': '*', '+': '+', '+?': '+' },
  '??': { '?': '??', '*': '*?', '+': '*?', '??': '??', '*?': '*?', '+?': '*?' },
  '*?': { '?': '*?', '*': '*?', '+': '*?', '??': '*?', '*?': '*?', '+?': '*?' },
  '+?': { '??': '*?', '*?': '*?', '+?': '+?' },
};

export function readQuantifier(source: Source): Quantifier | undefined {
  const [, symbol, suffix] = source.eat(/([?*+])([?+]?)/y) ?? [];
  if (symbol) return { ...quantifierOf(symbol), lazy: suffix === '?', possessive: suffix === '+' };
  const [opening, low, comma, high, closed] = source.peek(/\{(\p{Nd}*)(?:(,)(\p{Nd}*))?(\}?)/uy) ?? [];
  if (!opening || !(low || high)) return undefined;
  const min = numberOf(low);
  const max = !comma ? min : high ? numberOf(high) : Infinity;
  if (min > MOST_REPEATS || (high && max > MOST_REPEATS)) reject('too big number for repeat range');
  if (!closed) return undefined;
  if (min > max) reject('upper is smaller than lower in repeat range');
  source.at += opening.length;
  return { min, max, lazy: comma !== undefined && source.skip('?') };
}

export function repeated(body: Part, { possessive, ...counts }: Quantifier): Part {
  if (counts.min === 1 && counts.max === 1) return body;
  const repeat = body.kind === 'repeat' ? merged(body, counts) : ({ kind: 'repeat', body, ...counts } as const);
  return possessive ? { kind: 'atomic', body: repeat } : repeat;
}

function merged(inner: Repeat, outer: Quantifier): Part {
  const [innerSymbol, outerSymbol] = [symbolOf(inner), symbolOf(outer)];
  const symbols = MERGED[innerSymbol]?.[outerSymbol]?.split(' ');
  if (symbols) return symbols.reduce((body, symbol) => ({ kind: 'repeat', body, ...quantifierOf(symbol) }), inner.body);
  const capped = (innerSymbol === '*' || innerSymbol === '+') && !outer.lazy && outer.max > 1 && outer.max < Infinity;
  return { kind: 'repeat', body: inner, ...outer, max: capped ? Math.max(outer.min, 1) : outer.max };
}

function quantifierOf(symbol: string): Quantifier {
  const [min, max] = SYMBOLS[symbol[0]];
  return { min, max, lazy: symbol.length > 1 };
}

function symbolOf({ min, max, lazy }: Quantifier): string {
  const symbol = Object.keys(SYMBOLS).find((key) => SYMBOLS[key][0] === min && SYMBOLS[key][1] === max);
  return symbol ? symbol + (lazy ? '?' : '') : '';
}
