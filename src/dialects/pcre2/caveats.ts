// What PCRE2 rejects beyond its grammar, and where it does not do what the tree says.

import { chars, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { endSetOf, rewriteWithNeighbours } from '../../pattern/neighbours.js';
import type { Chars, Look, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains, nodesOfType } from '../../pattern/walk.js';
import type { Member } from '../../syntax/perl/flavour.js';
import { ANY_LENGTH, type Measure, measureWith } from '../../syntax/perl/groups.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { has, mayLack, requires } from '../../syntax/releases.js';
import { CHANGES } from './releases.js';

const WIDE = CharSet.range(0x100, 0xd7ff).union(CharSet.range(0xe000, 0x10ffff));
const FIRST_LIST = CharSet.range(0x100, 0x7fff);
const FEWEST_LISTED = 5;
const TAKEN_FOR_DISJOINT: ReadonlyMap<string, readonly string[]> = new Map([
  ['.', ['\\R']],
  ['\\N', ['\\R']],
  ['\\R', ['.', '\\N', '\\s']],
  ['\\S', ['\\R', '\\h', '\\v']],
  ['\\h', ['\\S']],
  ['\\v', ['\\S']],
]);
const LONGEST_VARYING = 255;
const LONGEST_FIXED = 65_535;

/** PCRE read `[\w-+]` as three members, and so do most other engines. */
export function checkDashAfterClass(scanner: Scanner, { item }: Member): void {
  const end = scanner.at;
  const dash = scanner.attempt(() => {
    scanner.skipSpace();
    const isApart = scanner.at > end;
    const found = scanner.eatMatch(/-(?=[^\]])/y);
    return found && !(isApart && requires(CHANGES.quotedDash, scanner.spanFrom(item.span[0]))) ? found : undefined;
  });
  if (!dash) return;
  const written = scanner.source.slice(item.span[0], end);
  scanner.fail(`a range cannot start at ${written}; for a plain hyphen, write ${written}\\-`, item.span[0]);
}

/** The least and the most characters that PCRE2 reckons with. */
const lengthOf: Measure = measureWith((node, scanner) => {
  if (node.type === 'opaque') return /grapheme|byte/.test(node.construct) ? ANY_LENGTH : { min: 0, max: 0 };
  if (node.type !== 'repeat') return undefined;
  const isLookahead = node.body.type === 'look' && !node.body.behind && node.body.span?.[0] === node.span?.[0];
  return !isLookahead && Math.max(node.max, lengthOf(node.body, scanner).max) === Infinity ? ANY_LENGTH : undefined;
});

function hasVaryingRepeat(node: Node): boolean {
  if (node.type === 'look' || (node.type === 'repeat' && node.body.type === 'look' && !node.body.behind)) return false;
  return (node.type === 'repeat' && node.min !== node.max) || childrenOf(node).some(hasVaryingRepeat);
}

export function checkLookbehind(scanner: Scanner, look: Look, branches: Node[]): void {
  const [start, end] = look.span as Span;
  scanner.deferred.push(() => {
    scanner.at = end;
    for (const branch of branches) {
      const { min: least, max: most } = lengthOf(branch, scanner);
      if (most > (least === most ? LONGEST_FIXED : LONGEST_VARYING)) {
        scanner.fail(
          `each branch of a lookbehind must have one length in PCRE2, or from 10.43 on at most ${LONGEST_VARYING} characters`,
          start,
        );
      }
      if (least === most && !hasVaryingRepeat(branch)) continue;
      requires(CHANGES.lookbehind, [start, end]);
      if (least === most) continue;
      if (contains(branch, ({ type }) => ['look', 'anchor', 'line', 'boundary', 'atomic'].includes(type))) {
        scanner.caveat('releases of PCRE2 differ in how far a lookbehind of varying length sees', start);
      }
    }
  });
}

export function addCaveats(root: Node, scanner: Scanner): void {
  for (const look of nodesOfType(root, 'look')) {
    const [keep] = nodesOfType(look, 'keep');
    if (keep) requires(CHANGES.keepInLook, keep.span as Span);
  }
  for (const node of nodesOfType(root, 'backreference'))
    if (node.groups.length > 1)
      scanner.caveat('of the groups that share a name, PCRE2 tries only the first that has matched', node);
  for (const { spelling, span } of nodesOfType(root, 'chars')) {
    const items = spelling?.form === 'bracket' ? spelling.items.filter(({ kind }) => kind === 'named') : [];
    const texts = items.map((item) => scanner.textOf(item));
    const flips = items.findIndex((item) => !item.property && WIDE.isSubsetOf(item.set));
    const disturbs = (text: string, index: number): boolean =>
      items[index].property !== undefined || /^\\[pP]/.test(text) || (index > flips && /^\[:\w/.test(text));
    if (flips < 0 || !texts.some(disturbs) || !mayLack(CHANGES.negatedMembers, span as Span)) continue;
    const message =
      'before 10.45, PCRE2 can lose what a negated class holds above U+00FF when it stands beside this one';
    scanner.caveat(message, span, WIDE);
  }
  if (/\\[Rhv]/.test(scanner.source)) warnOfPossessives(root, scanner);
  for (const node of nodesOfType(root, 'chars')) warnOfLostRange(node, scanner);
}

/** PCRE2 makes a repeat possessive if what follows cannot match the same, and its table of that has mistakes. */
function warnOfPossessives(root: Node, scanner: Scanner): void {
  const charactersOf = (node: Node): CharSet => endSetOf(node, 'first').set;
  const byText = new Map(allNodes(root).map((node) => [scanner.textOf(node), node]));
  // With something after it, the end of the pattern is no unknown neighbour.
  rewriteWithNeighbours(sequence([root, chars(CharSet.empty)]), (node, { after = CharSet.all }) => {
    if (node.type !== 'repeat' || node.min === node.max) return node;
    const others = (TAKEN_FOR_DISJOINT.get(scanner.textOf(node.body)) ?? []).flatMap((text) => byText.get(text) ?? []);
    const shared = CharSet.unionOf(others.map(charactersOf)).intersect(charactersOf(node.body)).intersect(after);
    const message = 'PCRE2 makes this repeat possessive, though what follows it can match the same character';
    if (!shared.isEmpty) scanner.caveat(message, node, shared);
    return node;
  });
}

/** A class of many ranges is kept as lists, and the first list is dropped if it is just one range from its start. */
function warnOfLostRange({ spelling, span }: Chars, scanner: Scanner): void {
  if (spelling?.form !== 'bracket') return;
  const written = CharSet.unionOf(spelling.items.flatMap(({ kind, set }) => (kind === 'named' ? [] : set)));
  const listed = (spelling.caseless ? foldSimple(written) : written).intersect(WIDE);
  const lost = listed.intersect(FIRST_LIST);
  if (listed.rangeCount < FEWEST_LISTED || lost.rangeCount !== 1 || lost.first !== FIRST_LIST.first) return;
  if (has(CHANGES.longClasses, span as Span))
    scanner.caveat('from 10.45 on, PCRE2 can lose what this class holds from U+0100 to U+7FFF', span, lost);
}
