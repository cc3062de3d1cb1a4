import { runtimeVersion } from '#platform/host';
import type { Span } from '../../pattern/finding.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Match } from '../engine.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { refuseSlowCompiling } from './trial.js';

/** V8 finds a pattern too large only when it first runs it, and no pattern shorter than this. */
const MAYBE_TOO_LARGE = 10_000;
const MAY_CAPTURE = /\((?!\?[:=!]|\?<[=!])/;

export const jsEngine = inThreadEngine({
  name: 'js',
  description: 'RegExp of the running Node',
  version: runtimeVersion,
  utf8: false,
  replaces: true,
  load: () => ({ compile }),
});

function compile({ pattern, flags }: PatternText, mode: Mode, timeoutMs: number): Compiled {
  const regexp = withOwnErrors(() => {
    const withAdded = (added: string) => flags + [...added].filter((flag) => !flags.includes(flag)).join('');
    // The places of groups cost V8 more than most searches do.
    const added = MAY_CAPTURE.test(pattern) ? 'dg' : 'g';
    // Checked as given, since wrapping would make `a)(b` valid.
    const plain = new RegExp(pattern, withAdded(added));
    const refusal = refuseSlowCompiling(plain, timeoutMs);
    if (refusal) throw new EarlyAnswer(refusal);
    if (pattern.length > MAYBE_TOO_LARGE) plain.test('');
    // `y` and the lookahead anchor it whatever `m` says.
    return mode === 'full' ? new RegExp(`(?:${pattern})(?![\\s\\S])`, withAdded(`${added}y`)) : plain;
  });
  return {
    first(subject, from = 0) {
      regexp.lastIndex = from;
      const found = withOwnErrors(() => regexp.exec(subject));
      return found ? toMatch(found) : undefined;
    },
    *all(subject) {
      regexp.lastIndex = 0;
      for (const found of subject.matchAll(regexp)) yield toMatch(found);
    },
    split: (subject) => subject.split(regexp).map((piece) => piece ?? null),
    replaceAll: (subject, template) => subject.replace(regexp, template),
  };
}

function withOwnErrors<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const cause = error.message.replace(/^Invalid regular expression: \/.*\/[a-z]*: /s, '');
    // How deep the stack may go says nothing about the pattern.
    throw new EarlyAnswer(cause === 'Stack overflow' ? unknown('it ran out of stack') : rejected(cause));
  }
}

function toMatch(found: RegExpExecArray): Match {
  const [groups, groupSpans]: [(string | null)[], (Span | null)[]] = [[], []];
  for (let group = 1; group < found.length; group++) {
    groups.push(found[group] ?? null);
    groupSpans.push(found.indices?.[group] ?? null);
  }
  return { matched: true, span: [found.index, found.index + found[0].length], groups, groupSpans };
}
