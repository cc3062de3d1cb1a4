// The crate's `RegexSet`, which runs many patterns as one automaton and has one size limit for them all.
import type { PatternText } from '../../pattern/settings.js';
import { spendTimeOut } from '../call-limit.js';
import type { Run, RunOptions } from '../engine.js';
import { withInlineFlags } from '../flags.js';
import { EarlyAnswer, rejected, stoppedAfter } from '../runs.js';
import { Sandbox } from '../sandbox.js';
import { refuseLoneSurrogates } from '../utf8.js';
import { anchored, causeIn, FLAGS, loadRregex, type RegexSet, type Rregex, unlessRefused } from './package.js';

const sandbox = new Sandbox(() => {
  const rregex = loadRregex();
  return { rregex, memoryBytes: () => rregex.__wasm.memory.buffer.byteLength };
});

/** For each subject, what `use` makes of the indexes of the members that match. One bad member rejects the set. */
export function runRegexSet<Answer>(
  members: readonly PatternText[],
  subjects: readonly string[],
  { mode, timeoutMs }: Required<Pick<RunOptions, 'mode' | 'timeoutMs'>>,
  use: (matching: number[]) => Answer,
): Run<Answer> {
  const patterns = members.map(({ pattern }) => pattern);
  const run =
    refuseLoneSurrogates('the pattern', patterns) ??
    refuseLoneSurrogates('a subject', subjects) ??
    sandbox.run(timeoutMs, ({ rregex }) => {
      const sources = members.map((member) => withInlineFlags(member, FLAGS));
      // The bare members are compiled in either mode: `a)(b` is valid once it is enclosed.
      let set = compile(rregex, sources);
      if (mode === 'full') {
        set.free();
        set = compile(rregex, sources.map(anchored));
      }
      try {
        return subjects.map((subject) => use(Array.from(set.matches(subject))));
      } finally {
        set.free();
      }
    });
  spendTimeOut(stoppedAfter(run));
  return run;
}

function compile({ RRegexSet }: Rregex, sources: string[]): RegexSet {
  const set = unlessRefused(() => new RRegexSet(sources));
  if (typeof set === 'string') throw new EarlyAnswer(rejected(causeIn(set)));
  return set;
}
