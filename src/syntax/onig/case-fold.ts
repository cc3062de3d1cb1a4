// Literals and classes under `i`.

import { CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Chars, Node, Repeat } from '../../pattern/tree.js';
import { foldAscii } from '../ascii-classes.js';
import { characterItem, complementOf, itemNode, namedItem, spanOf } from '../nodes.js';
import type { Literal } from './character-escape.js';
import type { Members } from './flavour.js';
import { casesOf, type MultiFold, multiFoldOf, multiFoldsAt, multiFoldsIn } from './multi-folds.js';
import type { Letter, Reading } from './reading.js';

/** What one longer text weighs against a range of a set. */
const NODES_PER_FOLD = 20;

type NodeOf = (matched: CharSet) => Chars;

export function literalNode(reading: Reading, { point, span }: Literal, joined: boolean): Node {
  if (point > MAX_CODE_POINT) return itemNode(namedItem(CharSet.empty, span), CharSet.empty, false);
  const item = characterItem(point, span);
  if (!reading.options.ignoreCase) return itemNode(item, item.set, false);
  return foldedLetter(reading, { point, joined }, (set) => itemNode(item, set, true));
}

export function foldedLetter(reading: Reading, letter: Letter, nodeOf: NodeOf): Node {
  const { point } = letter;
  if (reading.options.asciiCase) return nodeOf(foldAscii(CharSet.of(point)));
  const fold = multiFoldOf(point);
  const single = nodeOf(fold?.characters ?? reading.tables.fold(casesOf(point), (cases) => cases));
  const expands = fold && (reading.flavour.expandsInLookbehind || !reading.insideLookbehind);
  const node = expands ? withLongerTexts(single, [fold], []) : single;
  reading.letters.set(node, letter);
  return node;
}

export function foldedClass(reading: Reading, members: Members, negated: boolean, nodeOf: NodeOf): Node {
  const { flavour, options, tables } = reading;
  const rule = options.asciiCase ? foldAscii : (): CharSet => flavour.foldClass(members);
  const set = tables.fold(members.set, rule, members.crossing.id);
  const folds = negated || options.asciiCase ? [] : multiFoldsIn(set);
  const single = nodeOf(negated ? complementOf(set) : CharSet.unionOf([set, ...folds.map((fold) => fold.characters)]));
  reading.expand(set.rangeCount + folds.length * NODES_PER_FOLD, spanOf(single));
  if (folds.length === 0 || !flavour.expandsClasses) return single;
  return withLongerTexts(single, folds, flavour.foldsInputInClass ? folds.flatMap(partlyFolded) : []);
}

/** `ffi` as `ﬀi` and `fﬁ`. */
function partlyFolded({ folded }: MultiFold): CharSet[][] {
  if (folded.length < 3) return [];
  const pairs = (at: number): MultiFold[] => multiFoldsAt(folded, at).filter((fold) => fold.folded.length === 2);
  return [
    ...pairs(0).map((pair) => [pair.characters, casesOf(folded[2])]),
    ...pairs(1).map((pair) => [casesOf(folded[0]), pair.characters]),
  ];
}

export function withLongerTexts(single: Chars, folds: MultiFold[], more: CharSet[][]): Node {
  const span = spanOf(single);
  const texts = [...folds.map(({ folded }) => folded.map(casesOf)), ...more];
  const branches = texts.map(
    (sets): Node => ({ type: 'sequence', items: sets.map((set) => letterOf(set, span)), span }),
  );
  return { type: 'alternation', branches: [single, ...branches], origin: 'fold', span };
}

function letterOf(set: CharSet, span: Span): Chars {
  const lowerCase = String.fromCodePoint(set.first as number)
    .toLowerCase()
    .codePointAt(0) as number;
  return itemNode(characterItem(set.has(lowerCase) ? lowerCase : (set.first as number), span), set, true);
}

/** Under `*` or `+`, a longer text that the class also matches letter by letter adds nothing. */
export function withoutNeedlessTexts(repeat: Repeat): Repeat {
  const { body, min, max } = repeat;
  if (body.type !== 'alternation' || body.origin !== 'fold' || min > 1 || max < Infinity) return repeat;
  const [single, ...texts] = body.branches as [Chars, ...Node[]];
  const isNeeded = (text: Node): boolean =>
    text.type === 'sequence' && text.items.some((item) => !(item as Chars).set.isSubsetOf(single.set));
  const branches = [single, ...texts.filter(isNeeded)];
  return { ...repeat, body: branches.length === 1 ? single : { ...body, branches } };
}
