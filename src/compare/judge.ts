// Whether two models mean the same: by their shape where that is enough, else by automata.
//
//   judge(read('a|b'), read('[ab]'), question)  // { kind: 'same' }
//   judge(read('a|ab'), read('ab|a'), question) // { kind: 'differs', input: 'ab', level: 'span' }
import { isPastCallLimit, pastCallLimit } from '../engines/call-limit.js';
import { ASTRAL, CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import { characterSets } from '../pattern/measure.js';
import { type Compare, reaches, startsAnywhere } from '../pattern/settings.js';
import { recogniseAtomicIdiom, sameShape } from '../pattern/shape.js';
import type { Caveat, Node, Pattern } from '../pattern/tree.js';
import { allNodes, nodesOfType } from '../pattern/walk.js';
import { spendOnTree } from './automata/budget.js';
import { decide } from './automata/index.js';
import type { Decision, Model, Question } from './automata/types.js';
import { ignoresAstral, inCodeUnits, splitsPairs, unitsIn } from './code-units.js';
import { ruleDifferencesOf } from './rule-differences.js';

/** Equal trees with a construct that no proof covers; only tests can back this up. */
export interface Alike {
  kind: 'alike';
  reason: string;
  span?: Span;
}

export type Judgement = Decision | Alike;

/** The share of the automata's budget for a question that has another way to an answer. */
export const QUICK_EFFORT = 0.2;

const UNPROVABLE: readonly Node['type'][] = ['backreference', 'conditional', 'call', 'opaque'];

export function judge(first: Model, second: Model, asked: Question): Judgement {
  const question = atEveryStart(asked);
  spendOnTree(first.root);
  spendOnTree(second.root);
  if (isPastCallLimit()) return { kind: 'undecided', cause: 'budget', reason: pastCallLimit() };
  const models = [first, second].map(withAtomicIdiom);
  const split = splitsPairs(models, question.alphabet);
  const unitForUnit = split && byShapeInUnits(models, question);
  if (unitForUnit) return unitForUnit;
  const basic = split ? { ...question, alphabet: question.alphabet.minus(ASTRAL) } : question;
  const judgement = byShape(models, basic) ?? decide(models[0], models[1], basic);
  if (!split || judgement.kind === 'differs' || judgement.kind === 'undecided') return judgement;
  if (models.every((model) => ignoresAstral(model, question.everyStart))) return judgement;
  const units = inCodeUnits(models, question);
  return decide(units.models[0], units.models[1], units.question);
}

/** The argument by shape alone. */
export function haveSameShape(first: Model, second: Model, asked: Question): boolean {
  const question = atEveryStart(asked);
  const models = [first, second].map(withAtomicIdiom);
  const astralIsMoot =
    !splitsPairs(models, question.alphabet) || models.every((model) => ignoresAstral(model, question.everyStart));
  if (!first.isForTarget) return (astralIsMoot ? byShape : byShapeInUnits)(models, question) !== undefined;
  // The groups that a rewrite added are known by the references to them.
  const [own, written] = models.map(({ root }) => nodesOfType(root, 'backreference').map(({ groups }) => groups[0]));
  const groups = [...question.groups];
  for (const [at, group] of own.entries()) groups[group - 1] ||= written[at];
  return astralIsMoot && sameShape(models[0].root, models[1].root, { ...question, groups });
}

function atEveryStart(question: Question): Question {
  return startsAnywhere(question.mode) ? { ...question, everyStart: true } : question;
}

function byShape([first, second]: Model[], question: Question): Judgement | undefined {
  if (!sameShape(first.root, second.root, question)) return undefined;
  if (ruleDifferencesOf(first.root, first.rules, second.rules, question.compare, question.alphabet).length > 0)
    return undefined;
  const unprovable = allNodes(first.root).find((node) => UNPROVABLE.includes(node.type));
  return unprovable
    ? { kind: 'alike', reason: 'automata cannot decide this construct', span: unprovable.span }
    : { kind: 'same' };
}

function byShapeInUnits(models: Model[], question: Question): Judgement | undefined {
  // A rewrite may have joined pairs, which no alphabet of units would show.
  const areInUnits = models.every(
    ({ rules, root }) => rules.unit === 'codeUnit' && !characterSets(root).some((set) => set.overlaps(ASTRAL)),
  );
  return areInUnits ? byShape(models, { ...question, alphabet: unitsIn(question.alphabet) }) : undefined;
}

function withAtomicIdiom({ root, rules }: Model): Model {
  return { root: recogniseAtomicIdiom(root), rules };
}

/** The pattern's caveats that can show in this comparison. */
export function caveatsInPlay(pattern: Pattern, compare: Compare, alphabet: CharSet): Caveat[] {
  return pattern.caveats.filter((caveat) => reaches(compare, caveat.level) && caveat.characters.overlaps(alphabet));
}

export function charactersOf(caveats: readonly Caveat[]): CharSet {
  return CharSet.unionOf(caveats.map((caveat) => caveat.characters));
}

/** Each group compared with the group of the same number. */
export function sameNumbers(groupCount: number): number[] {
  return Array.from({ length: groupCount }, (_, index) => index + 1);
}
