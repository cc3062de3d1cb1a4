// A set whose members come from any file that the gate reads. The readers are too much to load for one pattern.
import { dialectNamed, nameOf } from '../../../dialects/registry.js';
import { UsageError } from '../../../pattern/errors.js';
import type { Finding } from '../../../pattern/finding.js';
import { extname } from '../../../platform/node/paths.js';
import { formatByName } from '../../../sources/formats.js';
import { readInputFile } from '../../../sources/read-file.js';
import type { MatchSetRequest } from './request.js';
import type { MatchSetResult } from './result.js';
import { matchSet } from './run.js';

/** `request.from` holds unless the file names a dialect. */
export async function matchSetFile(
  path: string,
  { flags, raw, ...request }: Omit<MatchSetRequest, 'patterns'> & { flags?: string; raw?: boolean },
): Promise<MatchSetResult> {
  const settings = { from: request.from, flags, raw };
  const name = path === '-' ? 'standard input' : path;
  const inputFormat = extname(path) && !formatByName(path) ? 'text' : undefined;
  const outcome = await readInputFile({ path, name, named: true, settings: { ...settings, inputFormat } });
  if ('unread' in outcome) throw new UsageError(`${name}: ${outcome.unread}`);
  const { patterns, errors, skipped, warnings } = outcome.reading;
  // A member left out would shift the numbers of the rest.
  const [fault] = [...errors, ...skipped.map(({ line, reason }) => ({ line, message: reason }))];
  if (fault) throw new UsageError(fault.line ? `${name}:${fault.line}: ${fault.message}` : fault.message);
  if (patterns.length === 0) throw new UsageError(`${name} holds no pattern`);
  const [from, other] = new Set(patterns.map((found) => nameOf(dialectNamed(found.from ?? settings.from))));
  if (other) throw new UsageError(`a set has one dialect, but ${name} has ${from} and ${other}`);
  const members = patterns.map(({ pattern, flags }) => ({ pattern, flags }));
  const placeOf = (member: number): string => `${name}:${patterns[member].line}`;
  const result = await matchSet({ ...request, patterns: members, from }, placeOf);
  const onFile = warnings.map(
    ({ line, code, message }): Finding => ({ code, severity: 'warning', message: `${name}:${line}: ${message}` }),
  );
  return { ...result, findings: [...onFile, ...result.findings] };
}
