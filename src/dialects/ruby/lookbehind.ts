// Onigmo steps back by a fixed number of characters, so that number must be known for each alternative.
import { CharSet } from '../../pattern/char-set.js';
import type { Look, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf } from '../../pattern/walk.js';
import { caselessTexts, type Text } from '../../syntax/onig/caseless-text.js';
import { casesOf, multiFoldOf, multiFoldsAt } from '../../syntax/onig/multi-folds.js';
import { type Reading, reject, spanOf } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';

/** Onigmo writes out a caseless string's other spellings as alternatives, up to this many. */
export const MAX_SPELLINGS = 8;

export function checkLookbehind(look: Look, reading: Reading, calls: CallGraph): void {
  for (const node of allNodes(look.body)) {
    const refused = calls.step(node, () => refusedConstruct(node, look.negated));
    if (refused) reject(`a lookbehind cannot hold ${refused}`, node);
    if (node.type === 'call') {
      reading.quirk('the engine may misjudge the length of a call inside a lookbehind', spanOf(node), CharSet.all);
    }
  }
  const { body } = look;
  const lengths = new Lengths(reading, calls);
  const [text] = caselessTexts(body.type === 'sequence' ? body.items : [body], reading);
  if (text?.nodes.length === (body.type === 'sequence' ? body.items.length : 1)) lengths.ofText(text, true);
  else for (const branch of body.type === 'alternation' ? body.branches : [body]) lengths.of(branch);
}

function refusedConstruct(node: Node, negated: boolean): string | undefined {
  switch (node.type) {
    case 'capture':
      return negated ? 'a capture group, when it is negative' : undefined;
    case 'look':
      return node.behind ? undefined : 'a lookahead';
    case 'anchor':
      return node.kind === 'textEnd' || node.kind === 'finalNewline' ? '\\z or \\Z' : undefined;
    case 'atomic':
      return 'an atomic group, a possessive repeat or \\R';
    case 'opaque':
      return '\\X';
    case 'absence':
      return 'the absence operator';
    case 'backreference':
    case 'conditional':
      return `a ${node.type}`;
    default:
      return undefined;
  }
}

class Lengths {
  constructor(
    private readonly reading: Reading,
    private readonly calls: CallGraph,
  ) {}

  of(node: Node): number {
    return this.calls.step(node, () => this.measure(node));
  }

  /** `isWhole`: the text is all of the lookbehind, so that its spellings become the lookbehind's alternatives. */
  ofText({ points, nodes }: Text, isWhole: boolean): number {
    const at = points.findIndex((point, index) => multiFoldOf(point) || multiFoldsAt(points, index).length > 0);
    if (at >= 0 && spellingsAt(points, at) <= MAX_SPELLINGS) {
      const becomesAlternatives = isWhole && at === 0 && (points.length === 1 || !multiFoldOf(points[0]));
      if (!becomesAlternatives) {
        const message = 'with case ignored, this text has spellings of several lengths (ss is also ß)';
        reject(`${message}, which a lookbehind cannot hold; write one letter as a class, such as [s]`, nodes[at]);
      }
    }
    const expanded = nodes.find((_, index) => multiFoldOf(points[index]));
    if (expanded) {
      this.reading.quirk('the engine steps back too far for this caseless letter', spanOf(expanded), CharSet.all);
    }
    return points.reduce((sum, point) => sum + (multiFoldOf(point)?.folded.length ?? 1), 0);
  }

  private measure(node: Node): number {
    if (this.reading.letters.has(node)) return this.ofItems([node]);
    switch (node.type) {
      case 'chars':
        return 1;
      case 'sequence':
        return this.ofItems(node.items);
      case 'capture':
      case 'atomic':
        return this.of(node.body);
      case 'alternation':
      case 'conditional': {
        const [first, ...others] = childrenOf(node).map((branch) => this.of(branch));
        return others.every((length) => length === first) ? first : uneven(node);
      }
      case 'repeat':
        return node.min === node.max ? this.of(node.body) * node.min : uneven(node);
      case 'call':
        return this.calls.isRecursive(node) ? uneven(node) : this.of(this.calls.target(node.group));
      case 'backreference':
      case 'opaque':
        return uneven(node);
      default:
        return 0;
    }
  }

  private ofItems(items: readonly Node[]): number {
    const ofTexts = caselessTexts(items, this.reading).reduce((sum, text) => sum + this.ofText(text, false), 0);
    return items.reduce((sum, item) => sum + (this.reading.letters.has(item) ? 0 : this.of(item)), ofTexts);
  }
}

export function spellingsAt(points: readonly number[], at: number): number {
  const fold = multiFoldOf(points[at]);
  if (fold) return fold.folded.reduce((product, point) => product * casesOf(point).size, 1) + fold.characters.size;
  return multiFoldsAt(points, at).reduce((sum, { characters }) => sum + characters.size, casesOf(points[at]).size);
}

function uneven(node: Node): never {
  return reject('a lookbehind must have a fixed length, or be alternatives that each have one', node);
}
