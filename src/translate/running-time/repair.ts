// Looks for a pattern that means the same and runs in linear time. Small edits are guessed, and one is kept if it
// makes the slow input quicker and is proved to change nothing. Then the next slow input is taken.
import type { Model, Question } from '../../compare/automata/types.js';
import { degreeOnInput, type Growth, growthOf } from '../../compare/growth/index.js';
import { charactersIn } from '../../compare/growth/outline.js';
import { judge } from '../../compare/judge.js';
import { isPastCallLimit } from '../../engines/call-limit.js';
import { ahead, alternation, chars, repeat, sequence } from '../../pattern/build.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Alternation, Node, Repeat, Sequence } from '../../pattern/tree.js';
import { allNodes, contains, mapChildren } from '../../pattern/walk.js';

const MOST_ROUNDS = 6;
const MOST_EDITS = 40;
const PROOF_EFFORT = 0.05;

interface Edit {
  target: Node;
  replacement: Node;
  /** 0 takes something away, 1 adds a lookahead, 2 an atomic group. */
  weight: number;
}

export function repaired(model: Model, slow: Growth, question: Question, hasAtomic: boolean): Node | undefined {
  let [root, growth] = [model.root, slow];
  for (let round = 0; round < MOST_ROUNDS && growth.degree > 1; round++) {
    const { degree, inputs } = growth;
    const helps = (edited: Node): boolean =>
      !isPastCallLimit() &&
      degreeOnInput({ ...model, root: edited }, question, inputs[0], degree === Infinity) < degree &&
      judge({ ...model, root }, { ...model, root: edited }, { ...question, effort: PROOF_EFFORT }).kind === 'same';
    const edit = editsOf(root, CharSet.fromText(inputs[0].pump), hasAtomic).find((each) => helps(applied(root, each)));
    if (!edit) return undefined;
    root = applied(root, edit);
    growth = growthOf({ ...model, root }, question);
  }
  return growth.degree === 1 && growth.isSettled ? root : undefined;
}

function applied(node: Node, edit: Edit): Node {
  return node === edit.target ? edit.replacement : mapChildren(node, (child) => applied(child, edit));
}

/** The plainest first, and of those the innermost. Only parts that the pump runs through are touched. */
function editsOf(root: Node, pump: CharSet, hasAtomic: boolean): Edit[] {
  const isPumped = (node: Node): boolean => charactersIn(node).overlaps(pump);
  const edits = allNodes(root)
    .reverse()
    .flatMap((node) => {
      if (node.type === 'repeat' && node.min < node.max && isPumped(node)) return ofRepeat(node, hasAtomic);
      if (node.type === 'alternation' && isPumped(node)) return ofAlternation(node);
      return node.type === 'sequence' ? ofSequence(node, isPumped) : [];
    });
  return edits.sort((a, b) => a.weight - b.weight).slice(0, MOST_EDITS);
}

/** `(a+)+` as `(a+)`, `(?:a+|b)*` as `(?:a|b)*`, and `\w+` as `\w+(?!\w)`. */
function ofRepeat(target: Repeat, hasAtomic: boolean): Edit[] {
  const { body, min, max, lazy } = target;
  const edits: Edit[] = [];
  if (max > 1 && min <= 1) edits.push({ target, replacement: min === 1 ? body : repeat(body, 0, 1, lazy), weight: 0 });
  if (lazy) return edits;
  if (body.type === 'chars' && max === Infinity && !hasAtomic)
    return [...edits, { target, replacement: sequence([target, ahead(body, true)]), weight: 1 }];
  return [...edits, { target, replacement: { type: 'atomic', body: target }, weight: 2 }];
}

/** `\w|\d|-` as `\w|-`, and `.|\s` as `.|\n`. */
function ofAlternation(target: Alternation): Edit[] {
  const narrowed = (branches: readonly Node[]): Node[] => {
    let taken = CharSet.empty;
    return branches.flatMap((branch): Node[] => {
      if (branch.type !== 'chars') return [branch];
      const set = branch.set.minus(taken);
      taken = taken.union(set);
      return set.isEmpty ? [] : [set === branch.set ? branch : chars(set)];
    });
  };
  const { branches } = target;
  const fewer = branches.length <= 4 ? branches.map((_, index) => branches.toSpliced(index, 1)).reverse() : [];
  return [
    ...[...fewer, narrowed(branches)].map((each) => ({ target, replacement: alternation(each), weight: 0 })),
    { target, replacement: { type: 'atomic', body: target }, weight: 2 },
  ];
}

/** `.*?=` as `[^=]*?=`, and `.*?end` as `(?>.*?end)`. */
function ofSequence(target: Sequence, isPumped: (node: Node) => boolean): Edit[] {
  const { items } = target;
  return items.flatMap((item, at): Edit[] => {
    const loop = item.type === 'capture' ? item.body : item;
    if (loop.type !== 'repeat' || loop.max < Infinity || loop.body.type !== 'chars' || !isPumped(loop)) return [];
    const { set } = loop.body;
    const edits = [items[at + 1], items[at - 1]].flatMap((neighbour): Edit[] => {
      const rest = neighbour ? set.minus(charactersIn(neighbour)) : set;
      return rest === set || rest.isEmpty
        ? []
        : [{ target: loop, replacement: { ...loop, body: chars(rest) }, weight: 0 }];
    });
    const nextLoop = items.findIndex((each, index) => index > at && contains(each, ({ type }) => type === 'repeat'));
    if (nextLoop <= at + 1) return edits;
    const guard: Node = { type: 'atomic', body: sequence(items.slice(at, nextLoop)) };
    return [...edits, { target, replacement: sequence(items.toSpliced(at, nextLoop - at, guard)), weight: 2 }];
  });
}
