// Holds a plan, run on the target's engine, against the source's call on the source's engine.
import { engineFailed, modelFault } from '../../compare/notes.js';
import { rejectionOf } from '../../compare/source.js';
import { runInMode } from '../../engines/calls.js';
import type { Outcome, Piece } from '../../engines/engine.js';
import { callsOf, piecesOf } from '../../engines/stepping.js';
import type { Finding } from '../../pattern/finding.js';
import type { Mode } from '../../pattern/settings.js';
import type { Job } from '../job.js';
import { Interpreter } from './interpreter.js';
import type { Plan, Probe } from './plan.js';

/** What speaks against the plan, if anything. */
export async function tryPlan(
  { source, to, settings }: Job,
  plan: Plan,
  mode: Mode,
  inputs: readonly string[],
): Promise<Finding | undefined> {
  const { engine, text } = source.runner;
  const calls = callsOf(engine.name);
  const hasOffsets = mode === 'search' && plan.call === 'find' && !plan.onlyFromStart && calls && !calls.slices;
  const byOffset = hasOffsets ? await runInMode(engine, text, inputs, 'offset') : undefined;
  // A host may have no call with an offset, though its engine does.
  const expected = byOffset?.status === 'ok' ? byOffset : await runInMode(engine, text, inputs, mode);
  if (expected.status === 'rejected') throw rejectionOf(source.dialect, source.pattern, expected.error);
  if (expected.status !== 'ok') return engineFailed(source.dialect, expected.reason);

  const code = new Interpreter(source.engineOf(to));
  const native =
    'isNative' in plan && plan.isNative ? await source.engineOf(to).runAll(plan.finder as Probe, inputs) : undefined;
  const seen = (outcome?: Outcome): unknown =>
    outcome?.matched ? [outcome.span, settings.compare === 'captures' && outcome.groups] : null;
  /** What the source gives, and what the code gives. */
  const answersTo = (input: string, at: number): unknown[] => {
    const first = expected.answers[at];
    if (plan.call === 'test') return [first.matched, code.test(plan.conditions, input)];
    if (plan.call === 'find') {
      const places = first.byOffset ?? [{ offset: 0, outcome: first }];
      return [
        places.map(({ outcome }) => seen(outcome)),
        places.map(({ offset }) => seen(code.find(plan.finder, input, offset))),
      ];
    }
    const matches = native?.status === 'ok' ? native.answers[at] : code.scan(plan, input);
    if (plan.call === 'all') return [first.matches?.map(seen), matches.map(seen)];
    const trimmed = (pieces: Piece[] = []): Piece[] =>
      pieces.slice(0, plan.rule.dropsTrailing ? pieces.findLastIndex((piece) => piece !== '') + 1 : undefined);
    // The rule states the pieces of the empty text.
    return input ? [first.pieces, piecesOf(input, matches, plan.rule)].map(trimmed) : [];
  };
  const run = native && native.status !== 'ok' ? native : await code.run(() => inputs.map(answersTo));
  if (run.status === 'unknown') return engineFailed(to, run.reason);
  if (run.status === 'rejected')
    return { code: 'target-limit', severity: 'error', message: `${to.title} rejects the translation: ${run.error}` };
  const input = inputs[run.answers.findIndex(([theirs, ours]) => JSON.stringify(theirs) !== JSON.stringify(ours))];
  return input === undefined
    ? undefined
    : modelFault(`the function differs from the source on ${JSON.stringify(input)}`);
}
