// .NET, and JavaScript without `u`, see an astral character as two units. To compare them with an engine that
// sees one, both trees are put in terms of UTF-16 units.
import { defineAssertion, isAssertion } from '../pattern/assertions.js';
import { ahead, alternation, behind, chars, repeat, sequence } from '../pattern/build.js';
import { ASTRAL, CharSet, SURROGATES } from '../pattern/char-set.js';
import { entryOf } from '../pattern/maps.js';
import { characterSets, mayBeEmpty } from '../pattern/measure.js';
import type { Node } from '../pattern/tree.js';
import { contains, rewrite } from '../pattern/walk.js';
import type { Target } from '../syntax/dialect.js';
import type { Model, Question } from './automata/types.js';

export const HIGH_SURROGATES: CharSet = CharSet.range(0xd800, 0xdbff);
export const LOW_SURROGATES: CharSet = CharSet.range(0xdc00, 0xdfff);
const EMOJI = CharSet.of(0x1f600);

export function splitsPairs(models: readonly Model[], alphabet: CharSet): boolean {
  return models.some((model) => model.rules.unit === 'codeUnit') && alphabet.overlaps(ASTRAL);
}

export const whoSplits = ({ title, syntax }: Target): string =>
  syntax.codeUnits ? title : 'without the flag u, JavaScript';

/** The units that text in `alphabet` may hold. */
export function unitsIn(alphabet: CharSet): CharSet {
  return alphabet.overlaps(ASTRAL) ? alphabet.minus(ASTRAL).union(SURROGATES) : alphabet;
}

/** Whether the model neither consumes an astral character nor can match between its halves. */
export function ignoresAstral({ root, rules }: Model, everyStart = false): boolean {
  const beyond = rules.unit === 'codeUnit' ? ASTRAL.union(SURROGATES) : ASTRAL;
  if (characterSets(root).some((set) => set.overlaps(beyond))) return false;
  if (contains(root, (node) => node.type === 'opaque' || node.type === 'absence')) return false;
  const holdsMidPair = (node: Node): boolean =>
    (node.type === 'look' && node.negated) || (node.type === 'boundary' && node.kind !== 'any');
  return !mayBeEmpty(root) || !(everyStart || contains(root, holdsMidPair));
}

export function inCodeUnits<Asked extends Pick<Question, 'alphabet' | 'domain' | 'everyStart' | 'mode'>>(
  models: readonly Model[],
  question: Asked,
): { models: Model[]; question: Asked } {
  const all = question.alphabet.intersect(ASTRAL);
  // One astral character stands for all when no set tells them apart.
  const uniform = models
    .flatMap((model) => characterSets(model.root))
    .every((set) =>
      [all, HIGH_SURROGATES, LOW_SURROGATES].every((part) => part.isSubsetOf(set) || !part.overlaps(set)),
    );
  const astral = !uniform ? all : EMOJI.isSubsetOf(all) ? EMOJI : CharSet.of(all.first as number);
  const alphabet = question.alphabet.minus(ASTRAL).union(astral);
  const bySet = new Map<string, Node>();
  const expand = (root: Node): Node =>
    rewrite(root, (node) => {
      if (node.type === 'chars') {
        return entryOf(bySet, node.set.key, () => unitsOf(node.set.intersect(alphabet)));
      }
      return isAssertion(node) && node.type !== 'anchor' ? expand(defineAssertion(node)) : node;
    });
  const domain = expand(question.domain ?? repeat(chars(alphabet), 0, Infinity));
  const isWhole = behind(chars(HIGH_SURROGATES), true);
  const offsets = question.mode === 'offset' || question.mode === 'sticky' ? isWhole : undefined;
  const hidesStarts = question.everyStart && question.mode === 'search';
  const inUnits = ({ root, rules }: Model): Model => {
    if (rules.unit === 'codeUnit') return { rules, root: hidesStarts ? withoutHiddenStarts(root) : root };
    return { rules, root: sequence([isWhole, expand(root)]) };
  };
  return {
    models: models.map(inUnits),
    question: { ...question, domain, offsets, alphabet: CharSet.unionOf(characterSets(domain)) },
  };
}

/**
 * `[^a]+` also matches from the second half of a pair, but a search meets the match from the first half before it.
 * Only the step past an empty match could begin a search between the halves.
 */
function withoutHiddenStarts(root: Node): Node {
  if (mayBeEmpty(root) || contains(root, (node) => 'groups' in node)) return root;
  const ungrouped = rewrite(root, (node) => (node.type === 'capture' ? node.body : node));
  return sequence([behind(sequence([ahead(ungrouped), chars(HIGH_SURROGATES)]), true), root]);
}

export function unitsOf(set: CharSet): Node {
  const highsByLows = new Map<string, { highs: number[]; lows: CharSet }>();
  for (let high = 0; high < 0x400 && set.overlaps(ASTRAL); high++) {
    const base = 0x10000 + high * 0x400;
    const block = set.intersect(CharSet.range(base, base + 0x3ff));
    if (block.isEmpty) continue;
    const lows = new CharSet(block.edges.map((edge) => edge - base + 0xdc00));
    const entry = highsByLows.get(lows.key) ?? { highs: [], lows };
    entry.highs.push(0xd800 + high);
    highsByLows.set(lows.key, entry);
  }
  const pairs = [...highsByLows.values()].map(({ highs, lows }) =>
    sequence([chars(CharSet.of(...highs)), chars(lows)]),
  );
  const basic = set.minus(ASTRAL);
  return alternation(basic.isEmpty && pairs.length > 0 ? pairs : [chars(basic), ...pairs]);
}
