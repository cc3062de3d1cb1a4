// Finds the constructs at fault. Both dialects read the same text, so nodes are paired by their spans.

import type { Dialect } from '../dialects/registry.js';
import { isAssertion } from '../pattern/assertions.js';
import { ASTRAL, CharSet, NEWLINE, SURROGATES } from '../pattern/char-set.js';
import { constructOf, excerpt } from '../pattern/constructs.js';
import type { Finding, Span } from '../pattern/finding.js';
import { append } from '../pattern/maps.js';
import { type Reach, rarity, reachOfAny } from '../pattern/reach.js';
import type { Compare } from '../pattern/settings.js';
import { sameShape, settleLineStarts } from '../pattern/shape.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { visible } from '../pattern/visible.js';
import { allNodes, childrenOf, nodesOfType } from '../pattern/walk.js';
import { writeTarget, writeTree } from '../syntax/write/index.js';
import { isSearchStart } from './calls.js';
import { contrast } from './contrast.js';
import { ruleDifferencesOf } from './rule-differences.js';

export interface Reading {
  dialect: Dialect;
  pattern: Pattern;
}

const MOST_FINDINGS = 4;
const QUANTIFIER = /(?:(?<!\\)[*+?]|\{[\d,]+\})[?+]?$/;

interface Suspect {
  node: Node;
  counterpart?: Node;
  /** The witness holds a character on which the two differ. */
  shown: boolean;
  reach: Reach;
}

/** The constructs that the two dialects read differently, those that the witness shows first. */
export function misreadings(from: Reading, to: Reading, alphabet: CharSet, witness?: string): Finding[] {
  const { source } = from.pattern;
  const seen = new Set<string>();
  const suspects = suspectsOf(from.pattern, to.pattern, alphabet, witness ?? '').filter(({ node }) => {
    const label =
      node.type === 'chars' && node.spelling?.form === 'literal'
        ? constructOf(node, source).code
        : excerpt(node, source);
    return !seen.has(label) && seen.add(label);
  });
  const codes = suspects.map(({ node }) => constructOf(node, source).code);
  // Every kind of cause is named, since one that is accepted must not hide another.
  const named = suspects.filter((_, index) => index < MOST_FINDINGS || codes.indexOf(codes[index]) === index);
  return named.map(({ node, counterpart, shown, reach }) => {
    const compared = comparedAt(node, from.pattern, alphabet);
    // `^` stands for `\G` only in a search from the start of the text.
    const spelling =
      childrenOf(node).length === 0 && !isSearchStart(node)
        ? respelling(node, to.dialect, compared, source)
        : undefined;
    // A report escapes what is invisible, and the escape would be taken for a part of the spelling.
    const help = spelling && visible(spelling) === spelling ? `write \`${spelling}\`` : crlfHint(node, to.dialect);
    return {
      code: constructOf(node, source).code,
      severity: witness !== undefined && shown ? 'error' : 'warning',
      message: `${excerpt(node, source)} ${contrast({ ...from, node }, { ...to, node: counterpart }, compared, witness)}`,
      span: node.span,
      ...(help && { help }),
      ...(spelling && { spelling }),
      reach,
    };
  });
}

function suspectsOf(from: Pattern, to: Pattern, alphabet: CharSet, witness: string): Suspect[] {
  const bySpan = new Map<number, Node[]>();
  const keyOf = ([start, end]: Span): number => (end - start) * (from.source.length + 1) + start;
  for (const node of allNodes(settleLineStarts(to.root, false))) {
    if (node.span) append(bySpan, keyOf(node.span), node);
  }
  const present = CharSet.fromText(witness);
  const leaves: Suspect[] = [];
  const structures: Suspect[] = [];
  for (const node of allNodes(settleLineStarts(from.root, false))) {
    if (!node.span || node.type === 'sequence') continue;
    const there = bySpan.get(keyOf(node.span)) ?? [];
    const compared = comparedAt(node, from, alphabet);
    if (there.some((other) => readAlike(node, other, compared))) continue;
    const counterpart = there.find((other) => other.type === node.type) ?? there[0];
    const differing = counterpart && differingCharacters(node, counterpart);
    const shown = differing === undefined || differing.overlaps(present);
    const reach = differing ? reachOfAny(differing.intersect(compared)) : 'plain';
    (childrenOf(node).length === 0 ? leaves : structures).push({ node, counterpart, shown, reach });
  }
  // A repeat or group is only to blame when nothing inside it is.
  const blamed = leaves.filter((leaf) => !leaf.counterpart || leaf.counterpart.type !== leaf.node.type);
  const own = structures.filter(({ node }) => !blamed.some((leaf) => within(leaf.node.span, node.span)));
  return [...leaves, ...own].sort((a, b) => Number(b.shown) - Number(a.shown) || rarity(a.reach) - rarity(b.reach));
}

/** A class of JavaScript's without `u` that has the halves of an emoji does not lack the emoji: that is `code-units`. */
function comparedAt(node: Node, { rules }: Pattern, alphabet: CharSet): CharSet {
  const hasHalves = rules.unit === 'codeUnit' && node.type === 'chars' && SURROGATES.isSubsetOf(node.set);
  return hasHalves ? alphabet.minus(ASTRAL) : alphabet;
}

function readAlike(a: Node, b: Node, alphabet: CharSet): boolean {
  if (a.type === 'chars') return b.type === 'chars' && a.set.equalsWithin(b.set, alphabet);
  if (isAssertion(a)) return isAssertion(b) && sameShape(a, b, { alphabet });
  if (a.type === 'repeat') return b.type === 'repeat' && a.min === b.min && a.max === b.max && a.lazy === b.lazy;
  if (a.type === 'alternation') return b.type === 'alternation' && a.branches.length === b.branches.length;
  return a.type === b.type;
}

function differingCharacters(a: Node, b: Node): CharSet | undefined {
  if (a.type === 'chars' && b.type === 'chars') return a.set.xor(b.set);
  if (a.type === 'boundary' && b.type === 'boundary') return a.word.xor(b.word);
  if (!isAssertion(a) || !isAssertion(b)) return undefined;
  if (a.type === 'line' && b.type === 'line' && Boolean(a.notAtEnd) === Boolean(b.notAtEnd) && a.crlf === b.crlf)
    return a.terminators.xor(b.terminators);
  const terminators = [a, b].flatMap((node) => {
    if (node.type === 'line') return [node.terminators];
    return node.type === 'anchor' && node.kind === 'finalNewline' ? [NEWLINE] : [];
  });
  return terminators.length > 0 ? CharSet.unionOf(terminators) : undefined;
}

/** For a line anchor that also knows `\r`, where the target has a mode that comes close. */
export function crlfHint(node: Node, to: Dialect): string | undefined {
  const flag = Object.keys(to.flags).find((letter) => to.flags[letter] === 'crlf');
  if (!flag || node.type !== 'line' || !node.terminators.has(0x0d)) return undefined;
  return `under \`(?m${flag})\` a line also ends at \\r, though none starts or ends between \\r and \\n`;
}

function within(inner: Span | undefined, outer: Span | undefined): boolean {
  return inner !== undefined && outer !== undefined && outer[0] <= inner[0] && inner[1] <= outer[1];
}

/** How the target spells this one construct, where that is short and needs no flag. */
function respelling(node: Node, to: Dialect, alphabet: CharSet, source: string): string | undefined {
  if (node.type === 'chars' ? node.spelling?.caseless || !node.set.overlaps(alphabet) : !isAssertion(node))
    return undefined;
  const [writing] = writeTree(node, writeTarget(to, alphabet, source)).writings;
  const usable =
    writing && !writing.flags && writing.pattern.length <= 40 && !/^\(\?[a-zA-Z-]+\)|\p{Cc}/u.test(writing.pattern);
  return usable && writing.pattern !== source.slice(...(node.span as Span)) ? writing.pattern : undefined;
}

/** Where the two engines run this same tree by different rules. */
export function ruleDifferences(from: Reading, to: Reading, compare: Compare, alphabet: CharSet): Finding[] {
  const { root, rules } = from.pattern;
  return ruleDifferencesOf(root, rules, to.pattern.rules, compare, alphabet)
    .slice(0, MOST_FINDINGS)
    .map(({ code, node, difference }) => ({
      code,
      severity: 'error',
      message: `${from.dialect.title} and ${to.dialect.title} differ in ${difference}`,
      span: node.span,
    }));
}

/** Why the target's reader turned the text down, widened to the source's construct at that place. */
export function rejectedConstruct(from: Reading, to: Dialect, error: { message: string; span?: Span }): Finding {
  const { root, source } = from.pattern;
  const [start, end] = error.span ?? [0, source.length];
  const opensThere = ({ span, type }: Node): boolean =>
    type !== 'sequence' && type !== 'alternation' && span !== undefined && span[0] <= start && start < span[1];
  // An error about a whole repeat is about its count, not about what it repeats.
  const repeat = nodesOfType(root, 'repeat').find(({ span }) => span?.[0] === start && span[1] === end);
  const node = repeat ?? allNodes(root).findLast(opensThere);
  const plainGroup = /\(\?[a-z-]*[:)]|\(\?#/y;
  plainGroup.lastIndex = Math.max(0, source.lastIndexOf('(', start));
  const opener = plainGroup.exec(source);
  if (!repeat && opener && start < plainGroup.lastIndex) {
    const span: Span = [opener.index, plainGroup.lastIndex];
    return {
      code: 'group',
      severity: 'error',
      message: `${to.title} has no ${excerpt({ span }, source)}: ${error.message}`,
      span,
    };
  }
  let span: Span =
    node && childrenOf(node).length > 0 && node.type !== 'look' ? [start, end] : (node?.span ?? [start, end]);
  if (repeat) span = [end - (QUANTIFIER.exec(source.slice(start, end))?.[0].length ?? end - start), end];
  return {
    code: node ? constructOf(node, source).code : 'syntax',
    severity: 'error',
    message: `${to.title} does not accept ${excerpt({ span }, source)}: ${error.message}`,
    span,
  };
}
