// The settings that a request, a config and a corpus entry share.

import { resolveAlphabet } from '../compare/alphabet.js';
import { type DialectOrProfile, dialectNamed, nameOf } from '../dialects/registry.js';
import type { Compare, HostRequest, Locale, Mode } from '../pattern/settings.js';
import { COMPARE_LEVELS, LOCALES, MODES } from '../pattern/settings.js';
import { badValue, type Fields, oneOf, optional, present, text, texts, yesOrNo } from './fields.js';
import { READ_KINDS, type ReadKind } from './kinds.js';

export const INPUT_FORMATS = [
  'jsonl',
  'json',
  'yaml',
  'text',
  'ruby',
  'js',
  'ts',
  'python',
  'go',
  'java',
  'rust',
  'php',
  'shell',
  'plist',
] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

/** How a pattern is checked. An entry's own settings beat the request's, which beat the config's. */
export interface EntrySettings extends HostRequest {
  from?: DialectOrProfile;
  to?: DialectOrProfile[];
  compare?: Compare;
  alphabet?: string;
  locale?: Locale;
  mode?: Mode;
}

/** How a file is read. */
export interface InputSettings {
  /** Take the patterns under these keys, at any depth of someone else's YAML or JSON. */
  key?: string | string[];
  /** Added to the flags of each entry of a corpus, or under a key. */
  flags?: string;
  /** The places to read besides those that always are. */
  read?: ReadKind[];
  /** The key beside `key` that holds the flags. */
  flagsKey?: string;
  inputFormat?: InputFormat;
  /** In a text file, take a line as it is even if it looks like a literal. */
  raw?: boolean;
}

export const SETTING_KEYS = ['from', 'to', 'compare', 'alphabet', 'locale', 'mode', 'toMode', 'toFlags'] as const;
export const INPUT_KEYS = ['key', 'flags', 'read', 'flagsKey', 'inputFormat', 'raw'] as const;

export function readSettings(fields: Fields): EntrySettings {
  return present({
    from: optional(fields, 'from', dialect),
    to: optional(fields, 'to', dialects),
    compare: optional(fields, 'compare', oneOf(COMPARE_LEVELS)),
    alphabet: optional(fields, 'alphabet', alphabet),
    locale: optional(fields, 'locale', oneOf(LOCALES)),
    mode: optional(fields, 'mode', oneOf(MODES)),
    toMode: optional(fields, 'toMode', oneOf(MODES)),
    toFlags: optional(fields, 'toFlags', text),
  });
}

export function readInputSettings(fields: Fields): InputSettings {
  return present({
    key: optional(fields, 'key', texts),
    flags: optional(fields, 'flags', text),
    read: optional(fields, 'read', kinds),
    flagsKey: optional(fields, 'flagsKey', text),
    inputFormat: optional(fields, 'inputFormat', oneOf(INPUT_FORMATS)),
    raw: optional(fields, 'raw', yesOrNo),
  });
}

export function dialect(value: unknown, key: string): DialectOrProfile {
  return nameOf(dialectNamed(text(value, key).trim()));
}

/** A list, or names with commas between them. */
export function dialects(value: unknown, key: string): DialectOrProfile[] {
  const names = texts(value, key).flatMap((item) => item.split(','));
  if (names.length === 0) throw badValue(key, 'at least one dialect', undefined);
  return [...new Set(names.map((name) => dialect(name, key)))];
}

/** `all`, a list, or names with commas between them. */
function kinds(value: unknown, key: string): ReadKind[] {
  const names = texts(value, key).flatMap((item) =>
    item.split(',').map((name) => oneOf(['all', ...READ_KINDS])(name, key)),
  );
  return READ_KINDS.filter((kind) => names.includes('all') || names.includes(kind));
}

function alphabet(value: unknown, key: string): string {
  return resolveAlphabet(text(value, key).trim()).name;
}
