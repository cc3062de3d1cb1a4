// What each engine does with a repeat whose body can match nothing, and how far that is known.
// Some engines act on things that a tree does not show (the size of their bytecode, the shape of
// their NFA), so each rule names the lowest level at which it may be wrong.
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Compare } from '../../pattern/settings.js';
import type { MatchRules, Repeat } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import type { AfterEmptyRound, Term } from './terms.js';

export interface EmptyRoundRule {
  afterEmpty: AfterEmptyRound;
  /** `x*` runs as `(?:x+)?`, so that its first round alone may be empty. */
  firstMayBeEmpty?: boolean;
  /** `captures` concerns the groups inside the repeat only. */
  limit?: Compare;
}

/** `reentered`: one match may run this repeat more than once. */
type Rule = (repeat: Repeat, body: Term, reentered: boolean) => EmptyRoundRule;

/** An empty round leaves the loop, unless the repeat was small enough to unroll or a group changed. */
const backtracker: Rule = (repeat, body, reentered) => {
  const { min, max } = repeat;
  if (max === 1) return { afterEmpty: 'continue' };
  const isGroup = ({ type }: Repeat['body']): boolean => type === 'capture' || type === 'call';
  const hasGroups = contains(repeat.body, isGroup);
  const mayCutShort = min > 1 ? hasGroups || !alwaysMatchesEmpty(body) : min === 1 && hasGroups && reentered;
  if (mayCutShort) return { afterEmpty: 'exit', limit: 'match' };
  const simpleLoop = max === Infinity && min <= 1;
  if (!triesEmptyLast(body)) return { afterEmpty: 'exit', limit: simpleLoop && !hasGroups ? undefined : 'span' };
  const oneGroup = repeat.body.type === 'capture' && !contains(repeat.body.body, isGroup);
  return { afterEmpty: 'exit', limit: simpleLoop && oneGroup && !reentered ? undefined : 'captures' };
};

/** Counts are unrolled, and in a loop no path visits a state twice at one position. */
const simulatedNfa: Rule = ({ max }, body) => {
  if (max !== Infinity) return { afterEmpty: 'continue' };
  if (!triesEmptyLast(body)) return { afterEmpty: 'exit', limit: 'span' };
  return { afterEmpty: 'fail', firstMayBeEmpty: true };
};

/** RE2 merges and flattens nested loops that can match nothing, which moves their groups. */
const flattenedNfa: Rule = (repeat, body, reentered) => {
  const rule = simulatedNfa(repeat, body, reentered);
  const nested = reentered || contains(repeat.body, (node) => node.type === 'repeat' && mayBeEmpty(node.body));
  return repeat.max === Infinity && nested ? { limit: 'captures', ...rule } : rule;
};

/** Java drops an empty round of a group that can match nothing else. */
const javaLoop: Rule = (repeat, body, reentered) => {
  const rule = backtracker(repeat, body, reentered);
  return body.mayConsume || (repeat.min === 0 && repeat.max === 1)
    ? rule
    : { ...rule, limit: rule.limit ?? 'captures' };
};

/** A loop runs in fancy-regex's own backtracker or in the regex crate, according to what stands around it. */
const eitherMachine: Rule = ({ max }, body) =>
  max === Infinity
    ? { afterEmpty: 'exit', limit: triesEmptyLast(body) ? 'captures' : 'span' }
    : { afterEmpty: 'continue' };

/** Counts are unrolled, and in a loop an empty round leaves. */
const unrolledBacktracker: Rule = (repeat, body, reentered) => {
  if (repeat.max !== Infinity) return { afterEmpty: 'continue' };
  return repeat.min > 1 ? backtracker(repeat, body, reentered) : { afterEmpty: 'exit' };
};

const RULES: Record<MatchRules['emptyRound'], Rule> = {
  ecmascript: () => ({ afterEmpty: 'fail' }),
  onigmo: backtracker,
  oniguruma: backtracker,
  python: ({ max }) => ({ afterEmpty: max === 1 ? 'continue' : 'exit' }),
  pcre2: unrolledBacktracker,
  icu: unrolledBacktracker,
  java: javaLoop,
  dotnet: backtracker,
  fancy: eitherMachine,
  rust: simulatedNfa,
  re2: flattenedNfa,
  posix: ({ max }) => (max === 1 ? { afterEmpty: 'continue' } : { afterEmpty: 'fail', limit: 'captures' }),
};

export function emptyRoundRule(rules: MatchRules, repeat: Repeat, body: Term, reentered: boolean): EmptyRoundRule {
  if (!body.mayBeEmpty) return { afterEmpty: 'fail' };
  const rule = RULES[rules.emptyRound](repeat, body, reentered);
  // Where the rules cannot be told apart, one spelling for all of them keeps equal terms equal.
  const immaterial = body.tags === 0n && triesEmptyLast(body) && (repeat.max === Infinity || repeat.max === 1);
  return immaterial ? { afterEmpty: 'fail', limit: rule.limit } : rule;
}

/** Whether every way to consume something comes before the first way to consume nothing. */
function triesEmptyLast(term: Term): boolean {
  if (!term.mayBeEmpty || !term.mayConsume) return true;
  switch (term.kind) {
    case 'sequence':
      return term.items.every(triesEmptyLast);
    case 'alternation': {
      const first = term.branches.findIndex((branch) => branch.mayBeEmpty);
      return triesEmptyLast(term.branches[first]) && !term.branches.slice(first + 1).some((rest) => rest.mayConsume);
    }
    case 'repeat':
      return !term.lazy && triesEmptyLast(term.body);
    default:
      return true;
  }
}

function alwaysMatchesEmpty(term: Term): boolean {
  switch (term.kind) {
    case 'sequence':
      return term.items.every(alwaysMatchesEmpty);
    case 'alternation':
      return term.branches.some(alwaysMatchesEmpty);
    case 'repeat':
      return term.min === 0 || alwaysMatchesEmpty(term.body);
    default:
      return term.kind === 'write' || term.kind === 'clear' || term.kind === 'table';
  }
}
