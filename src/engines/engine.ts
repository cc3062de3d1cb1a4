// What every real engine is asked, and how it answers.
//
//   await getEngine('re2').run({ pattern: 'a+', flags: '' }, ['baa']) // { status: 'ok', answers: [{ span: [1, 3], … }] }
import type { Span } from '../pattern/finding.js';
import type { Locale, Mode, PatternText } from '../pattern/settings.js';

/** `re2j` is the Kafka broker's engine; `cruby` is the `ruby` on the PATH. */
export const ENGINE_NAMES = [
  'ruby',
  'cruby',
  'oniguruma',
  're2',
  're2j',
  'rust',
  'js',
  'glibc',
  'musl',
  'python',
  'java',
  'go',
  'pcre2',
  'fancy',
  'rust-bytes',
  'bre',
  'bre-musl',
  'macos',
  'bre-macos',
  'icu',
  'dotnet',
  'xsd',
  'tre',
  'librdkafka',
  'postgres',
] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

export const ONIGURUMA_SYNTAXES = [
  'perl',
  'java',
  'python',
  'grep',
  'emacs',
  'gnu',
  'posix-basic',
  'posix-extended',
] as const;

export type OnigurumaSyntax = (typeof ONIGURUMA_SYNTAXES)[number];

export interface Match {
  matched: true;
  span: Span;
  /** The text of group 1, 2 and so on; `null` for one that did not take part. */
  groups: (string | null)[];
  /** Absent where the engine's package does not tell. */
  groupSpans?: (Span | null)[];
  /** An engine that reads bytes began or ended it inside a character. `span` has grown to hold all of that. */
  cut?: true;
  /** Of an approximate match. */
  cost?: number;
}

/** `null` for a group that took no part. */
export type Piece = string | null;

/** The first match, with what else the mode asks for. */
export type Outcome = (Match | { matched: false }) & {
  matches?: Match[];
  pieces?: Piece[];
  byOffset?: { offset: number; outcome: Outcome }[];
};

/** The engine's own refusal of the pattern. */
export interface Rejected {
  status: 'rejected';
  error: string;
}

/** A time-out, a crash, a retry limit or an engine that cannot run here. It never means "no match". */
export interface Unanswered {
  status: 'unknown';
  /** The cause alone: whoever reports it names the engine. */
  reason: string;
  /** Where callers treat it apart. */
  cause?: 'time-limit' | 'backtrack-limit' | 'memory' | 'crash' | 'cannot-replace';
  /** The subjects that it cannot tell of. It would answer for the others. */
  open?: readonly string[];
  /** With `time-limit`. */
  limitMs?: number;
}

/** With `ok`, one answer for each subject, in order. */
export type Run<Answer> = { status: 'ok'; answers: Answer[] } | Rejected | Unanswered;

export interface RunOptions {
  /** Default `search`. An engine heeds `full`, and `split` if it has such a call; calls.ts makes the other calls. */
  mode?: Mode;
  /** For `run`: where the search starts in each subject. The text before that stays in view. */
  offsets?: readonly number[];
  /** For the whole call, compiling included. */
  timeoutMs?: number;
  /** Each character of a subject stands for one byte, which need not be UTF-8, and offsets count them. */
  bytes?: boolean;
  /** In `C` the engine reads byte by byte: a libc's locale, RE2's Latin-1, PCRE2 without UTF. Default `C.UTF-8`. */
  locale?: Locale;
  settings?: HelperOptions;
}

/** Switches and numbers that one runtime engine's helper knows by name. */
export type HelperOptions = Readonly<Record<string, number | boolean | undefined>>;

export interface Unavailable {
  reason: string;
  /** It is not installed, so a model or another engine may answer for it. One that is there and broken has no such excuse. */
  missing?: { what: string; install?: string };
}

export type EngineInfo = { name: EngineName; description: string } & (
  | { available: true; version: string }
  | ({ available: false } & Unavailable)
);

/**
 * A real engine. Each call compiles the pattern (or finds it among the last few compiled) and runs a
 * batch of subjects, so callers hold no handle that they could leak or that a restart could break.
 * Calls never throw for a pattern or a subject, and may overlap.
 */
export interface Engine {
  readonly name: EngineName;
  /** With `spareBuild`, a helper that takes long to build is vouched for without it. */
  info(options?: { spareBuild?: boolean }): Promise<EngineInfo>;
  /** The first match in each subject. With no subjects it only compiles. */
  run(text: PatternText, subjects: readonly string[], options?: RunOptions): Promise<Run<Outcome>>;
  /** Every match in each subject, stepping as the engine's own iterator does. */
  runAll(text: PatternText, subjects: readonly string[], options?: RunOptions): Promise<Run<Match[]>>;
  /** Each subject with all matches replaced, where the engine has such a call and a template syntax. */
  replaceAll?(text: PatternText, subjects: readonly string[], template: string): Promise<Run<string>>;
}
