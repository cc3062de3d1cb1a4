// Onigmo assumes a caseless string to be as long, in bytes, as its folded text. It then looks for what comes
// next, or for the start of a match that must reach the end, at the wrong distance: `/ak\z/i` fails when
// the k is the Kelvin sign.

import { longerCaseCanMislead } from '../../engines/ruby/starts.js';
import { ASCII, CharSet, utf8Width } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { remembered } from '../../pattern/memo.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Alternation, Node } from '../../pattern/tree.js';
import { childrenOf, isAnchor, itemsOf } from '../../pattern/walk.js';
import { spanOf } from '../../syntax/nodes.js';
import { caselessTexts, spanOfText, type Text } from '../../syntax/onig/caseless-text.js';
import { casesOf, multiFoldOf, multiFoldsAt, multiFoldsIn } from '../../syntax/onig/multi-folds.js';
import type { Reading } from '../../syntax/onig/reading.js';
import { hex } from '../../syntax/spellings.js';

/** Onigmo writes out a caseless string's other spellings as alternatives, up to this many. */
export const MAX_SPELLINGS = 8;

/** The capitals that are shorter than their folds. */
const SHORT_CAPITALS = CharSet.of(0x23a, 0x23e);

/** The most bytes that the engine allows for one character of a class. */
const LONGEST_CHARACTER = 4;

const bytesOf = (points: readonly number[]): number => points.reduce((sum, point) => sum + utf8Width(point), 0);

interface Place {
  /** What comes before has a greatest length. */
  bounded: boolean;
  /** Something that the search may look for follows within a greatest length. */
  beforeLandmark: boolean;
}

/** Of a letter's cases, those that can make the search miss a match. */
type Misleading = (cases: CharSet) => CharSet;

export function findByteLengthCaveats(root: Node, reading: Reading, whole: PatternText): void {
  // Which landmark the search chooses is asked of the engine, and only about a letter that stands before one.
  let canMislead: boolean | undefined;
  const misleading = (cases: CharSet): CharSet => {
    const longer = longerCases(cases);
    if (!longer.isEmpty) canMislead ??= longerCaseCanMislead(whole);
    return canMislead ? longer : CharSet.empty;
  };
  const startsAtTextStart = isAnchor(itemsOf(root)[0], 'textStart');
  // Each node is asked about once for every level above it.
  const consumes = remembered(
    (node: Node): boolean => node.type === 'chars' || (node.type !== 'look' && childrenOf(node).some(consumes)),
  );
  // The engine knows the length of a reference, so only a loop is sure to have no bound.
  const isUnbounded = remembered((node: Node): boolean => {
    if (node.type === 'look' || (node.type === 'repeat' && node.max === 0)) return false;
    return (node.type === 'repeat' && node.max === Infinity && consumes(node)) || childrenOf(node).some(isUnbounded);
  });

  const hasLandmark = remembered((node: Node): boolean => {
    if (node.type === 'anchor') return !startsAtTextStart && (node.kind === 'textEnd' || node.kind === 'finalNewline');
    if (node.type === 'chars') return reading.letters.has(node) || node.set.isSubsetOf(ASCII) || node.set.size === 1;
    if (node.type === 'repeat' && node.min < (node.max === Infinity ? 2 : 1)) return false;
    if (node.type === 'look' && (node.behind || node.negated)) return false;
    return node.type === 'call' || childrenOf(node).some(hasLandmark);
  });

  const visitItems = (items: readonly Node[], place: Place): void => {
    const unbounded = items.map(isUnbounded);
    const beforeLandmark = items.map(() => place.beforeLandmark);
    for (let i = items.length - 2; i >= 0; i--) {
      beforeLandmark[i] = hasLandmark(items[i + 1]) || (!unbounded[i + 1] && beforeLandmark[i + 1]);
    }
    const texts = new Map(caselessTexts(items, reading).map((text) => [text.nodes[0], text]));
    let { bounded } = place;
    items.forEach((item, i) => {
      const text = texts.get(item);
      if (text)
        checkText(text, { bounded, beforeLandmark: beforeLandmark[i + text.nodes.length - 1] }, misleading, reading);
      else if (!reading.letters.has(item)) visit(item, { bounded, beforeLandmark: beforeLandmark[i] });
      bounded &&= !unbounded[i];
    });
  };

  const visit = (node: Node, place: Place): void => {
    if (node.type === 'sequence') visitItems(node.items, place);
    else if (reading.letters.has(node)) visitItems([node], place);
    else if (node.type === 'alternation' && node.origin === 'fold') {
      if (place.bounded && place.beforeLandmark) checkClass(node, misleading, reading);
    } else {
      const isEndless = node.type === 'repeat' && node.max === Infinity;
      const inner = {
        bounded: place.bounded && !isEndless,
        beforeLandmark: place.beforeLandmark && node.type !== 'look',
      };
      for (const child of childrenOf(node)) visit(child, inner);
    }
  };

  visit(root, { bounded: true, beforeLandmark: false });
}

/** Where a text first has a spelling with another number of characters; -1 for nowhere. */
export function firstUnevenFold(points: readonly number[]): number {
  return points.findIndex((point, at) => multiFoldOf(point) || multiFoldsAt(points, at).length > 0);
}

export function spellingsAt(points: readonly number[], at: number): number {
  const fold = multiFoldOf(points[at]);
  if (fold) return fold.folded.reduce((product, point) => product * casesOf(point).size, 1) + fold.characters.size;
  return multiFoldsAt(points, at).reduce((sum, { characters }) => sum + characters.size, casesOf(points[at]).size);
}

function checkText(text: Text, { bounded, beforeLandmark }: Place, misleading: Misleading, reading: Reading): void {
  const { points } = text;
  // Here the engine cuts the string, to write out the spellings of another length.
  const cut = firstUnevenFold(points);
  const misjudged = points.map((point, at) => {
    const fold = multiFoldOf(point);
    if (!fold) {
      const cases = casesOf(point);
      const isMeasured = bounded && (beforeLandmark || at < cut);
      return cases.overlaps(SHORT_CAPITALS)
        ? cases.intersect(SHORT_CAPITALS)
        : isMeasured
          ? misleading(cases)
          : CharSet.empty;
    }
    const isWrittenOut = at === cut && spellingsAt(points, at) <= MAX_SPELLINGS;
    return !isWrittenOut && bytesOf(fold.folded) > utf8Width(fold.characters.first as number)
      ? fold.characters
      : CharSet.empty;
  });
  addCaveat(CharSet.unionOf(misjudged), spanOfText(text), reading);
}

/** A class stands for the folded texts of its members too, and is measured by the longest. */
function checkClass(node: Alternation, misleading: Misleading, reading: Reading): void {
  const [single] = node.branches;
  const texts = single.type === 'chars' ? multiFoldsIn(single.set).map(({ folded }) => folded) : [];
  const measured = Math.max(LONGEST_CHARACTER, ...texts.map(bytesOf));
  const lastCase = (point: number): number => Math.max(...casesOf(point).codePoints());
  const outgrowing = texts.filter((points) => bytesOf(points.map(lastCase)) > measured);
  addCaveat(CharSet.unionOf(outgrowing.flat().map((point) => misleading(casesOf(point)))), spanOf(node), reading);
}

function addCaveat(characters: CharSet, span: Span, reading: Reading): void {
  if (characters.isEmpty) return;
  const example = `U+${hex(characters.first as number, 4)}`;
  reading.caveat(`with case ignored, the engine misjudges the length of ${example} here`, span, characters);
}

function longerCases(cases: CharSet): CharSet {
  const shortest = utf8Width(cases.first as number);
  return CharSet.of(...[...cases.codePoints()].filter((point) => utf8Width(point) > shortest));
}
