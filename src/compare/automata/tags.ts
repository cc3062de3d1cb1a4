// A tag is a position that a parse records: an end of the match or of a group.
import type { Term, Terms } from './terms.js';

export type Tag = number;
/** Bit `tag` is set for each member. */
export type Tags = bigint;

export const MAX_GROUP = 1000;
export const MATCH_START: Tag = 0;
export const MATCH_END: Tag = 1;
export const groupStart = (group: number): Tag => 2 * group;
export const groupEnd = (group: number): Tag => 2 * group + 1;
export const tagsOf = (tag: Tag): Tags => 1n << BigInt(tag);
export const hasTag = (tags: Tags, tag: Tag): boolean => tags !== 0n && (tags & tagsOf(tag)) !== 0n;

export function listTags(tags: Tags): Tag[] {
  return [...tags.toString(2)].reverse().flatMap((bit, tag) => (bit === '1' ? [tag] : []));
}

/** The tags that every parse of `term` writes. */
export function alwaysWritten(term: Term): Tags {
  if (term.tags === 0n) return 0n;
  switch (term.kind) {
    case 'write':
      return term.tags;
    case 'sequence':
      return term.items.reduce((tags, item) => tags | alwaysWritten(item), 0n);
    case 'alternation':
      return term.branches.reduce((tags, branch) => tags & alwaysWritten(branch), term.tags);
    case 'repeat':
      return term.min > 0 ? alwaysWritten(term.body) : 0n;
    default:
      return 'body' in term ? alwaysWritten(term.body) : 0n;
  }
}

export function withoutTags(terms: Terms, term: Term): Term {
  if (term.tags === 0n) return term;
  if (term.kind === 'write' || term.kind === 'clear') return terms.empty;
  return terms.withParts(term, (part) => withoutTags(terms, part));
}
