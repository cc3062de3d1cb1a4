// One entry of a corpus, and the header that may stand before the entries.

import type { Verdict } from '../../compare/verdict.js';
import { UsageError } from '../../pattern/errors.js';
import { intendedKey } from '../../pattern/typos.js';
import type { CorpusEntry, Expectation, Position } from '../entry.js';
import { badValue, checkVersion, type Fields, isFields, oneOf, optional, present, text, texts } from '../fields.js';
import type { Reading } from '../reading.js';
import { dialect, type EntrySettings, readSettings, SETTING_KEYS } from '../settings.js';

export const ENTRY_KEYS = ['pattern', 'flags', 'id', ...SETTING_KEYS, 'mustMatch', 'mustNotMatch', 'expect', 'reason'];
const HEADER_KEYS = ['version', 'defaults', 'patterns'];

const verdict = oneOf<Verdict>(['portable', 'differs', 'rejected', 'unknown']);

export function hasPattern(row: unknown): row is Fields {
  return isFields(row) && 'pattern' in row;
}

/** The defaults for the entries that follow, or `undefined` if these cannot be read with any trust. */
export function readHeader(header: Fields, line: number, reading: Reading): EntrySettings | undefined {
  return reading.attempt(line, () => {
    checkVersion(header, 'corpus');
    const defaults = header.defaults ?? {};
    if (!isFields(defaults)) throw badValue('defaults', 'an object', defaults);
    warnOfTypos(header, HEADER_KEYS, line, reading);
    warnOfTypos(defaults, SETTING_KEYS, line, reading);
    for (const key of SETTING_KEYS.filter((name) => name in header)) {
      reading.warn(line, 'unknown-key', `'${key}' is ignored here; put it under 'defaults'`);
    }
    return readSettings(defaults);
  });
}

/** Adds a row to `reading`, as a pattern or as an error. */
export function addEntry(row: unknown, at: Position, defaults: EntrySettings, reading: Reading): void {
  const fields = typeof row === 'string' ? { pattern: row } : row;
  const entry = reading.attempt(at.line, () => readEntry(fields));
  if (!entry) return;
  reading.patterns.push({ ...defaults, ...entry, ...at });
  warnOfTypos(fields as Fields, ENTRY_KEYS, at.line, reading);
  if (entry.pattern.includes('\b')) {
    reading.warn(at.line, 'stray-character', 'the pattern holds a backspace; in double quotes, \\b is written \\\\b');
  }
  const expected = typeof entry.expect === 'object' ? Object.values(entry.expect) : [entry.expect ?? 'portable'];
  if (!entry.reason && expected.some((outcome) => outcome !== 'portable')) {
    reading.warn(at.line, 'missing-reason', "the entry expects a failure and gives no 'reason'");
  }
}

function readEntry(fields: unknown): CorpusEntry {
  if (!isFields(fields)) throw new UsageError("an entry must be a string, or an object with a 'pattern'", 'bad-entry');
  if (!('pattern' in fields)) {
    const near = Object.keys(fields).find((key) => intendedKey(key, ['pattern']));
    const hint = near ? `; rename '${near}', or pass --key ${near}` : '';
    throw new UsageError(`the entry has no 'pattern'${hint}`, 'bad-entry');
  }
  if (typeof fields.pattern !== 'string') throw badValue('pattern', 'a string in quotes', fields.pattern);
  return present({
    pattern: fields.pattern,
    flags: optional(fields, 'flags', texts)?.join('').trim(),
    id: optional(fields, 'id', (value, key) => (typeof value === 'number' ? String(value) : text(value, key))),
    ...readSettings(fields),
    mustMatch: optional(fields, 'mustMatch', texts),
    mustNotMatch: optional(fields, 'mustNotMatch', texts),
    expect: optional(fields, 'expect', expectation),
    reason: optional(fields, 'reason', text),
  });
}

function expectation(value: unknown, key: string): Expectation {
  if (!isFields(value)) return verdict(value, key);
  return Object.fromEntries(
    Object.entries(value).map(([name, outcome]) => [dialect(name, key), verdict(outcome, `${key}.${name}`)]),
  );
}

// Other people's rows carry keys of their own, so only a near miss with a value to match is worth a word.
function warnOfTypos(fields: Fields, known: readonly string[], line: number, reading: Reading): void {
  for (const [key, value] of Object.entries(fields)) {
    const meant = known.includes(key) ? undefined : intendedKey(key, known);
    if (!meant || meant in fields || !wouldFit(meant, value)) continue;
    reading.warn(line, 'unknown-key', `'${key}' is ignored; did you mean '${meant}'?`);
  }
}

function wouldFit(key: string, value: unknown): boolean {
  try {
    readEntry({ pattern: '', [key]: value });
    return String(value ?? '') !== '' || !ENTRY_KEYS.includes(key);
  } catch {
    return false;
  }
}
