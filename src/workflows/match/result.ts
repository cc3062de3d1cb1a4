import type { DialectName, TargetNames } from '../../dialects/registry.js';
import type { EngineName, Match, Piece, Rejected, Unanswered } from '../../engines/engine.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import type { ImitationName } from '../imitations.js';

export interface FoundMatch extends Omit<Match, 'matched'> {
  text: string;
  /** In the modes `offset` and `sticky`: where the call started. */
  offset?: number;
  /** With `context`. */
  before?: string;
  after?: string;
}

export interface NoAnswer extends Unanswered {
  /** `reason` is the engine's own error for a subject that is not UTF-8. */
  raises?: true;
}

/** In the mode `split` it has `pieces`, and no matches. */
export type SubjectAnswer = { status: 'ok'; matches: FoundMatch[]; pieces?: Piece[] } | NoAnswer;

export interface ShownSubject {
  subject: string;
  /** Each character of the subject, and of the texts of its matches, stands for a byte. */
  bytes?: true;
}

/** With `ok`, one answer for each subject, in order. */
export type EngineAnswers = { status: 'ok'; answers: SubjectAnswer[] } | Rejected | Unanswered;

export interface RowNames extends Omit<TargetNames, 'to'> {
  on: DialectName | ImitationName | 'tre';
  engine: EngineName;
}

export type EngineMatches = RowNames & {
  /** What the engine was given: the same text, with flags carried over by meaning. */
  target: PatternText;
  findings: Finding[];
} & EngineAnswers;

export interface MatchResult {
  /** The first of these that holds: an engine rejects, two disagree, one gave no answer, all agree. */
  verdict: 'rejected' | 'differs' | 'unknown' | 'same';
  /** `differs` says whether two of the engines that answered disagree, or one answered and another raised an error. */
  subjects: (ShownSubject & { differs: boolean })[];
  results: EngineMatches[];
}
