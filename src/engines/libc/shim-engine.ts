// The Engine interface over the C shim, wherever that runs.
import type { PatternText } from '../../pattern/settings.js';
import type { Engine, EngineInfo, EngineName, Match, Run, RunOptions, Unanswered } from '../engine.js';
import { refuseFlags } from '../flags.js';
import { outcomeOf, unknown } from '../runs.js';
import { defaultTimeoutMs } from '../time-limit.js';
import { refuseLoneSurrogates, Utf8Offsets } from '../utf8.js';
import { FLAG_LETTERS, failureIn, OPERATION, type Reply, type Request } from './protocol.js';

export interface Shim {
  name: EngineName;
  info(): Promise<EngineInfo>;
  send(request: Request): Promise<Reply | Unanswered>;
}

export function shimEngine(shim: Shim): Engine {
  const { name } = shim;

  async function matches(
    searching: number,
    { pattern, flags }: PatternText,
    subjects: readonly string[],
    { mode, timeoutMs = defaultTimeoutMs() }: RunOptions = {},
  ): Promise<Run<Match[]>> {
    const unfit = refuseFlags(flags, FLAG_LETTERS) ?? refuseAsCStrings('the pattern', [pattern]);
    if (unfit) return unfit;
    // A rejected pattern is rejected whatever the subjects are, so it is compiled in any case.
    const refusal = refuseAsCStrings('a subject', subjects);
    const sent = refusal ? [] : [...subjects];
    const operation = mode === 'full' ? OPERATION.whole : searching;
    const reply = await shim.send({ operation, pattern, flags, subjects: sent, timeoutMs });
    if ('status' in reply) return reply;
    return failureIn(reply) ?? refusal ?? { status: 'ok', answers: matchesIn(reply, sent) };
  }

  return {
    name,
    info: () => shim.info(),
    async run(...args) {
      const run = await matches(OPERATION.first, ...args);
      return run.status === 'ok' ? { status: 'ok', answers: run.answers.map(([match]) => outcomeOf(match)) } : run;
    },
    runAll: (...args) => matches(OPERATION.all, ...args),
  };
}

function refuseAsCStrings(role: string, texts: readonly string[]): Unanswered | undefined {
  if (!texts.some((text) => text.includes('\0'))) return refuseLoneSurrogates(role, texts);
  return unknown(`${role} holds NUL, which ends a C string`);
}

function matchesIn(reply: Reply, subjects: readonly string[]): Match[][] {
  const groupCount = reply[1];
  let at = 2;
  return subjects.map((subject) => {
    const count = reply[at++];
    const matches: Match[] = [];
    if (count === 0) return matches;
    const positions = new Utf8Offsets(subject);
    for (; matches.length < count; at += 2 * (groupCount + 1)) matches.push(positions.match(reply, at, groupCount));
    return matches;
  });
}
