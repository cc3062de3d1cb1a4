import type { Evidence, Verdict } from '../../compare/verdict.js';
import type { DialectName } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import type { Locale } from '../../pattern/settings.js';
import type { Diff } from '../../platform/node/unified-diff.js';
import type { Doubt } from '../../sources/certainty.js';
import type { Notice } from '../../sources/entry.js';
import type { Route } from '../../sources/routes.js';

export const CLIENTS = ['karafka', 'librdkafka', 'java'] as const;
export type Client = (typeof CLIENTS)[number];

/** In the order in which a libc is asked. */
export const LOCALES: readonly Locale[] = ['C.UTF-8', 'C'];

export const PROTOCOLS = ['classic', 'consumer'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

export const READER_NAMES = ['java', 'glibc', 'musl', 'broker', 'bundled', 'macos'] as const;
export type ReaderName = (typeof READER_NAMES)[number];

/** `missed`: meant, but not matched. `mistaken`: matched by mistake. */
export type Mismatch = 'missed' | 'mistaken';

export interface ReaderResult {
  reader: ReaderName;
  verdict: Verdict;
  /** `modelled`, with any verdict: its engine cannot run here, so rxport's model answered. */
  evidence?: Evidence;
  /** With `portable`: on how many names the engines were run. */
  tested?: number;
  /** With `differs`: a legal name that was run on both engines. */
  witness?: { input: string; kind: Mismatch };
  /** With `differs`: a name for each way in which it does. */
  missed?: string;
  mistaken?: string;
  /** With `rejected`, the engine's own error; with `unknown`, why. */
  reason?: string;
  /** Set where a libc fails in this locale only. */
  locale?: Locale;
}

export interface Fix {
  /** It needs no flags. A regexp's source for Karafka, and otherwise the subscription itself. */
  pattern: string;
  evidence: Evidence;
  /** The spelling for the exact name, where the author probably meant that. */
  exact?: string;
  /** For a regex with no `^`, which is assumed to start the name: the spelling that finds it anywhere in one. */
  anywhere?: string;
  /** What is assumed to be meant, where the fix matches other topics than the pattern. `--fix` never writes such a one. */
  assumes?: string;
}

/** The topics that are meant, as those of a broad pattern less some. Each pattern is spelled as a fix is. */
export interface Recipe {
  pattern: string;
  exclude: string[];
  /** The value for librdkafka's `topic.blacklist`, which can stand in for a filter under the classic protocol. */
  blacklist?: string;
}

/** `null` stands for an engine that gave no answer, or rejects the subscription. */
export interface TopicRow {
  topic: string;
  meant: boolean | null;
  /** Whether each reader matches it. */
  taken: Partial<Record<ReaderName, boolean | null>>;
  /** Every reader answered, and did what is meant. */
  agrees: boolean;
}

export interface KafkaResult {
  pattern: string;
  flags: string;
  client: Client;
  from: DialectName;
  /** Every reader that was asked matches exactly the topics that are meant. */
  portable: boolean;
  /** The pattern is a `topic.blacklist`, so a topic that is matched is one that is hidden. */
  blacklist?: true;
  /** What the client subscribes with. */
  subscription: string;
  readers: ReaderResult[];
  fix?: Fix;
  /** Where an exclusion makes the fix long, or leaves none. */
  recipe?: Recipe;
  /** Spans point into `pattern`. */
  findings: Finding[];
  /** Disagreements first. */
  topics?: TopicRow[];
}

export interface KafkaRoutesResult {
  portable: boolean;
  /** One for each pattern, in order. */
  results: KafkaResult[];
}

export interface RouteResult extends Omit<Route, 'regexp' | 'groupKey' | 'branches' | 'isInline'> {
  /** `ignored`: by a comment. */
  status: 'passed' | 'failed' | 'unknown' | 'ignored';
  /** Of a pattern, judged by itself. */
  result?: KafkaResult;
  /** What the other routes do to it, and what is not known of it. */
  findings: Finding[];
  /** Why `--fix` did not write its fix. */
  left?: Doubt;
  /** By each pattern of `result`'s fix and recipe: the route's call with that in it, and with its `#{…}` kept. */
  calls?: Record<string, string>;
}

export interface Order extends Pick<Route, 'consumerGroup' | 'subscriptionGroup'> {
  /** Of its pattern routes, in the order that is proposed. */
  lines: number[];
}

/** What one subscription group does with a topic. */
export interface Delivery extends Pick<Route, 'consumerGroup' | 'subscriptionGroup' | 'consumer'> {
  /** Of the route that gets it. Absent where it is matched by mistake and no route matches, so that Karafka raises. */
  line?: number;
  meant: boolean;
  /** The readers that miss it or, if it is not meant, match it. */
  wrongOn: ReaderName[];
}

export interface RoutedTopic {
  topic: string;
  /** Empty where no route gets it. */
  deliveries: Delivery[];
  /** The lines of the routes that are not known, any of which may get it. */
  unless: number[];
}

export interface KafkaFileResult {
  file: string;
  /** There is no error, and every route passed or is ignored. */
  portable: boolean;
  routes: RouteResult[];
  /** Orders that give a dead route its topics. They are never written. */
  orders: Order[];
  topics?: RoutedTopic[];
  errors: Notice[];
  fixes?: Partial<Diff> & {
    written: boolean;
    routes: (Pick<RouteResult, 'line' | 'calls'> & { pattern: string; fix: string; exact?: string })[];
  };
}
