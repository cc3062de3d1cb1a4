// Whether two models give the same result on every input, one level after the other.
import { onceInCall } from '../../engines/call-limit.js';
import { keyOf } from '../../pattern/key.js';
import { COMPARE_LEVELS, reaches } from '../../pattern/settings.js';
import { nodesOfType } from '../../pattern/walk.js';
import { attempt, concerning, GiveUp } from './budget.js';
import { type Start, type Subject, subjectOf } from './claims.js';
import { DifferenceFinder } from './difference.js';
import { domainClaim, machineFor } from './languages.js';
import { type GroupNumbers, lower, type ProofLimit } from './lower.js';
import { posixProofLimit } from './posix-captures.js';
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
  const machine = machineFor([models[0].root, models[1].root], question);
  const { terms } = machine;
  const start = startFor(models, question);
  const domain = domainClaim(machine, question);
  const finder = new DifferenceFinder(machine, domain, start, suspects);
  const sidesWith = (numbers: readonly GroupNumbers[]): (Subject & { limits: ProofLimit[] })[] =>
    models.map((model, index) => {
      const { term, limits } = concerning(index, () => lower(machine, model, numbers[index]));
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

function startFor(models: readonly Model[], { mode, everyStart }: Question): Start {
  if (mode === 'full') return 'text';
  if (!everyStart) return 'leftmost';
  for (const [model, { root }] of models.entries()) {
    const anchor = nodesOfType(root, 'anchor').find(({ kind }) => kind === 'searchStart');
    if (anchor) throw new GiveUp('construct', 'proofs do not cover \\G past the first match', anchor.span, model);
  }
  return 'marked';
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
