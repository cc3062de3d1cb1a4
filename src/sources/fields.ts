// Reads the values of files that users write. Each function throws a `UsageError` that names the key.
import { UsageError } from '../pattern/errors.js';

export type Fields = Record<string, unknown>;

/** The newest version of the corpus, config, baseline and report formats. */
export const FORMAT_VERSION = 1;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function badValue(key: string, wanted: string, value: unknown): UsageError {
  return new UsageError(`'${key}' must be ${wanted}, not ${describe(value)}`, 'bad-value');
}

function describe(value: unknown): string {
  if (isAbsent(value)) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? `'${value.slice(0, 60)}'` : String(value);
}

export function optional<T>(fields: Fields, key: string, read: (value: unknown, key: string) => T): T | undefined {
  return isAbsent(fields[key]) ? undefined : read(fields[key], key);
}

/** How each key of `T` is read. */
export type Readers<T> = { [Key in keyof T]-?: (value: unknown, key: string) => T[Key] };

export function readFields<T>(fields: Fields, readers: Readers<T>): T {
  const entries = Object.entries<(value: unknown, key: string) => unknown>(readers);
  return present(Object.fromEntries(entries.map(([key, read]) => [key, optional(fields, key, read)]))) as T;
}

export function text(value: unknown, key: string): string {
  if (typeof value !== 'string') throw badValue(key, 'a string', value);
  return value;
}

/** A list of strings, or one string alone. */
export function texts(value: unknown, key: string): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.map((item) => {
    if (typeof item !== 'string') throw badValue(key, 'a list of strings', item);
    return item;
  });
}

export function wholeNumber(value: unknown, key: string): number {
  if (typeof value === 'object' || !/^\d{1,15}$/.test(String(value))) throw badValue(key, 'a whole number', value);
  return Number(value);
}

export function yesOrNo(value: unknown, key: string): boolean {
  return oneOf(['true', 'false'])(typeof value === 'boolean' ? String(value) : value, key) === 'true';
}

export function oneOf<T extends string>(choices: readonly T[]): (value: unknown, key: string) => T {
  return (value, key) => {
    const choice =
      typeof value === 'string' && choices.find((name) => name.toLowerCase() === value.trim().toLowerCase());
    if (!choice) throw badValue(key, `one of ${choices.join(', ')}`, value);
    return choice;
  };
}

/** Without its absent values, so that spreading it leaves earlier settings standing. */
export function present<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** A file with no `version` is of version 1, for good. A newer one is refused rather than misread. */
export function checkVersion(fields: Fields, kind: string): void {
  const version = optional(fields, 'version', wholeNumber) ?? 1;
  if (version < 1) throw badValue('version', '1 or more', version);
  if (version > FORMAT_VERSION) {
    const message = `this ${kind} has format version ${version}, and this rxport reads up to ${FORMAT_VERSION}`;
    throw new UsageError(`${message}; upgrade rxport`, 'newer-format');
  }
}

/** Runs `read`, putting `place` in front of the message of its `UsageError`. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${place}: ${error.message}`, error.code) : error;
  }
}

export function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const fault = /^<{7} /m.test(json) ? 'it holds a merge conflict' : (error as Error).message;
    throw new UsageError(`not valid JSON: ${fault}`, 'bad-syntax');
  }
}
