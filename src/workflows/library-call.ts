// What the library adds to a workflow, since its callers write JavaScript and not a command line: a RegExp for a
// pattern, an AbortSignal, and a warning about a misspelt option.
//
//   libraryCall(check)({ pattern: /a+/i })   is   check({ pattern: 'a+', flags: 'i', from: 'js' })
import { warn } from '#platform/host';
import { dialectNamed } from '../dialects/registry.js';
import { abortable } from '../engines/call-limit.js';
import { UsageError } from '../pattern/errors.js';
import { intendedKey } from '../pattern/typos.js';
import { type Fields, isFields } from '../sources/fields.js';
import type { Abortable } from './request.js';

/** Of all requests together. */
const OPTIONS = `pattern patterns flags from to on compare alphabet mode locale seed rubyEngine toMode toFlags strict as
  signal inputs subjects translations alternatives replacement onVerdicts onProgress all offset context timeoutMs runs client
  protocol readers topics paths cwd config baseline updateBaseline allowEmpty fix dryRun cache jobs shard accept read key
  flagsKey inputFormat raw edition crossing output tests check force blacklist path`.split(/\s+/);

/** Where a request has a pattern, it may have a RegExp, which brings its flags and the dialect `js`. */
export type WithRegExp<Request> = Abortable & {
  [Key in keyof Request as Exclude<Key, 'from'>]: Key extends 'pattern' | 'a' | 'b'
    ? Request[Key] | RegExp
    : Key extends 'patterns'
      ? Request[Key] extends (infer Member)[]
        ? (Member | RegExp)[]
        : never
      : Request[Key];
} & Partial<Pick<Request, 'from' & keyof Request>>;

type Call<Request, Result> = object extends Request
  ? (request?: WithRegExp<Request>) => Promise<Result>
  : (request: WithRegExp<Request>) => Promise<Result>;

export function libraryCall<Request, Result>(
  workflow: (request: Request) => Promise<Result>,
): Call<NonNullable<Request>, Result> {
  return async (request?: unknown) => {
    // The workflow says what is wrong with it.
    if (!isFields(request)) return workflow(request as Request);
    warnOfTypos(request);
    const run = () => workflow(withoutRegExps(request) as Request);
    const signal = request.signal as AbortSignal | undefined;
    if (signal === undefined) return run();
    if (typeof signal?.throwIfAborted !== 'function') throw new UsageError('signal must be an AbortSignal');
    return abortable(signal, run);
  };
}

function warnOfTypos(request: Fields): void {
  for (const key of Object.keys(request)) {
    const meant = OPTIONS.includes(key) ? undefined : intendedKey(key, OPTIONS);
    if (meant && !(meant in request)) warn(`there is no option '${key}', so it is ignored; did you mean '${meant}'?`);
  }
}

/** Also one of another realm, such as a test runner's. */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

function withoutRegExps(request: Fields): Fields {
  const { pattern, patterns, flags } = request;
  const textOf = (regexp: RegExp) => ({
    pattern: regexp.source,
    flags: [...new Set(regexp.flags + (flags ?? ''))].join(''),
  });
  const plain = { ...request };
  // The other side of an `equiv` may be in any dialect.
  for (const side of ['a', 'b']) {
    const given = request[side];
    if (!isRegExp(given)) continue;
    plain[side] = { pattern: given.source, flags: given.flags, from: 'js' };
    plain.from ??= 'js';
  }
  const members: unknown[] = Array.isArray(patterns) ? patterns : [];
  if (![pattern, ...members].some(isRegExp)) return plain;
  const from = request.from ?? 'js';
  if (dialectNamed(String(from)).name !== 'js')
    throw new UsageError(`a RegExp is JavaScript's; for ${from}, give a string`);
  if (isRegExp(pattern)) return { ...plain, ...textOf(pattern), from };
  return { ...plain, from, patterns: members.map((member) => (isRegExp(member) ? textOf(member) : member)) };
}
