// Does what a plan's code would, with each of its patterns on the target's engine. A call to an engine costs far more
// than a subject does, so `run` repeats the work until it has met no new question, and asks each round's in one batch.
import { findAt, moved } from '../../engines/calls.js';
import type { Engine, Match, Outcome, Run } from '../../engines/engine.js';
import { timedOut } from '../../engines/runs.js';
import { defaultTimeoutMs, withTimeLimit } from '../../engines/time-limit.js';
import type { Span } from '../../pattern/finding.js';
import { rebuiltGroups } from './languages/js-groups.js';
import type { Condition, Finder, Probe, Scan } from './plan.js';

/** The offset `count` characters on, or back; it goes past the ends of the text. */
function stepped(text: string, offset: number, count: number): number {
  let at = offset;
  for (let left = count; left > 0; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  for (let left = count; left < 0; left++) at -= (text.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1;
  return at;
}

function adjusted(probe: Probe, text: string, match: Match): Match | undefined {
  let spans = [match.span, ...(match.groupSpans ?? [])];
  const rebuilt = probe.rebuilding && rebuiltGroups(probe, text, spans);
  const start = stepped(text, match.span[0], probe.context ?? 0);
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

export class Interpreter {
  /** By pattern, and by offset and subject. */
  private readonly known = new Map<Probe | Condition, Map<string, Outcome>>();
  private readonly open = new Map<Probe | Condition, Map<string, [subject: string, offset: number]>>();

  constructor(private readonly engine: Engine) {}

  async run<Answer>(work: () => Answer[]): Promise<Run<Answer>> {
    for (;;) {
      // Rebuilding groups runs patterns too.
      const timed = withTimeLimit(defaultTimeoutMs(), work);
      if (!timed.done) return timedOut(defaultTimeoutMs());
      if (this.open.size === 0) return { status: 'ok', answers: timed.value };
      for (const [part, questions] of this.open) {
        const text = { pattern: part.pattern, flags: part.flags };
        const subjects = [...questions.values()].map(([subject]) => subject);
        const offsets = [...questions.values()].map(([, offset]) => offset);
        const mode = 'kind' in part && !part.sliced && (part.sticky ? 'sticky' : 'offset');
        const run = await (mode ? findAt(this.engine, text, subjects, offsets, mode) : this.engine.run(text, subjects));
        if (run.status !== 'ok') return run;
        const known = this.known.get(part) ?? new Map();
        for (const [at, key] of [...questions.keys()].entries()) known.set(key, run.answers[at]);
        this.known.set(part, known);
      }
      this.open.clear();
    }
  }

  find(finder: Finder, text: string, offset: number): Match | undefined {
    if (finder.kind === 'probe') return this.probe(finder, text, offset);
    if (finder.kind === 'either')
      return (
        this.find(finder.first, text, offset) ??
        this.find(finder.second, text, stepped(text, offset, Number(finder.advances)))
      );
    const start = this.find(finder.candidates ?? finder.main, text, offset)?.span[0];
    if (start === undefined) return undefined;
    if (this.test(finder.guards, text, start)) return this.find(finder.main, text, start);
    return finder.sticky ? undefined : this.find(finder, text, stepped(text, start, 1));
  }

  test(conditions: readonly Condition[], text: string, offset = 0): boolean {
    return conditions.every((condition) => {
      const { behind, negated } = condition;
      const subject = behind ? text.slice(Math.max(0, stepped(text, offset, -behind)), offset) : text.slice(offset);
      return Boolean(this.matchOf(condition, subject, 0)) !== negated;
    });
  }

  scan({ finder, stepping, retry }: Scan, text: string): Match[] {
    const all: Match[] = [];
    for (let match = this.find(finder, text, 0); match; ) {
      all.push(match);
      const [start, end]: Span = match.span;
      const movesOn: boolean = start === end && stepping !== 'skip';
      match = movesOn ? retry && this.find(retry, text, end) : this.find(finder, text, end);
      if (movesOn ? !match : stepping === 'skip' && match?.span[1] === end)
        match = this.find(finder, text, stepped(text, end, 1));
    }
    return all;
  }

  private probe(probe: Probe, text: string, offset: number): Match | undefined {
    const begin = stepped(text, offset, -(probe.context ?? 0));
    if (offset > (probe.onlyAtStart ? 0 : text.length) || (probe.sticky && begin < 0)) return undefined;
    const from = Math.max(0, begin);
    const match = probe.sliced ? this.matchOf(probe, text.slice(from), 0) : this.matchOf(probe, text, from);
    return match && adjusted(probe, text, probe.sliced ? moved(match, from) : match);
  }

  /** There is none until the engine has been asked. */
  private matchOf(part: Probe | Condition, subject: string, offset: number): Match | undefined {
    const key = `${offset} ${subject}`;
    const outcome = this.known.get(part)?.get(key);
    if (!outcome) this.open.set(part, (this.open.get(part) ?? new Map()).set(key, [subject, offset]));
    return outcome?.matched ? outcome : undefined;
  }
}
