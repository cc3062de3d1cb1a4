import { tryRead } from '../../dialects/read.js';
import { type Dialect, type DialectOrProfile, dialectNamed } from '../../dialects/registry.js';
import type { Settings } from '../../engines/engine.js';
import { defaultTimeoutMs } from '../../engines/time-limit.js';
import { LimitError, PatternError, UsageError } from '../../pattern/errors.js';
import { LIMITS } from '../../pattern/limits.js';
import { MODES, type Mode, type PatternText } from '../../pattern/settings.js';
import { oneOf, type RubyEngine, text, texts } from '../request.js';
import { type ErrorLimits, errorSettings } from './approximate.js';
import type { Question } from './ask.js';
import { type Row, type RowName, rowsFor } from './rows.js';

const MAX_SUBJECTS = 250_000;
const MAX_CONTEXT = 1000;
/** The default time limit grows by a millisecond for this many characters of subject. */
const CHARACTERS_PER_MS = 200;

export interface MatchRequest extends ErrorLimits {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  from: DialectOrProfile;
  subjects: string[];
  /** Default: the source, and the targets that `check` takes by default; where errors are allowed, `tre`. */
  on?: RowName[];
  /** Every match, not only the first. */
  all?: boolean;
  /** How many characters to give on each side of a match. */
  context?: number;
  mode?: Mode;
  rubyEngine?: RubyEngine;
  /** For each engine. The default grows with the subjects. */
  timeoutMs?: number;
}

/** A request that has been checked, with its defaults. */
export interface MatchPlan extends PatternText {
  from: Dialect;
  rows: Row[];
  question: Question;
  errors?: Settings;
}

export function readRequest(request: MatchRequest): MatchPlan {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  const pattern = text('pattern', request.pattern);
  const flags = text('flags', request.flags ?? '');
  const from = dialectNamed(request.from ?? 'ruby');
  const rubyEngine = oneOf('rubyEngine', request.rubyEngine ?? 'bundled', ['bundled', 'cruby']);
  const errors = errorSettings(request);
  const rows = rowsFor(errors && request.on === undefined ? ['tre'] : request.on, from, rubyEngine);
  const question = questionOf(request);
  const reading = tryRead(from, pattern, flags);
  const mayBeForeign = rows.some(({ hasOwnSyntax }) => hasOwnSyntax);
  if (reading instanceof Error && !(reading instanceof PatternError && mayBeForeign)) throw reading;
  return { pattern, flags, from, rows, question, errors };
}

export function questionOf(request: Omit<MatchRequest, 'pattern' | 'from'>): Question {
  const { all = false, context = 0, timeoutMs } = request;
  const subjects = texts('subjects', request.subjects);
  const mode = oneOf('mode', request.mode ?? 'search', MODES);
  if (subjects.length === 0) throw new UsageError('there is no subject to match');
  if (!Number.isInteger(context) || context < 0) throw new UsageError('context must be a whole number, 0 or more');
  if (timeoutMs !== undefined && !(timeoutMs >= 1)) throw new UsageError('the time limit must be 1 ms or more');
  if (context > MAX_CONTEXT) throw new LimitError(`a context of ${context} is past the limit of ${MAX_CONTEXT}`);
  if (subjects.length > MAX_SUBJECTS) {
    throw new LimitError(`${subjects.length} subjects are past the limit of ${MAX_SUBJECTS}`);
  }
  const length = subjects.reduce((sum, subject) => sum + subject.length, 0);
  if (length > LIMITS.subjectLength) {
    throw new LimitError(`the subjects have ${length} characters, past the limit of ${LIMITS.subjectLength}`);
  }
  const usualTimeoutMs = defaultTimeoutMs() + Math.floor(length / CHARACTERS_PER_MS);
  return { subjects, all, context, mode, timeoutMs: timeoutMs ?? usualTimeoutMs };
}
