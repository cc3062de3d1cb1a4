// The stored form of a baseline. It holds no line numbers, and one entry a line in a fixed order,
// so that it changes only when the failures do and merges well.

import { type DialectName, type DialectOrProfile, dialectNamed } from '../../../dialects/registry.js';
import { UsageError } from '../../../pattern/errors.js';
import type { PatternText } from '../../../pattern/settings.js';
import { dirname, relativePath, resolve } from '../../../platform/node/paths.js';
import { readTextFile } from '../../../platform/node/read-text.js';
import { writeFileAtomic } from '../../../platform/node/write-atomic.js';
import {
  checkVersion,
  FORMAT_VERSION,
  isFields,
  oneOf,
  optional,
  parseJson,
  text,
  texts,
  within,
} from '../../../sources/fields.js';
import { dialect } from '../../../sources/settings.js';
import { judgedTargets } from '../settings.js';
import { compareText } from '../summary.js';

export const DEFAULT_BASELINE = 'rxport-baseline.json';

/** One occurrence of a pattern, with what is accepted of it. */
export interface BaselineEntry extends PatternText {
  /** Absolute here; stored relative to the baseline's folder. */
  file: string;
  from: DialectName;
  /** How the engines read, if not characters. What fails in one way says nothing of another. */
  alphabet?: 'bytes';
  locale?: 'C';
  /** The targets on which it may fail or stay unknown. */
  targets: DialectOrProfile[];
  /** The must and must-not strings that may go the other way. */
  examples?: string[];
  context?: string;
}

export async function readBaseline(path: string): Promise<BaselineEntry[]> {
  const json = await readTextFile(path);
  // A file that was only touched into being.
  if (json.trim() === '') return [];
  return within(path, () => {
    const stored = parseJson(json);
    if (isFields(stored)) checkVersion(stored, 'baseline');
    if (!isFields(stored) || !Array.isArray(stored.entries)) {
      throw new UsageError("this is not a baseline: it has no list of 'entries'", 'bad-baseline');
    }
    return stored.entries.map((entry, index) => within(`entry ${index + 1}`, () => readEntry(entry, dirname(path))));
  });
}

function readEntry(fields: unknown, folder: string): BaselineEntry {
  if (!isFields(fields)) throw new UsageError('it must be an object', 'bad-baseline');
  return {
    file: resolve(folder, text(fields.file, 'file')),
    pattern: text(fields.pattern, 'pattern'),
    flags: optional(fields, 'flags', text) ?? '',
    from: dialectNamed(dialect(fields.from, 'from')).name,
    alphabet: optional(fields, 'alphabet', oneOf(['bytes'] as const)),
    locale: optional(fields, 'locale', oneOf(['C'] as const)),
    targets: judgedTargets(texts(fields.targets, 'targets').map((name) => dialect(name, 'targets'))),
    examples: optional(fields, 'examples', texts),
    context: optional(fields, 'context', text),
  };
}

export function writeBaseline(path: string, entries: readonly BaselineEntry[]): void {
  const lines = entries
    .map(({ file, pattern, flags, from, alphabet, locale, targets, examples, context }) => {
      const accepted = { targets: targets.toSorted(), examples: examples?.length ? examples.toSorted() : undefined };
      const asked = { pattern, flags, from, alphabet, locale };
      return JSON.stringify({ file: relativePath(dirname(path), file), ...asked, ...accepted, context });
    })
    .sort(compareText)
    .map((line) => `\n    ${line}`);
  writeFileAtomic(path, `{\n  "version": ${FORMAT_VERSION},\n  "entries": [${lines.join(',')}\n  ]\n}\n`);
}
