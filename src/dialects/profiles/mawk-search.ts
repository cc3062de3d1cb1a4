// mawk 1.3.4-20200120 looks for the longest match by backtracking through every way, but stops as soon as it finds
// its best match so far a second time: `a?a?` finds `a` twice in `aa`, and never gets to `aa`.
//
// Its order is: by the atom that consumes first (a route), then by the start, then depth first, with `?` and `.*` lazy.
// All texts are walked at once, each as the list of ways that are open after it, in that order.
import type { CharSet } from '../../pattern/char-set.js';
import { characterSets, mayBeEmpty } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf, contains } from '../../pattern/walk.js';

interface Step {
  id: number;
  /** `skip` is `.*`. */
  kind: 'atom' | 'fork' | 'skip' | 'start' | 'end' | 'accept';
  set?: CharSet;
  next: Step[];
}

interface Way {
  step: Step;
  /** It is past a `.*`, so it may pass over characters before its next step. */
  isSkipping: boolean;
  route: number;
}

const MOST_WORK = 100_000;

export const isDotLoop = (node: Node): boolean =>
  node.type === 'repeat' && node.max === Infinity && node.body.type === 'chars' && node.body.spelling?.form === 'dot';

function compile(root: Node): Step {
  let count = 0;
  const step = (kind: Step['kind'], next: Step[], set?: CharSet): Step => ({ id: count++, kind, next, set });
  const build = (next: Step, node: Node): Step => {
    if (node.type === 'chars') return step('atom', [next], node.set);
    if (node.type === 'anchor') return step(node.kind === 'textStart' ? 'start' : 'end', [next]);
    if (node.type === 'alternation') return step('fork', [...node.branches.map((branch) => build(next, branch))]);
    if (node.type !== 'repeat') return childrenOf(node).reduceRight(build, next);
    if (node.max === 1) return step('fork', [next, build(next, node.body)]);
    if (isDotLoop(node)) return node.min === 0 ? step('skip', [next]) : build(step('skip', [next]), node.body);
    const loop = step('fork', [next]);
    loop.next.unshift(build(loop, node.body));
    return node.min === 0 ? loop : loop.next[0];
  };
  return build(step('accept', []), root);
}

const keyOf = ({ step, isSkipping, route }: Way): string => `${step.id}${isSkipping ? '*' : ':'}${route}`;

/** Where the ways get to without consuming. Past two that are alike, more make no difference. */
function settled(ways: readonly Way[], edge?: 'start' | 'end'): Way[] {
  const visits = new Map<string, number>();
  const visit = (way: Way): Way[] => {
    const [key, { kind, next }] = [keyOf(way), way.step];
    const earlier = visits.get(key) ?? 0;
    visits.set(key, earlier + 1);
    if (earlier > 1) return [];
    if (kind !== 'fork' && kind !== 'skip' && kind !== edge) return kind === 'start' ? [] : [way];
    const isSkipping = kind === 'fork' ? way.isSkipping : kind === 'skip';
    return next.flatMap((step) => visit({ ...way, step, isSkipping }));
  };
  return ways.flatMap(visit);
}

const after = (ways: readonly Way[], point: number): Way[] =>
  settled(
    ways.flatMap((way) => [
      ...(way.step.set?.has(point) ? [{ ...way, step: way.step.next[0], isSkipping: false }] : []),
      ...(way.isSkipping ? [way] : []),
    ]),
  );

const endsHere = ({ step, isSkipping }: Way): boolean => step.kind === 'accept' && !isSkipping;
const acceptedAtEnd = (ways: readonly Way[]): Way[] =>
  settled(ways, 'end').filter(({ step }) => step.kind === 'accept');
const asSet = (ways: readonly Way[]): Way[] =>
  [...new Map(ways.map((way) => [keyOf({ ...way, route: 0 }), { ...way, route: 0 }])).values()].sort(
    (a, b) => a.step.id - b.step.id,
  );

/** False only when mawk finds the leftmost longest match in every text of `alphabet`. */
export function mayStopEarly(root: Node, alphabet: CharSet): boolean {
  // An empty round is one more way, whose place in the order is not modelled.
  if (contains(root, (node) => node.type === 'repeat' && node.max > 1 && mayBeEmpty(node.body))) return true;
  const sets = characterSets(root);
  const edges = [alphabet, ...sets].flatMap((set) => set.edges).filter((point) => alphabet.has(point));
  const samples = [...new Map(edges.map((point) => [sets.map((set) => set.has(point)).join(), point])).values()];
  let work = 0;

  /** Whether a state that `isBad` can be reached, or there are too many to tell. */
  const reaches = (first: Way[][][], isBad: (state: Way[][]) => boolean, onward: typeof everyList): boolean => {
    const nameOf = (state: Way[][]): string => state.map((ways) => ways.map(keyOf)).join('/');
    const known = new Map(first.map((state) => [nameOf(state), state]));
    for (const state of known.values()) {
      work += samples.length * state.flat().length;
      if (work > MOST_WORK || isBad(state)) return true;
      for (const next of onward(state)) known.set(nameOf(next), next);
    }
    return false;
  };
  const everyList = ([ways]: Way[][]): Way[][][] => samples.map((point) => [after(ways, point)]);

  /** The texts that go on from a stop with no longer match among the ways that were tried before it. */
  const pastStop = ([tried, untried]: Way[][]): Way[][][] =>
    samples
      .map((point) => [after(tried, point), after(untried, point)])
      .filter(([earlier]) => !earlier.some(endsHere))
      // A match that was missed stays missed, however the text goes on.
      .map((lists) =>
        lists.map((ways) => asSet(ways.map((way) => (endsHere(way) ? { ...way, isSkipping: true } : way)))),
      );
  const isMissed = ([tried, untried]: Way[][]): boolean =>
    acceptedAtEnd(tried).length === 0 && acceptedAtEnd(untried).length > 0;
  const missesLonger = ([ways]: Way[][]): boolean => {
    const stop = ways.indexOf(ways.filter(endsHere)[1]);
    return stop >= 0 && reaches(pastStop([ways.slice(0, stop), ways.slice(stop)]), isMissed, pastStop);
  };

  const entry = [{ step: compile(root), isSkipping: false, route: 0 }];
  const numbered = (ways: Way[]): Way[] => ways.map((way, route) => ({ ...way, route }));
  const atStart = numbered(settled(entry, 'start'));
  const afterMatch = numbered(settled(entry));
  const further = numbered(afterMatch.filter(({ isSkipping }) => !isSkipping));
  const lastRoute = atStart.length - 1;
  /** A later route may match further left. A match up to the end of the text ends its own route, with no stop. */
  const missesEarlier = ([ways]: Way[][]): boolean => {
    const [, again] = new Set(acceptedAtEnd(ways).map(({ route }) => route));
    return [ways.filter(endsHere)[1]?.route, again].some((route) => route !== undefined && route < lastRoute);
  };
  return (
    reaches([[further]], missesEarlier, everyList) ||
    reaches([[atStart], [afterMatch], [further]], missesLonger, everyList)
  );
}
