// Runs a plan as its code would, with each of its patterns on the target's engine, and holds it against the source's.
import { findAt, moved, runInMode } from '../../engines/calls.js';
import type { Engine, Match, Outcome, Piece, Rejected, Run, Unanswered } from '../../engines/engine.js';
import { timedOut } from '../../engines/runs.js';
import { callsOf, piecesOf } from '../../engines/stepping.js';
import { defaultTimeoutMs, withTimeLimit } from '../../engines/time-limit.js';
import type { Span } from '../../pattern/finding.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Job } from '../job.js';
import { rebuiltGroups } from './languages/js-groups.js';
import type { Condition, Finder, Plan, Probe, Scan, SplitRule } from './plan.js';

export type Trial =
  { status: 'agree' } | { status: 'differ'; input: string } | ((Rejected | Unanswered) & { side: 'from' | 'to' });

interface Place {
  text: string;
  offset: number;
}

type Found = Match | undefined;

class Stopped extends Error {
  constructor(readonly run: Rejected | Unanswered) {
    super();
  }
}

function answersOf<Answer>(run: Run<Answer>): Answer[] {
  if (run.status !== 'ok') throw new Stopped(run);
  return run.answers;
}

/** The offset `count` characters on, or back; it goes past the ends of the text. */
function stepped({ text, offset }: Place, count: number): number {
  let at = offset;
  for (let left = count; left > 0; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  for (let left = count; left < 0; left++) at -= (text.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1;
  return at;
}

function adjusted(probe: Probe, text: string, match: Match): Found {
  let spans = [match.span, ...(match.groupSpans ?? [])];
  const rebuilt = probe.rebuilding && rebuiltGroups(probe, text, spans);
  const start = stepped({ text, offset: match.span[0] }, probe.context ?? 0);
  if (probe.context) spans = spans.map((span) => span && [Math.max(span[0], start), Math.max(span[1], start)]);
  for (const group of probe.lookaheads ?? []) {
    const end = spans[group]?.[0] ?? Infinity;
    spans = spans.map((span, index) => (span && index < group ? [span[0], Math.min(span[1], end)] : span));
  }
  const span: Span = [
    Math.max(start, ...(probe.keeps ?? []).map((group) => spans[group]?.[0] ?? 0)),
    (spans[0] as Span)[1],
  ];
  if (probe.notAfterFinalNewline && span[0] === text.length && text.endsWith('\n')) return undefined;
  const groupSpans = rebuilt ?? probe.groups?.map((group) => (group ? spans[group] : null)) ?? spans.slice(1);
  return { matched: true, span, groupSpans, groups: groupSpans.map((each) => each && text.slice(...each)) };
}

/** Each method answers many places at once, since a call to an engine costs far more than a subject does. */
class Interpreter {
  constructor(private readonly engine: Engine) {}

  async find(finder: Finder, places: readonly Place[]): Promise<Found[]> {
    if (finder.kind === 'probe') return this.probe(finder, places);
    if (finder.kind === 'either') {
      const first = await this.find(finder.first, places);
      const rest = places.map(
        (place, at) => !first[at] && { ...place, offset: stepped(place, Number(finder.advances)) },
      );
      return (await this.some(finder.second, rest)).map((match, at) => first[at] ?? match);
    }
    const candidates = await this.find(finder.candidates ?? finder.main, places);
    const starts = places.map((place, at) => ({ ...place, offset: candidates[at]?.span[0] ?? 0 }));
    const allowed = await this.test(finder.guards, starts);
    const accepted = await this.some(
      finder.main,
      starts.map((start, at) => candidates[at] && allowed[at] && start),
    );
    const retries = starts.map(
      (start, at) => candidates[at] && !allowed[at] && !finder.sticky && { ...start, offset: stepped(start, 1) },
    );
    return (await this.some(finder, retries)).map((match, at) => accepted[at] ?? match);
  }

  async test(conditions: readonly Condition[], places: readonly Place[]): Promise<boolean[]> {
    const holds = places.map(() => true);
    for (const { behind, negated, pattern, flags } of conditions) {
      const subjects = places.map((place) =>
        behind ? place.text.slice(Math.max(0, stepped(place, -behind)), place.offset) : place.text.slice(place.offset),
      );
      const answers = answersOf(await this.engine.run({ pattern, flags }, subjects));
      for (const [at, { matched }] of answers.entries()) holds[at] &&= matched !== negated;
    }
    return holds;
  }

  async scan({ finder, stepping, retry, isNative }: Scan, texts: readonly string[]): Promise<Match[][]> {
    if (isNative) return answersOf(await this.engine.runAll(finder as Probe, texts));
    const all = texts.map((): Match[] => []);
    let last = await this.find(
      finder,
      texts.map((text) => ({ text, offset: 0 })),
    );
    while (last.some(Boolean)) {
      const ends = last.map(
        (match, at) => match && all[at].push(match) > 0 && { text: texts[at], offset: match.span[1] },
      );
      const wasEmpty = last.map((match) => stepping !== 'skip' && match?.span[0] === match?.span[1]);
      const onward = await this.some(
        finder,
        ends.map((end, at) => !wasEmpty[at] && end),
      );
      const longer = retry
        ? await this.some(
            retry,
            ends.map((end, at) => wasEmpty[at] && end),
          )
        : [];
      const isStuck = (end: Place, at: number): boolean =>
        wasEmpty[at] ? !longer[at] : stepping === 'skip' && onward[at]?.span[1] === end.offset;
      const further = ends.map((end, at) => end && isStuck(end, at) && { ...end, offset: stepped(end, 1) });
      last = (await this.some(finder, further)).map((match, at) => (further[at] ? match : (longer[at] ?? onward[at])));
    }
    return all;
  }

  private async some(finder: Finder, wanted: readonly (Place | false | undefined)[]): Promise<Found[]> {
    const asked = wanted.filter((place): place is Place => Boolean(place));
    const answers = asked.length > 0 ? (await this.find(finder, asked)).reverse() : [];
    return wanted.map((place) => (place ? answers.pop() : undefined));
  }

  private async probe(probe: Probe, places: readonly Place[]): Promise<Found[]> {
    const text: PatternText = { pattern: probe.pattern, flags: probe.flags };
    const begins = places.map((place) => stepped(place, -(probe.context ?? 0)));
    const offsets = places.map((place, at) => Math.min(Math.max(0, begins[at]), place.text.length));
    const subjects = places.map((place, at) => place.text.slice(probe.sliced ? offsets[at] : 0));
    const mode = probe.sticky ? 'sticky' : 'offset';
    const run = await (probe.sliced
      ? this.engine.run(text, subjects)
      : findAt(this.engine, text, subjects, offsets, mode));
    const adjustAll = () =>
      answersOf(run).map((outcome, at) => {
        const { text: subject, offset } = places[at];
        const isTried = offset <= (probe.onlyAtStart ? 0 : subject.length) && !(probe.sticky && begins[at] < 0);
        return outcome.matched && isTried
          ? adjusted(probe, subject, probe.sliced ? moved(outcome, offsets[at]) : outcome)
          : undefined;
      });
    // Rebuilding groups runs patterns too.
    const timed = probe.rebuilding && withTimeLimit(defaultTimeoutMs(), adjustAll);
    if (timed && !timed.done) throw new Stopped(timedOut(defaultTimeoutMs()));
    return timed ? timed.value : adjustAll();
  }
}

/** What `split` gives by this rule. */
function piecesBy(rule: SplitRule, text: string, matches: readonly Match[]): Piece[] {
  const { groups, ignoresEmptyAtStart, ignoresEmptyAtEnd } = rule;
  const rules = { groups, emptyAtStart: !ignoresEmptyAtStart, emptyAtEnd: !ignoresEmptyAtEnd, emptyAfterMatch: true };
  return trimmed(rule, piecesOf(text, matches, rules));
}

function trimmed({ dropsTrailingEmpty }: SplitRule, pieces: readonly Piece[]): Piece[] {
  return pieces.slice(0, dropsTrailingEmpty ? pieces.findLastIndex((piece) => piece !== '') + 1 : undefined);
}

export async function tryPlan(
  job: Job,
  plan: Plan,
  mode: Mode,
  withGroups: boolean,
  inputs: readonly string[],
): Promise<Trial> {
  const { engine, text } = job.source.runner;
  const calls = callsOf(engine.name);
  const hasOffsets = plan.call === 'find' && !plan.onlyFromStart && calls && !calls.slices;
  const source = await runInMode(engine, text, inputs, mode === 'search' && hasOffsets ? 'offset' : mode);
  if (source.status !== 'ok') return { ...source, side: 'from' };
  const interpreter = new Interpreter(job.source.engineOf(job.to));
  const seen = (outcome: Outcome | undefined): unknown =>
    (outcome?.matched && [outcome.span, withGroups && outcome.groups]) || null;
  const pairs = async (): Promise<[input: string, expected: unknown, actual: unknown][]> => {
    if (plan.call === 'test') {
      const holds = await interpreter.test(
        plan.conditions,
        inputs.map((input) => ({ text: input, offset: 0 })),
      );
      return inputs.map((input, at) => [input, source.answers[at].matched, holds[at]]);
    }
    if (plan.call === 'find') {
      const places = source.answers.flatMap((first, at) =>
        (first.byOffset ?? [{ offset: 0, outcome: first }]).map((each) => ({ ...each, text: inputs[at] })),
      );
      const found = await interpreter.find(plan.finder, places);
      return places.map((place, at) => [place.text, seen(place.outcome), seen(found[at])]);
    }
    const all = await interpreter.scan(plan, inputs);
    return inputs.map((input, at) => {
      const { matches = [], pieces = [] } = source.answers[at];
      if (plan.call === 'all') return [input, matches.map(seen), all[at].map(seen)];
      return [input, input && trimmed(plan.rule, pieces), input && piecesBy(plan.rule, input, all[at])];
    });
  };
  try {
    const [input] =
      (await pairs()).find(([, expected, actual]) => JSON.stringify(expected) !== JSON.stringify(actual)) ?? [];
    return input === undefined ? { status: 'agree' } : { status: 'differ', input };
  } catch (error) {
    if (error instanceof Stopped) return { ...error.run, side: 'to' };
    throw error;
  }
}
