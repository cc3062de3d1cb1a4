// A dialect's engine as its host calls it.

import { moved } from '../../engines/calls.js';
import type { Engine, EngineName, Match, Outcome, Run, RunOptions, Unanswered } from '../../engines/engine.js';
import { getEngine } from '../../engines/index.js';
import { withOptions } from '../../engines/libc/shim.js';
import { cannotReplace, noSuchCall } from '../../engines/runs.js';
import { PatternError } from '../../pattern/errors.js';
import { type Mode, type PatternText, startsAnywhere } from '../../pattern/settings.js';
import { type Host, lacksBytes } from '../../syntax/dialect.js';
import { describe } from '../../syntax/releases.js';
import { tryRead } from '../read.js';
import type { Dialect } from '../registry.js';
import { unrunnable } from '../releases.js';

type Ask<Answer> = (engine: Engine, text: PatternText, options: RunOptions) => Promise<Run<Answer>>;

/** `name` is another engine for the same dialect, such as the installed Ruby for the bundled one. */
export function engineFor(dialect: Dialect, name: EngineName = dialect.engine): Engine {
  const engine = asHosted(configured(getEngine(name), dialect), dialect);
  return dialect.release || dialect.across === 'newest' ? forItsRelease(engine, dialect) : engine;
}

/** Where the engine at hand would read a text otherwise than the dialect's release, it gives no answer. */
function forItsRelease(engine: Engine, dialect: Dialect): Engine {
  const unless =
    <Rest extends unknown[], Answer>(ask: (text: PatternText, ...rest: Rest) => Promise<Run<Answer>>): typeof ask =>
    async (text, ...rest) => {
      const change = unrunnable(dialect, text);
      if (!change) return ask(text, ...rest);
      const reading = tryRead(dialect, text.pattern, text.flags);
      if (reading instanceof PatternError) return { status: 'rejected', error: reading.message };
      return { status: 'unknown', reason: `it is not the release at hand, and ${describe(change.line, change)}` };
    };
  const { run, runAll, replaceAll } = engine;
  return { ...engine, run: unless(run), runAll: unless(runAll), replaceAll: replaceAll && unless(replaceAll) };
}

function asHosted(own: Engine, dialect: Dialect): Engine {
  const { name } = own;
  const { host } = dialect;
  if (!host || lacksBytes(dialect)) return own;

  const call = async <Answer>(
    given: PatternText,
    options: RunOptions | undefined,
    ask: Ask<Answer>,
  ): Promise<Run<Answer>> => {
    if (options?.mode && !hasCall(host, options.mode)) return noSuchCall(options.mode);
    const text = { pattern: respelled(given.pattern, dialect), flags: given.flags + (host.flagsOn ?? '') };
    const chosen = (await host.engines?.(text, own)) ?? own;
    if ('status' in chosen) return chosen;
    const run = await ask(chosen, text, { ...options, mode: host.mode ?? options?.mode });
    // The host's own rules have no engine to ask, and a stand-in is no judge of what is valid.
    const isStandIn = chosen.name !== own.name;
    if (run.status === 'unknown' || !(host.fault || isStandIn)) return run;
    const reading = tryRead(dialect, given.pattern, given.flags);
    if (run.status === 'ok')
      return reading instanceof PatternError ? { status: 'rejected', error: reading.message } : run;
    if (!isStandIn || reading instanceof PatternError) return run;
    return { status: 'unknown', reason: `${name} is not installed, and the bundled engine says: ${run.error}` };
  };
  const byLine = (text: PatternText, subjects: readonly string[]): boolean =>
    Boolean(host.linewise) && !text.pattern.includes('\n') && subjects.some((subject) => subject.includes('\n'));

  return {
    name,
    info: own.info,
    run: (given, subjects, options) =>
      call(given, options, (engine, text, chosen) =>
        byLine(text, subjects)
          ? overLines(
              subjects,
              (lines) => engine.run(text, lines, chosen),
              ([first]): Outcome => first ?? { matched: false },
            )
          : engine.run(text, subjects, chosen),
      ),
    runAll: (given, subjects, options) =>
      call(given, options, (engine, text, chosen) =>
        byLine(text, subjects)
          ? overLines(
              subjects,
              (lines) => engine.runAll(text, lines, chosen),
              (matches) => matches,
            )
          : engine.runAll(text, subjects, chosen),
      ),
    ...(own.replaceAll && {
      replaceAll: (given, subjects, template) =>
        call(given, undefined, async (engine, text, { mode }) => {
          // A stand-in has another syntax for templates, and no engine has a call that replaces a whole match alone.
          const run =
            engine === own && mode !== 'full' ? await engine.replaceAll?.(text, subjects, template) : undefined;
          return run ?? cannotReplace();
        }),
    }),
  };
}

/** A host with a fixed mode, or one that only tests, finds no later match; one that reads lines has no offsets. */
export function hasCall(host: Host | undefined, mode: Mode): boolean {
  const { mode: fixed, compare, linewise, calls } = host ?? {};
  if (calls && startsAnywhere(mode)) return calls.includes(mode);
  return !startsAnywhere(mode) || (!fixed && compare !== 'match' && (!linewise || mode === 'all'));
}

/** A text that the host's reader cannot respell is left for the engine to judge. */
function respelled(pattern: string, { host }: Dialect): string {
  try {
    return host?.respell?.(pattern) ?? pattern;
  } catch {
    return pattern;
  }
}

/** Runs each line by itself, and places its matches in the subject. */
export async function overLines<Answer>(
  subjects: readonly string[],
  run: (lines: string[]) => Promise<Run<Outcome | Match[]>>,
  answerOf: (matches: Match[]) => Answer,
): Promise<Run<Answer>> {
  const linesOf = subjects.map((subject) => subject.replace(/\n$/, '').split('\n'));
  const result = await run(linesOf.flat());
  if (result.status !== 'ok') return result;
  let next = 0;
  const answers = linesOf.map((lines) => {
    let start = 0;
    return lines.flatMap((line) => {
      const offset = start;
      start += line.length + 1;
      return [result.answers[next++]].flat().flatMap((each): Match[] => {
        return each.matched ? [moved(each, offset)] : [];
      });
    });
  });
  return { status: 'ok', answers: answers.map(answerOf) };
}

function configured(engine: Engine, dialect: Dialect): Engine {
  if (!lacksBytes(dialect)) return dialect.runOptions ? withOptions(engine, dialect.runOptions) : engine;
  const [{ name }, reason] = [engine, 'it accepts only text, not bytes'];
  const refuse = async (): Promise<Unanswered> => ({ status: 'unknown', reason });
  return { name, info: async () => ({ name, description: '', available: false, reason }), run: refuse, runAll: refuse };
}
