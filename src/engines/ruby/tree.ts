// A Ruby pattern in the shape that Onigmo gives it, since what Ruby accepts and does depends on that shape.
// It shares nothing with the translator's tree.
import { type CharSet, utf8Width } from '../../pattern/char-set.js';

/** `ignoring` is text as written under `i`; `folded` matches whatever folds to it. */
export type Case = 'exact' | 'ignoring' | 'folded';

export interface Text {
  kind: 'text';
  codes: readonly number[];
  case: Case;
  /** Onigmo's search does not look for it. */
  opaque?: boolean;
}

export interface Repeat {
  kind: 'repeat';
  body: Part;
  min: number;
  max: number;
  lazy: boolean;
}

export interface Group {
  kind: 'group';
  body: Part;
  /** 0 is the whole pattern. A plain group beside named ones has been taken out of the tree. */
  number: number;
  name?: string;
}

export interface Look {
  kind: 'look';
  body: Part;
  behind: boolean;
  negated: boolean;
}

export interface Reference {
  /** In the order of their definition; a name may stand for several. */
  groups: number[];
  byName: boolean;
}

export type Part =
  | Text
  /** `form` is how Onigmo holds it: `.`, `\w` or `\W`, or a class. */
  | { kind: 'set'; set: CharSet; form: 'any' | 'word' | 'class' | 'negatedClass' }
  /** One of `^ $ A z Z G K b B`. */
  | { kind: 'anchor'; letter: string; ascii?: boolean }
  | { kind: 'sequence' | 'choice'; parts: Part[] }
  | Repeat
  | Group
  | Look
  /** `options` is a group such as `(?i:…)`, whose flags are already applied. */
  | { kind: 'atomic' | 'absent' | 'options'; body: Part }
  | ({ kind: 'backreference'; ignoreCase: boolean; level?: string } & Reference)
  | ({ kind: 'conditional'; body: Part } & Reference)
  | { kind: 'call'; target: number | string };

export const EMPTY: Part = { kind: 'text', codes: [], case: 'exact' };

export function childrenOf(part: Part): readonly Part[] {
  return 'parts' in part ? part.parts : 'body' in part ? [part.body] : [];
}

export function mapChildren(part: Part, change: (child: Part) => Part): Part {
  if ('parts' in part) return { ...part, parts: part.parts.map(change) };
  return 'body' in part ? { ...part, body: change(part.body) } : part;
}

/** Whether `part` or anything written inside it passes the test. Calls are not followed. */
export function holds(part: Part, test: (inner: Part) => boolean): boolean {
  return test(part) || childrenOf(part).some((child) => holds(child, test));
}

export function visit(part: Part, action: (inner: Part) => void): void {
  action(part);
  for (const child of childrenOf(part)) visit(child, action);
}

export function classOf(members: CharSet, negated: boolean): Part {
  return { kind: 'set', set: negated ? members.complement() : members, form: negated ? 'negatedClass' : 'class' };
}

export function joined(kind: 'sequence' | 'choice', parts: Part[]): Part {
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? EMPTY);
}

export const byteLength = (codes: readonly number[]): number =>
  codes.reduce((bytes, code) => bytes + utf8Width(code), 0);
