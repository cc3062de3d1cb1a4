// What both kinds of port ask about one pattern, and how they word the answer.
import { RxportError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { present } from '../../sources/fields.js';
import { isOpenEnded } from '../../translate/refusal.js';
import type { Entry } from '../gate/collect.js';
import type { TranslateRequest } from '../translate/request.js';
import type { Refused, Translation } from '../translate/result.js';
import type { Porting } from './request.js';
import type { PortedPattern } from './result.js';

export type Answer = Pick<PortedPattern, 'status' | 'translation' | 'findings' | 'alternatives'>;

export function requestFor(entry: Entry, { to, common }: Porting): TranslateRequest {
  const { pattern, flags, from, compare, alphabet, locale, mode, toMode, toFlags } = entry;
  return present({ pattern, flags, from, to, compare, alphabet, locale, mode, toMode, toFlags, ...common });
}

export function rowOf(
  { file, line, column, name, keyPath, pattern, flags, from }: Entry,
  answer: Answer,
): PortedPattern {
  return present({ file, line, column, name, keyPath, pattern, flags, from, ...answer });
}

export function refusal({ findings, alternatives }: Omit<Refused, 'ok'>): Answer {
  return { status: isOpenEnded(findings) ? 'unknown' : 'refused', findings, alternatives };
}

export function textOf({ pattern, flags, groups, except }: Translation): Translation {
  return present({ pattern, flags, groups, except });
}

/** Entries that ask the same share an answer. A pattern that its own dialect rejects costs no other its port. */
export async function answerEach<Result>(
  entries: readonly Entry[],
  { onProgress }: Porting,
  keyOf: (entry: Entry) => unknown,
  answer: (entry: Entry) => Promise<Result>,
): Promise<(Result | Answer)[]> {
  const known = new Map<string, Result | Answer>();
  const answers: (Result | Answer)[] = [];
  for (const entry of entries) {
    const key = JSON.stringify(keyOf(entry));
    if (!known.has(key)) known.set(key, await answer(entry).catch(invalid));
    answers.push(known.get(key) as Result | Answer);
    onProgress?.(answers.length, entries.length);
  }
  return answers;
}

function invalid(error: unknown): Answer {
  if (!(error instanceof RxportError) || error.code === 'bad-usage') throw error;
  const finding: Finding = present({ code: error.code, severity: 'error', message: error.message, span: error.span });
  return { status: 'refused', findings: [finding] };
}
