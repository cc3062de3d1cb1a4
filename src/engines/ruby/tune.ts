// Two of Onigmo's optimizations that change what matches when case is ignored.
import { byteLength, joined, type Part, type Repeat } from './tree.js';

const LONGEST_REPEATED_TEXT = 100;

/** The required rounds of a repeated text become one text, so `/s{2}/i` matches `ß`. */
export function joinRounds(repeat: Repeat): Part {
  const { body, min, max } = repeat;
  if (body.kind !== 'text' || body.codes.length === 0 || min < 2) return repeat;
  const rounds = Math.max(1, Math.min(min, Math.floor(LONGEST_REPEATED_TEXT / byteLength(body.codes))));
  const text = { ...body, codes: Array.from({ length: rounds }, () => body.codes).flat() };
  return joined('sequence', rounds < max ? [text, { ...repeat, min: min - rounds, max: max - rounds }] : [text]);
}

/**
 * A greedy loop gives nothing back if what follows cannot start as its body does. Only one case of folded text
 * is looked at, so `/[A-Z]+(?i:x)/` fails on `AX`.
 */
export function makePossessive(part: Part, next: Part | undefined, called: ReadonlySet<number>): Part {
  if (part.kind === 'group' && !called.has(part.number)) {
    const body = makePossessive(part.body, next, called);
    return body === part.body ? part : { ...part, body };
  }
  if (part.kind !== 'repeat' || part.lazy || part.min > 1 || part.max < Infinity || !next) return part;
  const heads = [part.body, headOf(next)];
  const text = heads.find((head) => head.kind === 'text');
  const other = heads.find((head) => head.kind === 'set');
  if (text?.case !== 'folded' || !other || other.form === 'any' || other.set.has(text.codes[0])) return part;
  return { kind: 'atomic', body: part };
}

function headOf(part: Part): Part {
  if (part.kind === 'sequence') return headOf(part.parts[0]);
  const passesOn =
    ['options', 'group', 'atomic'].includes(part.kind) ||
    (part.kind === 'repeat' && part.min > 0) ||
    (part.kind === 'look' && !part.behind && !part.negated);
  return passesOn && 'body' in part ? headOf(part.body) : part;
}
