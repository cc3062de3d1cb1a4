// The members of a set, from any file that the gate reads.
import { type DialectOrProfile, dialectNamed, nameOf } from '../../../dialects/registry.js';
import { UsageError } from '../../../pattern/errors.js';
import type { Finding } from '../../../pattern/finding.js';
import { extname } from '../../../platform/node/paths.js';
import { formatByName } from '../../../sources/formats.js';
import { readInputFile } from '../../../sources/read-file.js';
import type { SetMember } from './request.js';

export interface SetFile {
  patterns: SetMember[];
  from: DialectOrProfile;
  /** The file and the line of each member. */
  places: string[];
  warnings: Finding[];
}

/** `settings.from` holds unless the file names a dialect. */
export async function readSetFile(
  path: string,
  settings: { from: DialectOrProfile; flags?: string; raw?: boolean },
): Promise<SetFile> {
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
  return {
    patterns: patterns.map(({ pattern, flags }) => ({ pattern, flags })),
    from,
    places: patterns.map(({ line }) => `${name}:${line}`),
    warnings: warnings.map(({ line, code, message }) => ({
      code,
      severity: 'warning',
      message: `${name}:${line}: ${message}`,
    })),
  };
}
