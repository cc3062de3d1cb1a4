// What the page asks its worker, and what it is told. The page holds no reader and no engine, so that nothing
// a user types can keep it busy.
import type { Compare, Finding, PatternText, Span, Verdict } from '../src/core.js';
import type { TopicRow } from '../src/workflows/kafka/result.js';

/** A dialect or a profile. */
export interface Place {
  name: string;
  aliases: readonly string[];
  title: string;
  description: string;
  /** The heading that it stands under in a menu. */
  kind: string;
  /** Its host looks at no more than this. */
  compare?: Compare;
  /** Its host matches only the whole string. */
  isWhole?: boolean;
  /** rxport can write a module in its language. */
  hasCode: boolean;
  /** Its engine cannot run in a browser. */
  isModelled: boolean;
  /** It reads `(` and `+` as text, and `\(` as a group. */
  isBasic: boolean;
  /** Each flag's letter and what it does. */
  flags: [letter: string, meaning: string][];
  /** The engines that run its patterns: one, or one for each dialect that it stands for. */
  members: { name: string; title: string; isModelled: boolean }[];
}

export interface Catalogue {
  version: string;
  places: Place[];
  alphabets: string[];
  kafkaClients: readonly string[];
}

export interface SourceText extends PatternText {
  from: string;
  /** The pattern is as it is typed, even if it looks like a literal. */
  raw: boolean;
  /** It is a topic pattern, so quotes and labels around it are no part of it. */
  isForNames?: boolean;
}

/** The pattern in what was typed. */
export interface ReadText extends PatternText {
  /** What stood around it, if anything: "a literal". */
  readAs?: string;
  /** What a call around it shows. */
  from?: string;
  mode?: string;
}

/** An empty setting is the default. */
export interface Settings {
  compare: string;
  alphabet: string;
  mode: string;
}

/** One way to write something that can be pasted. */
export interface Spelling {
  form: string;
  code: string;
  /** Flags that the code does not hold. */
  flags?: string;
}

export interface Fix {
  title: string;
  /** Where it holds, if not everywhere. */
  conditions?: string;
  /** The usual one first. */
  spellings: Spelling[];
}

/** Several rare causes are folded into one, with all their codes. */
export type Remark = Omit<Finding, 'code'> & { code: string };

/** A stretch of the pattern to underline. */
export type Mark = Pick<Finding, 'span' | 'severity'>;

export interface VerdictRow {
  name: string;
  title: string;
  verdict: Verdict;
  /** The evidence for `portable`, or the reach of `differs`. */
  qualifier?: string;
  isModelled: boolean;
  witness?: { input: string; quoted: string; outcomes: [title: string, outcome: string][] };
  findings: Remark[];
  marks: Mark[];
}

export interface TargetAnswer {
  /** One for each engine that the target stands for. */
  rows: VerdictRow[];
  fixes: Fix[];
  /** The first fix that is one pattern. */
  translation?: PatternText & { groups: number[]; compare?: Compare };
}

export interface ShownMatch {
  span: Span;
  offset?: number;
  groups: (string | null)[];
  groupSpans?: (Span | null)[];
}

/** There is no `count` where only the first match is known. */
export type Found = { count?: number; first: ShownMatch[]; pieces?: (string | null)[] };
export type Matches = Found | { failure: 'rejected' | 'unknown'; reason: string };

export interface ReaderRow extends Pick<VerdictRow, 'name' | 'verdict' | 'qualifier' | 'isModelled'> {
  who: string;
  reason?: string;
  examples: [topic: string, mismatch: string][];
}

export interface KafkaAnswer {
  subscription: string;
  readers: ReaderRow[];
  findings: Finding[];
  fixes: Fix[];
  topics: TopicRow[];
  /** What is wrong with the list, which costs no verdict. */
  topicFaults: string[];
}

export interface Calls {
  catalogue(request: null): Promise<Catalogue>;
  /** With a `failure` for a pattern that its own dialect rejects. */
  read(request: SourceText): Promise<ReadText & { failure?: Failure }>;
  target(request: SourceText & Settings & { to: string; translations: boolean }): Promise<TargetAnswer>;
  /** Fails where no module is exact. */
  code(request: SourceText & Settings & { to: string }): Promise<Fix>;
  matches(request: SourceText & { on: string; member: string; subject: string; mode: string }): Promise<Matches>;
  kafka(request: SourceText & { client: string; topics: string }): Promise<KafkaAnswer>;
}

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Parameters<Calls[Name]>[0];
export type ValueOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;

export interface Failure {
  message: string;
  span?: Span;
  help?: string;
  isTimeOut?: boolean;
}

export type Answer<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: Failure };

/** A worker says this once, when it has loaded. After that it answers each message with an `Answer`. */
export const READY = 'ready';
