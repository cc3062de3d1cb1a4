// Subjects of bytes, for every engine.
import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import type { Span } from '../pattern/finding.js';
import type { Engine, Match, Outcome, Run, RunOptions } from './engine.js';
import { matchAt, unknown } from './runs.js';

/** The bytes that a string with a character for each stands for. */
export function bytesIn(subject: string): Uint8Array {
  const bytes = new Uint8Array(subject.length);
  for (let at = 0; at < subject.length; at++) bytes[at] = subject.charCodeAt(at);
  return bytes;
}

/** The text that such a string holds, if it is UTF-8. */
export function textIn(subject: string): string | undefined {
  const text = decodeUtf8(bytesIn(subject));
  if (!text.includes('\ufffd')) return text;
  const again = encodeUtf8(text);
  return again.length === subject.length && again.every((byte, at) => byte === subject.charCodeAt(at))
    ? text
    : undefined;
}

/** An engine that takes only text, on subjects of bytes. Those that are not UTF-8 go to `otherwise`, if there is one. */
export function decoding(engine: Engine, otherwise?: Engine): Engine {
  async function call<Answer>(
    subjects: readonly string[],
    options: RunOptions | undefined,
    ask: (engine: Engine, subjects: readonly string[], options: RunOptions) => Promise<Run<Answer>>,
    place: (answer: Answer, inBytes: (match: Match) => Match) => Answer,
  ): Promise<Run<Answer>> {
    const texts = subjects.map(textIn);
    if (texts.includes(undefined)) {
      if (!otherwise) return unknown('it takes only text, and this is not UTF-8');
      // A mixed batch is refused, so that the engine itself answers for all that it can take.
      if (texts.some((text) => text !== undefined)) return unknown('some of the subjects are not UTF-8');
      return ask(otherwise, subjects, { ...options, bytes: true });
    }
    const run = await ask(engine, texts as string[], { ...options, bytes: false });
    if (run.status !== 'ok') return run;
    return {
      ...run,
      answers: run.answers.map((answer, at) => place(answer, relocator(texts[at] as string, subjects[at]))),
    };
  }
  return {
    name: engine.name,
    info: engine.info,
    run: (text, subjects, options) =>
      call<Outcome>(
        subjects,
        options,
        (one, given, chosen) => one.run(text, given, chosen),
        (outcome, inBytes) => (outcome.matched ? inBytes(outcome) : outcome),
      ),
    runAll: (text, subjects, options) =>
      call<Match[]>(
        subjects,
        options,
        (one, given, chosen) => one.runAll(text, given, chosen),
        (matches, inBytes) => matches.map(inBytes),
      ),
  };
}

function relocator(text: string, subject: string): (match: Match) => Match {
  if (text.length === subject.length) return (match) => match;
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    // Each half of a surrogate pair counts for half of its four bytes.
    offsets[at + 1] = offsets[at] + (unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3);
  }
  const moved = ([start, end]: Span): Span => [offsets[start], offsets[end]];
  return (match) => ({
    ...match,
    ...matchAt(subject, moved(match.span), match.groupSpans?.map((span) => span && moved(span)) ?? []),
  });
}
