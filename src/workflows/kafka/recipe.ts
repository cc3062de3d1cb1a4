// Without lookarounds an exclusion takes hundreds of characters. A broad subscription and a list of what to leave out
// say the same in a few.

import type { Model } from '../../compare/automata/types.js';
import { chars, repeat, sequence } from '../../pattern/build.js';
import { NEWLINE } from '../../pattern/char-set.js';
import type { Look, Node } from '../../pattern/tree.js';
import { branchesOf, contains } from '../../pattern/walk.js';
import { writeTarget, writeTree } from '../../syntax/write/index.js';
import { agreementOf } from './agreement.js';
import { NAME_CHARACTERS } from './names.js';
import type { ResolvedRequest } from './request.js';
import type { Recipe } from './result.js';
import { Selector } from './selector.js';
import type { NoSpelling } from './spellings.js';

type Spell = (part: Selector) => Promise<{ pattern: string } | NoSpelling>;

const ANYTHING = repeat(chars(NEWLINE.complement()), 0, Infinity);
const MOST_EXCLUDED = 8;

export async function findRecipe(
  meant: Selector,
  settings: ResolvedRequest,
  spell: Spell,
): Promise<Recipe | undefined> {
  const { ruby } = settings;
  const inRuby = (pattern: string, flags = ''): Selector => new Selector(ruby, { pattern, flags }, 'anywhere');
  const target = writeTarget(ruby, NAME_CHARACTERS, meant.text.pattern);
  for (const trees of splits((meant.model as Model).root)) {
    const parts: string[] = [];
    for (const tree of trees) {
      const [text] = writeTree(tree, target).writings;
      const spelled = text && (await spell(inRuby(text.pattern, text.flags)));
      if (!spelled || 'reason' in spelled) break;
      parts.push(spelled.pattern);
    }
    if (parts.length < trees.length) continue;
    const [pattern, ...exclude] = parts;
    const together = inRuby(`\\A(?!${exclude.join('|')})${pattern}`);
    if ((await agreementOf(meant, together, settings)).verdict !== 'portable') continue;
    // librdkafka splits the list at every comma, even one in a count.
    return { pattern, exclude, ...(!exclude.join('').includes(',') && { blacklist: exclude.join() }) };
  }
  return undefined;
}

/** Guesses at a broad tree and those to exclude. A blacklist hides topics from the whole client, so narrow ones go first. */
function* splits(root: Node): Generator<Node[]> {
  const items = itemsOf(root).flatMap(untempered);
  const kept = (part: readonly Node[]): Node[] => part.filter((item) => !isExclusion(item));
  for (const narrow of [true, false]) {
    const excluded = items.flatMap((item, index) => {
      if (!isExclusion(item)) return [];
      const before = item.behind && !narrow ? [] : kept(items.slice(0, index));
      const after = item.behind ? kept(items.slice(index + 1)) : [];
      return branchesOf(item.body).map((branch) => sequence([...before, branch, ...after]));
    });
    if (excluded.length === 0 || excluded.length > MOST_EXCLUDED) return;
    yield [sequence(kept(items)), ...excluded];
    if (!items.some((item) => isExclusion(item) && item.behind)) return;
  }
}

function isExclusion(node: Node): node is Look & { negated: true } {
  return node.type === 'look' && node.negated;
}

/** A group that holds an exclusion is opened. */
function itemsOf(node: Node): Node[] {
  if (node.type === 'capture' && contains(node, isExclusion)) return itemsOf(node.body);
  return node.type === 'sequence' ? node.items.flatMap(itemsOf) : [node];
}

/** `((?!x).)*` as `(?!.*x).*`. */
function untempered(node: Node): Node[] {
  if (node.type !== 'repeat') return [node];
  const [look, ...rest] = itemsOf(node.body);
  if (!look || !isExclusion(look) || look.behind) return [node];
  return [
    { ...look, body: sequence([ANYTHING, look.body]) },
    { ...node, body: sequence(rest) },
  ];
}
