import { type Matcher, RE2JS, RE2JSSyntaxException } from 're2js';
import { packageVersion } from '#platform/wasm';
import type { Span } from '../pattern/finding.js';
import type { Mode, PatternText } from '../pattern/settings.js';
import type { Match } from './engine.js';
import { withInlineFlags } from './flags.js';
import { type Compiled, inThreadEngine } from './in-thread.js';
import { EarlyAnswer, matchAt, rejected } from './runs.js';

export const re2jEngine = inThreadEngine({
  name: 're2j',
  description: "a port of RE2/J, the Kafka broker's engine",
  version: () => `re2js ${packageVersion('re2js')}`,
  utf8: false,
  replaces: false,
  load: () => ({ compile }),
});

function compile(text: PatternText, mode: Mode): Compiled {
  const regexp = parse(withInlineFlags(text, 'imsU'));
  return {
    first(subject, from = 0) {
      const matcher = regexp.matcher(subject);
      return (mode === 'full' ? matcher.matches() : matcher.find(from)) ? toMatch(matcher, subject) : undefined;
    },
    *all(subject) {
      for (const matcher = regexp.matcher(subject); matcher.find(); ) yield toMatch(matcher, subject);
    },
  };
}

function parse(source: string): RE2JS {
  try {
    return RE2JS.compile(source);
  } catch (error) {
    throw error instanceof RE2JSSyntaxException ? new EarlyAnswer(rejected(error.message)) : error;
  }
}

function toMatch(matcher: Matcher, subject: string): Match {
  const spanOf = (group: number): Span => [matcher.start(group), matcher.end(group)];
  const groupSpans = Array.from({ length: matcher.groupCount() }, (_, index) => spanOf(index + 1));
  return matchAt(
    subject,
    spanOf(0),
    groupSpans.map((span) => (span[0] < 0 ? null : span)),
  );
}
