import type { Source } from '../../../compare/source.js';
import type { Dialect } from '../../../dialects/registry.js';
import { LimitError, RxportError, UsageError } from '../../../pattern/errors.js';
import { FIRST_MATCH_MODES } from '../../../pattern/settings.js';
import { oneOf, sourceDialect, sourceOf } from '../../request.js';
import type { Question } from '../ask.js';
import { type MatchRequest, questionOf } from '../request.js';
import { type Row, type RowRequest, rowsFor } from '../rows.js';

const MAX_MEMBERS = 20_000;
const MAX_PAIRS = 25_000_000;
const MAX_TOTAL_LENGTH = 4_000_000;

export interface SetMember {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
}

export interface MatchSetRequest extends RowRequest, Pick<MatchRequest, 'from' | 'subjects' | 'timeoutMs' | 'signal'> {
  patterns: (SetMember | string)[];
}

export interface SetPlan {
  from: Dialect;
  members: Source[];
  rows: Row[];
  question: Question;
}

/** `placeOf` says where a member came from, in an error about it. */
export function readSetRequest(request: MatchSetRequest, placeOf: (member: number) => string): SetPlan {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  const { patterns, subjects, mode, alphabet, locale, rubyEngine, timeoutMs } = request;
  if (!Array.isArray(patterns) || patterns.length === 0) throw new UsageError('patterns must list a member or more');
  const from = sourceDialect(request);
  const rows = rowsFor(request, from);
  const question = questionOf({ subjects, mode, alphabet, timeoutMs });
  const given = Array.from(patterns, (each) => (typeof each === 'string' ? { pattern: each } : each));
  oneOf('the mode of a set', question.mode, FIRST_MATCH_MODES);
  checkSize(given, question.subjects.length);
  const members = given.map((member, index) => {
    try {
      return sourceOf({
        pattern: member?.pattern,
        flags: member?.flags,
        from: request.from,
        compare: 'match',
        mode,
        alphabet,
        locale,
        rubyEngine,
      });
    } catch (error) {
      if (error instanceof RxportError) error.message = `${placeOf(index)}: ${error.message}`;
      throw error;
    }
  });
  return { from, members, rows, question };
}

function checkSize(members: readonly SetMember[], subjectCount: number): void {
  if (members.length > MAX_MEMBERS) {
    throw new LimitError(`${members.length} members are past the limit of ${MAX_MEMBERS} in a set`);
  }
  if (members.length * subjectCount > MAX_PAIRS) {
    const asked = `${members.length} members on ${subjectCount} subjects`;
    throw new LimitError(`${asked} are past the limit of ${MAX_PAIRS} pairs`);
  }
  const length = members.reduce((sum, member) => sum + (member?.pattern?.length ?? 0), 0);
  if (length > MAX_TOTAL_LENGTH) {
    throw new LimitError(`the members have ${length} characters, past the limit of ${MAX_TOTAL_LENGTH}`);
  }
}
