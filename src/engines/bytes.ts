// Subjects of bytes, for every engine.
import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import type { Span } from '../pattern/finding.js';
import type { Engine, Match, Outcome, Run, RunOptions } from './engine.js';
import { mapRun, matchAt, unknown } from './runs.js';

/** A string with a character for each byte. Text gives its UTF-8. */
export function byteString(given: string | Uint8Array): string {
  const bytes = typeof given === 'string' ? encodeUtf8(given) : given;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return pieces.join('');
}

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

/** An engine that accepts only text, on subjects of bytes. */
export function decoding(engine: Engine): Engine {
  async function call<Answer>(
    subjects: readonly string[],
    ask: (texts: readonly string[]) => Promise<Run<Answer>>,
    place: (answer: Answer, inBytes: (match: Match) => Match) => Answer,
  ): Promise<Run<Answer>> {
    const texts = subjects.flatMap((subject) => textIn(subject) ?? []);
    if (texts.length < subjects.length) return unknown('it accepts only text, and this is not UTF-8');
    const run = await ask(texts);
    return mapRun(run, (answer, at) => place(answer, relocator(texts[at], subjects[at])));
  }
  return {
    name: engine.name,
    info: engine.info,
    run: (text, subjects, options) =>
      call<Outcome>(
        subjects,
        (texts) => engine.run(text, texts, { ...options, ...inCharacters(subjects, options) }),
        (outcome, inBytes) => (outcome.matched ? inBytes(outcome) : outcome),
      ),
    runAll: (text, subjects, options) =>
      call<Match[]>(
        subjects,
        (texts) => engine.runAll(text, texts, options),
        (matches, inBytes) => matches.map(inBytes),
      ),
  };
}

/** The engine's own pieces would be text, so they are left to be cut from the matches. */
function inCharacters(subjects: readonly string[], { mode, offsets }: RunOptions = {}): RunOptions {
  const lengthOf = (offset: number, at: number): number => decodeUtf8(bytesIn(subjects[at].slice(0, offset))).length;
  return { mode: mode === 'split' ? 'all' : mode, offsets: offsets?.map(lengthOf) };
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
  return ({ span, groups, groupSpans }) =>
    groupSpans
      ? matchAt(
          subject,
          moved(span),
          groupSpans.map((each) => each && moved(each)),
        )
      : { matched: true, span: moved(span), groups: groups.map((group) => group && byteString(group)) };
}
