import { tryRead } from '../../dialects/read.js';
import type { Dialect, DialectOrProfile } from '../../dialects/registry.js';
import type { HelperOptions } from '../../engines/engine.js';
import { defaultTimeoutMs } from '../../engines/time-limit.js';
import { LimitError, PatternError, UsageError } from '../../pattern/errors.js';
import { MODES, type PatternText } from '../../pattern/settings.js';
import { type Abortable, asksForBytes, oneOf, sourceDialect, text } from '../request.js';
import { type ErrorLimits, errorSettings } from './approximate.js';
import type { Question } from './ask.js';
import { type Row, type RowRequest, rowsFor } from './rows.js';
import { subjectsOf } from './subjects.js';

const MAX_CONTEXT = 1000;
const MOST_OFFSETS = 1000;
/** The default time limit grows by a millisecond for this many characters of subject. */
const CHARACTERS_PER_MS = 200;

export interface MatchRequest extends ErrorLimits, RowRequest, Abortable {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  from: DialectOrProfile;
  /** In a `Uint8Array`, offsets count bytes. With the alphabet `bytes`, a string gives its UTF-8. */
  subjects: (string | Uint8Array)[];
  /** Every match, not only the first. */
  all?: boolean;
  /** In the modes `offset` and `sticky`: where the call starts. By default every offset is tried. */
  offset?: number;
  /** How many characters to give on each side of a match. */
  context?: number;
  /** For each engine. The default grows with the subjects. */
  timeoutMs?: number;
}

/** A request that has been checked, with its defaults. */
export interface MatchPlan extends PatternText {
  from: Dialect;
  rows: Row[];
  question: Question;
  errors?: HelperOptions;
}

export function readRequest(request: MatchRequest): MatchPlan {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  const pattern = text('pattern', request.pattern);
  const flags = text('flags', request.flags ?? '');
  const from = sourceDialect(request);
  const errors = errorSettings(request);
  const rows = rowsFor(errors && request.on === undefined ? { ...request, on: ['tre'] } : request, from);
  const question = questionOf(request);
  const reading = tryRead(from, pattern, flags);
  const mayBeForeign = rows.some(({ hasOwnSyntax }) => hasOwnSyntax);
  if (reading instanceof Error && !(reading instanceof PatternError && mayBeForeign)) throw reading;
  return { pattern, flags, from, rows, question, errors };
}

export function questionOf(request: Omit<MatchRequest, 'pattern' | 'from'>): Question {
  const { all = false, context = 0, timeoutMs, offset } = request;
  const subjects = subjectsOf(request.subjects, asksForBytes(request));
  const mode = oneOf('mode', request.mode ?? 'search', MODES);
  const hasOffset = mode === 'offset' || mode === 'sticky';
  if (offset !== undefined && !(hasOffset && Number.isInteger(offset) && offset >= 0))
    throw new UsageError('offset must be a whole number, 0 or more, and needs the mode offset or sticky');
  if (hasOffset && offset === undefined && subjects.some(({ content }) => content.length > MOST_OFFSETS))
    throw new LimitError(`a subject of more than ${MOST_OFFSETS} characters needs one offset to be chosen`);
  if (!Number.isInteger(context) || context < 0) throw new UsageError('context must be a whole number, 0 or more');
  if (timeoutMs !== undefined && !(timeoutMs >= 1)) throw new UsageError('the time limit must be 1 ms or more');
  if (context > MAX_CONTEXT) throw new LimitError(`a context of ${context} is past the limit of ${MAX_CONTEXT}`);
  const length = subjects.reduce((sum, { content }) => sum + content.length, 0);
  const usualTimeoutMs = defaultTimeoutMs() + Math.floor(length / CHARACTERS_PER_MS);
  return { subjects, all, context, mode, offset, timeoutMs: timeoutMs ?? usualTimeoutMs };
}
