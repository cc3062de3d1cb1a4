// A check for a user's own tests: `await assertPortable(/^[a-z]+$/, { to: ['re2'] })`.
import { dialectNamed } from './dialects/registry.js';
import { renderCheck } from './report/check.js';
import { createStyle } from './report/style.js';
import type { CheckRequest } from './workflows/check/request.js';
import type { CheckResult } from './workflows/check/result.js';
import { check } from './workflows/check/run.js';
import { isRegExp, libraryCall, type WithRegExp } from './workflows/library-call.js';

/** Its message is the report of `rxport check`. */
export class NotPortableError extends Error {
  override name = 'NotPortableError';

  constructor(
    message: string,
    readonly result: CheckResult,
  ) {
    super(message);
  }
}

const checkOrThrow = libraryCall(async (request: CheckRequest): Promise<CheckResult> => {
  const result = await check(request);
  if (result.results.every(({ verdict }) => verdict === 'portable')) return result;
  const report = renderCheck(result, dialectNamed(request.from ?? 'ruby'), createStyle(false), false, request.flags);
  throw new NotPortableError(`the pattern is not known to be portable\n${report.trimEnd()}`, result);
});

/** Rejects with a `NotPortableError` unless every verdict is `portable`. It is given a pattern, or a request of `check`. */
export function assertPortable(
  pattern: string | RegExp | WithRegExp<CheckRequest>,
  options?: Omit<WithRegExp<CheckRequest>, 'pattern'>,
): Promise<CheckResult> {
  return checkOrThrow({ ...options, ...(typeof pattern === 'string' || isRegExp(pattern) ? { pattern } : pattern) });
}
