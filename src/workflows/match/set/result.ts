import type { Finding } from '../../../pattern/finding.js';
import type { PatternText } from '../../../pattern/settings.js';
import type { MatchResult, NoAnswer, RowNames, ShownSubject } from '../result.js';

/** Members are numbered from 0, in the order given. One in `unknown` may or may not match. */
export type SetAnswer = { status: 'ok'; members: number[]; unknown?: number[] } | NoAnswer;

export interface SetRow extends RowNames {
  /** `rejected`: the engine refuses a member, or the set as a whole. `unknown`: it did not run. */
  status: 'ok' | 'rejected' | 'unknown';
  error?: string;
  reason?: string;
  /** One for each subject. Where members are rejected, they cover the others. */
  answers: SetAnswer[];
  rejected: { member: number; error: string }[];
  /** The members that are `unknown` on some subject. */
  unanswered: { member: number; reason: string }[];
  findings: Finding[];
}

export interface SetFinding extends Finding {
  /** The member that adds nothing, then the one that covers it. */
  members?: [number, number];
}

export interface MatchSetResult {
  verdict: MatchResult['verdict'];
  patterns: PatternText[];
  /** `parting` lists the members on which two engines that answered disagree. */
  subjects: (ShownSubject & { differs: boolean; parting: number[] })[];
  results: SetRow[];
  /** About the set itself, in the source's dialect. */
  findings: SetFinding[];
}
