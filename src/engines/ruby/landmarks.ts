// What Onigmo's search looks for before it tries to match: a text or a set of bytes at a known distance from the
// start, and anchors. It treats folded text as being as long as its fold and `.*` as an anchor, so it skips some
// starts at which the pattern would match. To skip the same ones, the same landmark has to be chosen.
import { encodeUtf8 } from '#platform/bytes';
import { ASCII } from '../../pattern/char-set.js';
import { unfold } from './fold.js';
import type { Pattern } from './resolve.js';
import { byteLength, childrenOf, type Part, type Repeat, type Text } from './tree.js';

/** In bytes. */
export interface Distance {
  min: number;
  max: number;
  /** It spans folded text that a subject can spell in more bytes than `max` allows for. */
  stretches?: boolean;
}

export interface Literal {
  at: Distance;
  codes: readonly number[];
  folded: boolean;
  /** It ends where its part does, so what follows can be joined to it. */
  open: boolean;
}

export interface ByteSet {
  at: Distance;
  bytes: ReadonlySet<number>;
}

export interface Summary {
  length: Distance;
  /** Anchors by their letter; `*` and `m` are `.*` without and with newlines, `<` a lookbehind, `!` a negative lookahead. */
  left: string;
  right: string;
  first?: Literal;
  inner?: Literal;
  ahead?: Literal;
  byteSet?: ByteSet;
}

const LONGEST_LITERAL = 24;
const MOST_VISITS = 5;
const ZERO: Distance = { min: 0, max: 0 };
const ANY_LENGTH: Distance = { min: 0, max: Infinity };

const utf8 = (codes: readonly number[]): Uint8Array => encodeUtf8(codes.map((c) => String.fromCodePoint(c)).join(''));
const sum = (a: Distance, b: Distance): Distance => ({
  min: a.min + b.min,
  max: a.max + b.max,
  stretches: a.stretches || b.stretches,
});
const either = (a: Distance, b: Distance): Distance => ({
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
  stretches: a.stretches || b.stretches,
});
const hasLongerCase = (code: number): boolean =>
  unfold([code]).some((other) => byteLength([other]) > byteLength([code]));
const lengthOnly = (length: Distance): Summary => ({ length, left: '', right: '' });

export function summarize(pattern: Pattern): Summary {
  const visits = new Map<Part, number>();
  const of = (part: Part, at: Distance): Summary => {
    switch (part.kind) {
      case 'text':
        return ofText(part, at);
      case 'set':
        return ofSet(part, at, pattern.ascii);
      case 'anchor':
        return {
          length: ZERO,
          left: /[AG]/.test(part.letter) ? part.letter : '',
          right: /z/i.test(part.letter) ? part.letter : '',
        };
      case 'look': {
        if (part.behind) return { length: ZERO, left: part.negated ? '' : '<', right: '' };
        if (part.negated) return { length: ZERO, left: '', right: '!' };
        const { first, inner, byteSet } = of(part.body, at);
        const ahead = first ?? inner;
        return { ...lengthOnly(ZERO), ahead: ahead && { ...ahead, open: false }, byteSet };
      }
      case 'sequence':
        return part.parts.reduce((before, next) => join(before, of(next, sum(at, before.length))), lengthOnly(ZERO));
      case 'choice':
        return part.parts.map((branch) => of(branch, at)).reduce(merge);
      case 'repeat':
        return ofRepeat(part, of(part.body, at), at);
      case 'absent':
        return lengthOnly(ANY_LENGTH);
      case 'backreference':
        return lengthOnly(part.groups.map((number) => of(pattern.groups[number], ANY_LENGTH).length).reduce(either));
      case 'call': {
        const group = pattern.groups[part.target as number];
        return pattern.isRecursive(group) ? lengthOnly(ANY_LENGTH) : of(group, at);
      }
      case 'group': {
        visits.set(part, (visits.get(part) ?? 0) + 1);
        if ((visits.get(part) as number) > MOST_VISITS) return lengthOnly(ANY_LENGTH);
        const summary = of(part.body, at);
        return pattern.referred.has(part.number) ? { ...summary, left: summary.left.replace(/[*m]/g, '') } : summary;
      }
      default:
        return of(childrenOf(part)[0], at);
    }
  };
  return of(pattern.root, ZERO);
}

export function chooseLandmark({ first, inner, byteSet }: Summary): Literal | ByteSet | undefined {
  const literal = betterLiteral(first, inner);
  if (!literal || !byteSet?.bytes.size) return literal ?? (byteSet?.bytes.size ? byteSet : undefined);
  const literalWorth = 20 * byteLength(literal.codes) * (literal.folded ? 1 : 2);
  return prefersSecond(literal.at, literalWorth, byteSet.at, Math.trunc(200 / commonness(byteSet.bytes)))
    ? byteSet
    : literal;
}

function ofSet({ set, form }: Extract<Part, { kind: 'set' }>, at: Distance, ascii: boolean): Summary {
  const isListed = (form === 'class' && set.isSubsetOf(ASCII)) || (form === 'word' && ascii);
  const length = lengthOnly({ min: 1, max: isListed || ascii ? 1 : 4 });
  return isListed ? { ...length, byteSet: { at, bytes: new Set(set.intersect(ASCII).codePoints()) } } : length;
}

function ofText({ codes, case: folding, opaque }: Text, at: Distance): Summary {
  const bytes = byteLength(codes);
  if (opaque || bytes === 0) return lengthOnly({ min: bytes, max: 4 * codes.length });
  const folded = folding === 'folded';
  const starts = (folded ? unfold([codes[0]]) : [codes[0]]).map((code) => utf8([code])[0]);
  return {
    ...lengthOnly({ min: bytes, max: bytes, stretches: folded && codes.some(hasLongerCase) }),
    first: extend({ at, codes: [], folded, open: true }, { at, codes, folded, open: true }),
    byteSet: { at, bytes: new Set(starts) },
  };
}

function ofRepeat({ body, min, max, lazy }: Repeat, once: Summary, at: Distance): Summary {
  const length = {
    ...once.length,
    min: once.length.min * min,
    max: once.length.max === 0 || max === 0 ? 0 : once.length.max * max,
  };
  if (min === 0 || max === Infinity) {
    const isDotStar = max === Infinity && !lazy && at.max === 0 && body.kind === 'set' && body.form === 'any';
    return { length, left: isDotStar ? (body.set.has(0x0a) ? 'm' : '*') : '', right: '' };
  }
  let { first, inner } = once;
  for (let round = 1; first?.open && once.first && round < min; round++) first = extend(first, once.first);
  if (first && min !== max) first = { ...first, open: false };
  if (inner && max > 1) inner = { ...inner, open: false };
  return { ...once, length, first, inner };
}

function extend(literal: Literal, more: Literal): Literal {
  if (literal.folded !== more.folded) return literal;
  const codes = [...literal.codes, ...more.codes.slice(0, LONGEST_LITERAL + 1)];
  const fits = byteLength(codes) <= LONGEST_LITERAL;
  while (byteLength(codes) > LONGEST_LITERAL) codes.pop();
  return { ...literal, codes, open: fits && more.open };
}

function join(a: Summary, b: Summary): Summary {
  const close = (literal?: Literal) => (literal && b.length.max > 0 ? { ...literal, open: false } : literal);
  let [first, inner, loose] = [close(a.first), close(a.inner), b.first];
  if (loose && first && a.first?.open) [first, loose] = [extend(first, loose), undefined];
  else if (loose && inner && a.inner?.open) [inner, loose] = [extend(inner, loose), undefined];
  inner = betterLiteral(betterLiteral(inner, loose), b.inner);
  let ahead = a.ahead ?? b.ahead;
  if (a.ahead && b.length.max > 0) {
    ahead = { ...a.ahead, codes: a.ahead.codes.slice(0, b.length.max) };
    if (ahead.at.max === 0) first = betterLiteral(first, ahead);
    else inner = betterLiteral(inner, ahead);
  }
  return {
    length: sum(a.length, b.length),
    left: a.left + (a.length.max === 0 ? b.left : ''),
    right: b.right + (b.length.max === 0 ? a.right : a.right.includes('!') ? '!' : ''),
    first,
    inner,
    ahead,
    byteSet: betterByteSet(a.byteSet, b.byteSet),
  };
}

function merge(a: Summary, b: Summary): Summary {
  const shared = (one: string, other: string): string => [...one].filter((letter) => other.includes(letter)).join('');
  const [x, y] = [a.byteSet, b.byteSet];
  return {
    length: either(a.length, b.length),
    left: shared(a.left, b.left),
    right: shared(a.right, b.right),
    first: commonStart(a.first, b.first),
    inner: commonStart(a.inner, b.inner),
    ahead: commonStart(a.ahead, b.ahead),
    byteSet:
      x && y && x.at.max >= y.at.min ? { at: either(x.at, y.at), bytes: new Set([...x.bytes, ...y.bytes]) } : undefined,
  };
}

function commonStart(a?: Literal, b?: Literal): Literal | undefined {
  if (!a || !b || a.at.min !== b.at.min || a.at.max !== b.at.max || a.codes[0] !== b.codes[0]) return undefined;
  const firstDifference = a.codes.findIndex((code, i) => code !== b.codes[i]);
  const codes = firstDifference < 0 ? a.codes : a.codes.slice(0, firstDifference);
  return {
    at: either(a.at, b.at),
    codes,
    folded: a.folded || b.folded,
    open: a.open && b.open && firstDifference < 0 && codes.length === b.codes.length,
  };
}

function betterLiteral(a?: Literal, b?: Literal): Literal | undefined {
  if (!a || !b) return a ?? b;
  const [x, y] = [utf8(a.codes), utf8(b.codes)];
  const short = x.length <= 2 && y.length <= 2;
  // Of two short ones, each is worth as much as the other is common.
  const worth = (literal: Literal, own: Uint8Array, other: Uint8Array): number =>
    (short ? commonness([other[0]]) + (own.length > 1 ? 5 : 0) : own.length) * (literal.folded ? 1 : 2);
  return prefersSecond(a.at, worth(a, x, y), b.at, worth(b, y, x)) ? b : a;
}

function betterByteSet(a?: ByteSet, b?: ByteSet): ByteSet | undefined {
  if (!a?.bytes.size || !b?.bytes.size) return a?.bytes.size ? a : b;
  const worth = ({ bytes }: ByteSet): number => Math.trunc(2 ** 15 / commonness(bytes));
  return prefersSecond(a.at, worth(a), b.at, worth(b)) ? b : a;
}

/** Worth falls as the place grows less certain; of equals, the nearer wins. */
function prefersSecond(a: Distance, aWorth: number, b: Distance, bWorth: number): boolean {
  if (aWorth <= 0 || bWorth <= 0) return bWorth > 0;
  const certainty = ({ min, max }: Distance): number =>
    max === Infinity ? 0 : max - min < 100 ? Math.round(1000 / (max - min + 1)) : 1;
  const lead = bWorth * certainty(b) - aWorth * certainty(a);
  return lead > 0 || (lead === 0 && b.min < a.min);
}

const COMMONNESS: readonly [RegExp, number][] = [
  [/ /, 12],
  [/[\t\n\r]/, 10],
  [/["Ee]/, 7],
  [/[\dA-Za-z\\]/, 6],
  [/[!#-'\x80-\xff]/, 4],
  [/[\0(-~]/, 5],
];

function commonness(bytes: Iterable<number>): number {
  let total = 0;
  for (const byte of bytes) total += COMMONNESS.find(([kind]) => kind.test(String.fromCharCode(byte)))?.[1] ?? 1;
  return total;
}
