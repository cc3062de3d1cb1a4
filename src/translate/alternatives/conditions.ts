// A pattern that is several conditions on one text, as those conditions.
import { judge, QUICK_EFFORT } from '../../compare/judge.js';
import { ANY_TEXT, repeat, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import { lengthRange } from '../../pattern/measure.js';
import type { Mode } from '../../pattern/settings.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Look, Node, Pattern, Repeat } from '../../pattern/tree.js';
import { contains, isAnchor, nodesOfType, rewrite } from '../../pattern/walk.js';
import { withoutGroups } from '../rewrites/groups.js';

export interface Conditions {
  all: Node[];
  none: Node[];
  /** Where the last of `all` lets only these characters through, the others need be right on no more. */
  held?: CharSet;
}

const TIED_TO_GROUPS: readonly Node['type'][] = ['backreference', 'conditional', 'call', 'keep'];

/**
 * The pattern matches a text of the alphabet just where each of `all` does and none of `none`, all in the same mode.
 * Each step is an identity: what looks from an end of the text looks at one place only, so it can be asked apart.
 */
export function conditionsOf(pattern: Pattern, alphabet: CharSet, mode: Mode): Conditions | undefined {
  if (contains(pattern.root, ({ type }) => TIED_TO_GROUPS.includes(type))) return undefined;
  const root = rewrite(withoutGroups(pattern.root), (node) =>
    node.type === 'sequence' ? sequence(node.items) : withinAlphabet(node, alphabet),
  );
  const items = itemsOf(root);
  const leading = takeWhile(items, (node) => isAnchor(node, 'textStart') || (node.type === 'look' && !node.behind));
  const trailing = takeWhile(
    items.slice(leading.length).reverse(),
    (node) => isAnchor(node, 'textEnd') || (node.type === 'look' && node.behind),
  );
  const isWhole = mode === 'full';
  const atEnd = isWhole || trailing.some((node) => isAnchor(node, 'textEnd'));
  const atStart =
    isWhole ||
    leading.some((node) => isAnchor(node, 'textStart')) ||
    (leading.length > 0 && mayBeAnchored({ ...pattern, root }, alphabet));
  let middle = items.slice(atStart ? leading.length : 0, atEnd ? items.length - trailing.length : undefined);
  const looks = [...(atStart ? leading : []), ...(atEnd ? trailing : [])].filter((node) => node.type === 'look');

  const tempered = atStart && atEnd && middle.length === 1 ? untempered(middle[0]) : undefined;
  if (tempered) {
    middle = [tempered.run];
    looks.push(...tempered.looks);
  }
  if (looks.length === 0) return undefined;

  const held = atStart && atEnd ? charactersOf(sequence(middle)).intersect(alphabet) : alphabet;
  const shortest = lengthRange(sequence(middle)).min;
  const conditions: Conditions = { all: [], none: [] };
  for (const look of looks) {
    const tooLong = tooLongFor(look, held, shortest);
    const [body, negated] = tooLong ? [[tooLong], true] : [itemsOf(look.body), look.negated];
    conditions[negated ? 'none' : 'all'].push(fromAnEnd(body, look.behind, held, isWhole));
  }
  const main = sequence([
    ...(atStart && !isWhole ? [TEXT_START] : []),
    ...middle,
    ...(atEnd && !isWhole ? [TEXT_END] : []),
  ]);
  const isMoot =
    shortest === 0 &&
    middle.length <= 1 &&
    middle.every((node) => isRunOf(node, atStart && atEnd ? alphabet : CharSet.empty));
  if (isMoot && !(middle.length === 0 && atStart && atEnd)) return conditions;
  return { all: [...conditions.all, main], none: conditions.none, held };
}

/** `(?=.*a)(?=.*b)` finds a match at the start if it finds one at all. */
function mayBeAnchored(pattern: Pattern, alphabet: CharSet): boolean {
  const anchored = { ...pattern, root: sequence([TEXT_START, pattern.root]) };
  const question = { alphabet, mode: 'search', compare: 'match', groups: [], effort: QUICK_EFFORT } as const;
  return judge(pattern, anchored, question).kind === 'same';
}

/** Over a whole text, `(?:(?!x).)*` is `.*` with no `x` that starts before a character. */
function untempered(node: Node): { run: Node; looks: Look[] } | undefined {
  if (node.type !== 'repeat') return undefined;
  const items = itemsOf(node.body);
  const step = items.at(-1);
  const stops = items.slice(0, -1).filter((item) => item.type === 'look');
  const isStop = ({ negated, behind, body }: Look): boolean => negated && !behind && lengthRange(body).min > 0;
  if (step?.type !== 'chars' || stops.length === 0 || stops.length < items.length - 1 || !stops.every(isStop))
    return undefined;
  return {
    run: { ...node, body: step, span: undefined },
    looks: stops.map((stop) => ({ ...stop, body: sequence([ANY_TEXT, stop.body]) })),
  };
}

/** `(?=.{1,253}$)` rules out nothing but `.{254}`, where the rest already asks for one character. */
function tooLongFor({ body, negated, behind }: Look, held: CharSet, shortest: number): Node | undefined {
  const [run, end, ...others] = itemsOf(body);
  if (negated || behind || others.length > 0 || !end || !isAnchor(end, 'textEnd') || run.type !== 'repeat')
    return undefined;
  const isLimit =
    run.body.type === 'chars' && held.isSubsetOf(run.body.set) && run.min <= shortest && run.max < Infinity;
  return isLimit ? repeat(run.body, run.max + 1, run.max + 1) : undefined;
}

/** Where the text holds nothing but `held`, `^.*x` is `x`; and what may be skipped at the open end is left out. */
function fromAnEnd(items: readonly Node[], behind: boolean, held: CharSet, isWhole: boolean): Node {
  const outward = behind ? items.toReversed() : [...items];
  while (outward.length > 1 && isRunOf(outward[outward.length - 1], CharSet.empty)) outward.pop();
  const isLoose = outward.length > 1 && isRunOf(outward[0], held);
  const near = isWhole ? (isLoose ? [ANY_TEXT] : []) : isLoose ? [] : [behind ? TEXT_END : TEXT_START];
  const rest = outward.slice(isLoose ? 1 : 0);
  const isAnchored = isAnchor(rest[0], behind ? 'textEnd' : 'textStart');
  const whole = [...(isAnchored ? [] : near), ...rest, ...(isWhole ? [ANY_TEXT] : [])];
  return sequence(behind ? whole.reverse() : whole);
}

/** A star that matches at least these characters. */
function isRunOf(node: Node, characters: CharSet): node is Repeat {
  if (node.type !== 'repeat' || node.min !== 0 || node.max !== Infinity) return false;
  return node.body.type === 'chars' && characters.isSubsetOf(node.body.set);
}

function charactersOf(root: Node): CharSet {
  if (contains(root, ({ type }) => type === 'opaque' || type === 'absence')) return CharSet.all;
  return CharSet.unionOf(nodesOfType(root, 'chars').map(({ set }) => set));
}

function itemsOf(node: Node): readonly Node[] {
  return node.type === 'sequence' ? node.items : [node];
}

function takeWhile(nodes: readonly Node[], test: (node: Node) => boolean): Node[] {
  const end = nodes.findIndex((node) => !test(node));
  return nodes.slice(0, end < 0 ? undefined : end);
}
