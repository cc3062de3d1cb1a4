// Onigmo steps back by a fixed number of characters, so that number must be known for each alternative.

import { CharSet } from '../../pattern/char-set.js';
import { characterSets } from '../../pattern/measure.js';
import type { Look, Node } from '../../pattern/tree.js';
import { childrenOf, nodesOfType } from '../../pattern/walk.js';
import { caselessTexts, spanOfText, type Text } from '../../syntax/onig/caseless-text.js';
import { multiFoldOf, multiFoldsWithin } from '../../syntax/onig/multi-folds.js';
import { type Reading, reject } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';
import { firstUnevenFold, MAX_SPELLINGS, spellingsAt } from './fold-caveats.js';

const REFUSED: Partial<Record<Node['type'], string>> = {
  atomic: 'an atomic group, a possessive repeat or \\R',
  opaque: '\\X',
  absence: 'the absence operator',
  backreference: 'a backreference',
  conditional: 'a conditional',
};

export const refusedBehind = ({ type }: Node): string | undefined => REFUSED[type];

export function checkLookbehind({ body }: Look, reading: Reading, calls: CallGraph): void {
  for (const call of nodesOfType(body, 'call')) {
    reading.caveat('the engine may misjudge the length of a call inside a lookbehind', call);
  }
  const lengths = new Lengths(reading, calls);
  const branches = reading.branchesOf(body);
  for (const branch of branches) lengths.of(branch);
  // It steps back by two for the `ss` of a class, and is then content with one `ß`: `(?<!\p{L})a` fails on "ß a".
  if (branches.length > 1 && body.type === 'alternation' && body.origin === 'fold') {
    const message =
      'with case ignored, the engine steps back too far for the letters of this class that fold to several';
    reading.caveat(message, body, multiFoldsWithin(CharSet.unionOf(characterSets(body))));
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

  private ofText(text: Text): number {
    const { points, nodes } = text;
    const at = firstUnevenFold(points);
    if (at >= 0 && spellingsAt(points, at) <= MAX_SPELLINGS) {
      this.reading.findings.push({
        code: 'ruby-version',
        severity: 'note',
        message:
          'older Rubies, such as 3.3.6 and 3.4.1, can raise an error for this on text beyond ASCII (ss is also ß)',
        span: spanOfText(text),
        help: 'write one of the letters as a class, such as [s]',
      });
    }
    const expanded = nodes.find((_, index) => multiFoldOf(points[index]));
    if (expanded) {
      this.reading.caveat('the engine steps back too far for this caseless letter', expanded);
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
    const ofTexts = caselessTexts(items, this.reading).reduce((sum, text) => sum + this.ofText(text), 0);
    return items.reduce((sum, item) => sum + (this.reading.letters.has(item) ? 0 : this.of(item)), ofTexts);
  }
}

function uneven(node: Node): never {
  return reject('a lookbehind must have a fixed length, or be alternatives that each have one', node);
}
