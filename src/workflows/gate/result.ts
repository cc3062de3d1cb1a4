import type { Verdict } from '../../compare/verdict.js';
import type { DialectName, DialectOrProfile, SourceNames, TargetNames } from '../../dialects/registry.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Diff } from '../../platform/node/unified-diff.js';
import type { Doubt } from '../../sources/certainty.js';
import type { Expectation, Notice, Place, Region, Skipped } from '../../sources/entry.js';
import type { More } from '../../sources/kinds.js';
import type { EntrySettings } from '../../sources/settings.js';
import type { TargetResult } from '../check/result.js';
import type { KafkaResult } from '../kafka/run.js';

/** A file or folder that was seen and not searched for patterns. */
export interface Unread {
  file: string;
  reason: string;
}

/** One way in which a pattern does not pass. */
export interface Issue extends TargetNames {
  /** `unexpected`: not the verdict that the entry expects. `example`: a must or must-not string went the other way. */
  kind: 'differs' | 'rejected' | 'unknown' | 'unexpected' | 'example';
  /** The code of the finding behind it. */
  code: string;
  message: string;
  /** The must or must-not string that it is about. */
  example?: string;
  baselined?: true;
}

export const STATUSES = ['passed', 'failed', 'unknown', 'baselined'] as const;
export type PatternStatus = (typeof STATUSES)[number];

export interface GatePattern extends Place, PatternText, SourceNames, Omit<EntrySettings, 'from' | 'to'> {
  line: number;
  endLine?: number;
  endColumn?: number;
  /** With issues: what tells code scanning that it is the same line after the file has changed. */
  lineHash?: string;
  id?: string;
  /** The constant that it is assigned to. */
  name?: string;
  /** In a data file, the keys and indexes that lead to it. */
  keyPath?: (string | number)[];
  /** Why it may be no pattern, or one of another dialect. */
  guess?: string;
  expect?: Expectation;
  reason?: string;
  status: PatternStatus;
  issues: Issue[];
  /** The accepted causes that it would otherwise fail by. */
  accepted?: string[];
  /** It alone may replace the pattern where it stands. */
  neutral?: PatternText;
  /** The edits by which `--fix` puts `neutral` into the file, where it can. */
  fix?: (Region & { text: string })[];
  /** Why `--fix` does not write `neutral`. */
  left?: Doubt;
  /** It has issues, and would have none with `compare: 'match'`. */
  passesAsMatch?: true;
  results: TargetResult[];
  /** For a Karafka route, whose `results` are this result's readers. */
  kafka?: KafkaResult;
}

/** What a baseline accepts and no longer happens. */
export interface StaleEntry extends PatternText {
  file: string;
  from: DialectName;
  targets: DialectOrProfile[];
  examples?: string[];
  /** Its pattern was not met: it has been edited or removed, and may fail under its new text. */
  gone?: true;
}

export interface ShardNumber {
  index: number;
  count: number;
}

export interface Shard extends ShardNumber {
  /** Of all shards' patterns, so that shards of different runs are not merged. */
  digest: string;
}

export interface GateSummary extends Record<PatternStatus, number> {
  exitStatus: 0 | 1 | 2 | 3;
  files: number;
  patterns: number;
  skipped: number;
  errors: number;
  warnings: number;
  stale: number;
  /** Of pattern-and-target pairs. */
  verdicts: Record<Verdict, number>;
}

/** The diff is there in a dry run. */
export interface Fixes extends Partial<Diff> {
  /** False in a dry run. */
  written: boolean;
  patterns: (Place & { pattern: string; neutral: string })[];
}

/** What edition 2 would check that this run did not. */
export interface NextEdition {
  /** Patterns that were skipped, or not seen. */
  patterns: number;
  /** Patterns that it would check in another mode, or against the engine that they are handed to. */
  calls: number;
}

export interface GateResult {
  version: 1;
  summary: GateSummary;
  /** Where the paths start from, seen from the root of the repository. Absent at the root and outside one. */
  folder?: string;
  shard?: Shard;
  fixes?: Fixes;
  /** Present when the baseline was written. */
  baselineUpdate?: { file: string; entries: number };
  patterns: GatePattern[];
  skipped: Skipped[];
  errors: Notice[];
  warnings: Notice[];
  stale: StaleEntry[];
  unread: Unread[];
  /** What `read` would add. Absent when that is nothing. */
  more?: More[];
  /** What edition 2 would add. Absent when that is nothing. */
  nextEdition?: NextEdition;
}
