// Whether two models give the same result on every input, one level after the other.
import { onceInCall } from '../../engines/call-limit.js';
import { EMPTY } from '../../pattern/build.js';
import { keyOf } from '../../pattern/key.js';
import { COMPARE_LEVELS, reaches, startsAnywhere } from '../../pattern/settings.js';
import type { Node } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import { type Bdd, TRUE } from './bdd.js';
import { attempt, concerning, GiveUp } from './budget.js';
import { type Start, type Subject, subjectOf } from './claims.js';
import { DifferenceFinder } from './difference.js';
import { domainClaim, machineFor } from './languages.js';
import { type GroupNumbers, lower, type ProofLimit } from './lower.js';
import type { Machine } from './machine.js';
import { posixProofLimit } from './posix-captures.js';
import { MARK, withoutTags } from './terms.js';
import type { Decision, Model, Question, Undecided } from './types.js';

export function decide(a: Model, b: Model, question: Question): Decision {
  // The targets of a call, and the relaxations of one target, often come to the same question.
  const key = keyOf([a.root, a.rules, b.root, b.rules, { ...question, effort: 0 }]);
  const known = onceInCall<{ decision?: Decision }>(key, () => ({}));
  const suspects = new Set<string>();
  const decision = known.decision ?? attempt(() => compareLevels([a, b], question, suspects));
  if (decision.kind === 'undecided') return { ...decision, suspects: [...suspects] };
  known.decision = decision;
  return decision;
}

function compareLevels(models: readonly Model[], question: Question, suspects: Set<string>): Decision {
  const machine = machineFor([models[0].root, models[1].root, question.offsets ?? EMPTY], question);
  const { terms } = machine;
  const anchors = models.map(({ root }) => nodesOfType(root, 'anchor').find(({ kind }) => kind === 'searchStart'));
  const start = startFor(anchors, question);
  const hasOffset = startsAnywhere(question.mode);
  const domain = domainClaim(machine, question);
  const offsets = (): Bdd => (hasOffset ? offsetClaim(machine, models, question) : TRUE);
  const finder = new DifferenceFinder(machine, domain, start, suspects, offsets, hasOffset && anchors.some(Boolean));
  const sidesWith = (numbers: readonly GroupNumbers[]): (Subject & { limits: ProofLimit[] })[] =>
    models.map((model, index) => {
      const { term, limits } = concerning(index, () => lower(machine, model, numbers[index], hasOffset));
      const whole = start === 'text' ? terms.sequence([term, terms.textEnd]) : term;
      return { ...subjectOf(whole, model.rules), limits };
    });

  const withoutGroups = sidesWith([]);
  for (const level of COMPARE_LEVELS.filter((level) => reaches(question.compare, level))) {
    if (level === 'captures' && !question.groups.some(Boolean)) break;
    const sides = level === 'captures' ? sidesWith(groupNumbers(question)) : withoutGroups;
    const input = finder.find(level, sides);
    if (input !== undefined) suspects.add(input);
    for (const [model, { limits }] of sides.entries()) {
      const limit = limits.find((each) => reaches(level, each.level));
      if (limit) return { ...undecided(limit), model };
    }
    const onLibc = level === 'captures' ? sides.filter((side) => side.preference === 'longest') : [];
    for (const term of new Set(onLibc.map((side) => side.term))) {
      const ambiguity = posixProofLimit(machine, term, start, domain);
      if (ambiguity?.input !== undefined) suspects.add(ambiguity.input);
      if (ambiguity) return undecided(ambiguity);
    }
    if (input !== undefined) return { kind: 'differs', input, level };
  }
  return { kind: 'same' };
}

function startFor(anchors: readonly (Node | undefined)[], { mode, everyStart }: Question): Start {
  if (mode !== 'search') return mode === 'full' ? 'text' : mode === 'sticky' ? 'marked' : 'fromMark';
  if (!everyStart) return 'leftmost';
  const model = anchors.findIndex(Boolean);
  if (model < 0) return 'marked';
  throw new GiveUp('construct', 'proofs do not cover \\G past the first match', anchors[model]?.span, model);
}

/**
 * The claim that the start mark is at an offset that the call can have. Going through all matches, that is the start
 * of the text, the end of a match, or a step past an empty one. So `a+` and `(?<!a)a+` are the same there.
 */
function offsetClaim(machine: Machine, models: readonly Model[], { mode, offsets = EMPTY }: Question): Bdd {
  const { terms } = machine;
  const [{ root, rules }] = models;
  const here = terms.sequence([terms.mark(MARK.start), lower(machine, { root: offsets, rules }).term]);
  if (mode === 'offset' || mode === 'sticky' || nodesOfType(root, 'anchor').some(({ kind }) => kind === 'searchStart'))
    return machine.matches(terms.sequence([terms.skip(), here]));
  const term = withoutTags(terms, lower(machine, models[0]).term);
  const isInUnits = models.some((model) => model.rules.unit === 'codeUnit');
  const step = terms.repeat(terms.any, { min: 1, max: isInUnits ? 2 : 1, lazy: false, afterEmpty: 'fail' });
  const moves = [
    rules.preference === 'longest' ? term : terms.atomic(term),
    term.mayBeEmpty ? terms.sequence([terms.ahead(term), step]) : terms.never,
  ];
  return machine.matches(terms.alternation([here, terms.sequence([terms.skip(), terms.alternation(moves), here])]));
}

/** Both sides record a compared group under its number in the first. */
function groupNumbers({ groups }: Question): GroupNumbers[] {
  return [
    (index) => (groups[index - 1] ? [index] : []),
    (index) => groups.flatMap((target, source) => (target === index ? [source + 1] : [])),
  ];
}

function undecided({ level, reason, span }: ProofLimit): Undecided {
  return { kind: 'undecided', cause: level === 'match' ? 'construct' : 'priorities', reason, ...(span && { span }) };
}
