// A witness for each edit that turns A into B, so that one change cannot hide behind another: from `\A[a-z]+\z` to
// `^[a-z0-9]+$` they are "0", "\na" and "a\n". An edit's witness is an input on which making just that edit changes
// the answer, and on which the engines then disagree about the whole of A and B.
import { shrinkWitness, tryInputs, type Witness } from '../../compare/differential.js';
import { isWithin } from '../../compare/inputs.js';
import { interpret } from '../../compare/interpret.js';
import { judge, QUICK_EFFORT, sameNumbers } from '../../compare/judge.js';
import { differenceOf } from '../../compare/outcomes.js';
import type { Pair } from '../../compare/pair.js';
import { DRAWS } from '../../compare/source.js';
import { isAssertion } from '../../pattern/assertions.js';
import { ANY_TEXT, ahead, alternation, sequence, TEXT_END } from '../../pattern/build.js';
import type { Span } from '../../pattern/finding.js';
import { CHARACTERS_WITHIN, REACHES, rarity, reachOf } from '../../pattern/reach.js';
import { sameShape } from '../../pattern/shape.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import type { EquivEdit } from './result.js';
import { asEquivWitness } from './witnesses.js';

/** The nodes of A, and those of B in their place. */
type Edit = [Node[], Node[]];
/** Builds one side's tree with one edit made. */
type Patch = (side: number, made: Edit) => Node[];
type Same = (a: Node, b: Node) => boolean;

const MOST_EDITS = 12;
/** Of the table that aligns two lists. Past it they are one edit. */
const MOST_CELLS = 10_000;

/** The plainest first. An edit that changes nothing, or that no input was found for, is left out. */
export async function editsOf(pair: Pair & { reading: Pattern }): Promise<EquivEdit[]> {
  const patterns = [pair.pattern, pair.reading];
  const groups = sameNumbers(Math.min(...patterns.map(({ groupCount }) => groupCount)));
  const same: Same = (a, b) => sameShape(a, b, { alphabet: pair.characters, groups, everyStart: true });
  const edits: Edit[] = [];
  const patch = diff([patterns[0].root], [patterns[1].root], same, edits);
  const found: EquivEdit[] = [];
  for (const edit of edits.length > 1 ? edits.slice(0, MOST_EDITS) : []) {
    const edited = patterns.map((pattern, side) => ({ ...pattern, root: sequence(patch(side, edit)) }));
    const witness = await witnessOf(pair, patterns, edited);
    const [a, b] = edit.map(spanOf);
    if (witness) found.push({ a, b, reach: reachOf(witness.input), witness: asEquivWitness(pair, witness) });
  }
  return found.sort((a, b) => rarity(a.reach) - rarity(b.reach));
}

/** Best is an input that the edit alone explains; else one on which it shows, be it made in A or undone in B. */
async function witnessOf(
  pair: Pair,
  patterns: readonly Pattern[],
  edited: readonly Pattern[],
): Promise<Witness | undefined> {
  const {
    mode,
    characters,
    alphabet: { legal },
  } = pair;
  const compare = pair.compare === 'match' ? 'match' : 'span';
  const found = ({ root }: Pattern, negated: boolean): Node =>
    ahead(sequence(mode === 'full' ? [root, TEXT_END] : [ANY_TEXT, root]), negated);
  const likeB = alternation(
    [false, true].map((negated) => sequence([found(edited[0], negated), found(patterns[1], negated)])),
  );
  const tries = [
    { side: 0, domain: sequence([likeB, legal?.domain ?? ANY_TEXT]) },
    ...[0, 1].map((side) => ({ side, domain: legal?.domain })),
  ];
  for (const reach of REACHES) {
    const alphabet = characters.intersect(CHARACTERS_WITHIN[reach]);
    for (const { side, domain } of alphabet.isEmpty ? [] : tries) {
      const sides = [patterns[side], edited[side]];
      const judgement = judge(sides[0], sides[1], {
        alphabet,
        domain,
        mode,
        compare,
        groups: [],
        effort: QUICK_EFFORT,
      });
      const shows = (input: string): boolean => {
        if (legal?.test(input) === false || !isWithin(input, alphabet)) return false;
        if (judgement.kind === 'differs') return input === judgement.input;
        const [before, after] = sides.map((each) => interpret(each, input, { mode }));
        return Boolean(before && after && differenceOf(before, after, compare));
      };
      if (judgement.kind === 'same' || judgement.kind === 'alike') continue;
      const inputs = judgement.kind === 'differs' ? [judgement.input] : pair.draw(DRAWS.proved, false);
      const trial = await tryInputs(pair, inputs.filter(shows));
      if (trial.status === 'differ') return shrinkWitness(pair, trial.witness, alphabet, shows);
    }
  }
  return undefined;
}

function spanOf(nodes: readonly Node[]): Span | null {
  const spans = nodes.flatMap(({ span }) => span ?? []);
  return spans.length > 0 ? [Math.min(...spans), Math.max(...spans)] : null;
}

function diff(first: Node[], second: Node[], same: Same, edits: Edit[]): Patch {
  const itemsOf = (nodes: Node[]): Node[] =>
    nodes.flatMap((node) => (node.type === 'sequence' ? itemsOf(node.items) : node));
  return diffLists(itemsOf(first), itemsOf(second), same, edits);
}

function diffLists(first: Node[], second: Node[], same: Same, edits: Edit[], areBranches = false): Patch {
  const patches: Patch[] = [];
  let open: Edit | undefined;
  for (const step of aligned(first, second, same)) {
    const [[a], [b]] = step;
    const isPair = a !== undefined && b !== undefined;
    const inside = isPair && (same(a, b) ? (side: number) => step[side] : diffInside(a, b, same, edits, areBranches));
    // A run of changed letters is one edit; an assertion or a branch is always one of its own.
    const joins = !inside && !areBranches && !step.flat().some(isAssertion);
    if (inside) patches.push(inside);
    else if (open && joins) for (const side of [0, 1]) open[side].push(...step[side]);
    else {
      edits.push(step);
      patches.push((side, made) => step[made === step ? 1 - side : side]);
    }
    open = joins ? (open ?? step) : undefined;
  }
  return (side, made) => patches.flatMap((patch) => patch(side, made));
}

/** For two nodes that differ only in what they hold. */
function diffInside(a: Node, b: Node, same: Same, edits: Edit[], areBranches: boolean): Patch | undefined {
  if (a.type === 'alternation' && b.type === 'alternation') {
    const patch = diffLists(a.branches, b.branches, same, edits, true);
    return (side, made) => [alternation(patch(side, made))];
  }
  const isAlike = 'body' in a && 'body' in b && a.type === b.type && same({ ...a, body: b.body }, b);
  if (!isAlike && !(areBranches && [a, b].some(({ type }) => type === 'sequence'))) return undefined;
  const patch = isAlike ? diff([a.body], [b.body], same, edits) : diff([a], [b], same, edits);
  return (side, made) => {
    const body = sequence(patch(side, made));
    return [isAlike ? { ...[a, b][side], body } : body];
  };
}

/** The two lists side by side, at the least cost. Like is paired with like. */
function aligned(first: Node[], second: Node[], same: Same): Edit[] {
  if (first.length * second.length > MOST_CELLS) return [[first, second]];
  const kindOf = (node: Node): string => (isAssertion(node) ? 'assertion' : node.type);
  const change = first.map((a) => second.map((b) => (same(a, b) ? 0 : kindOf(a) === kindOf(b) ? 3 : 5)));
  const cost = Array.from({ length: first.length + 1 }, () => new Array<number>(second.length + 1).fill(0));
  const ways = (i: number, j: number): number[] => [
    i > 0 && j > 0 ? cost[i - 1][j - 1] + change[i - 1][j - 1] : Infinity,
    i > 0 ? cost[i - 1][j] + 2 : Infinity,
    j > 0 ? cost[i][j - 1] + 2 : Infinity,
  ];
  for (const [i, row] of cost.entries()) for (const j of row.keys()) if (i + j > 0) row[j] = Math.min(...ways(i, j));
  const steps: Edit[] = [];
  for (let [i, j] = [first.length, second.length]; i + j > 0; ) {
    const way = ways(i, j).indexOf(cost[i][j]);
    steps.unshift([way === 2 ? [] : [first[--i]], way === 1 ? [] : [second[--j]]]);
  }
  return steps;
}
