// The settings that a request, a config and a corpus entry share.

import { resolveAlphabet } from '../compare/alphabet.js';
import { type DialectOrProfile, dialectNamed, nameOf } from '../dialects/registry.js';
import type { Compare, HostRequest, Locale, Mode } from '../pattern/settings.js';
import { COMPARE_LEVELS, FIRST_MATCH_MODES, LOCALES, MODES } from '../pattern/settings.js';
import { badValue, type Fields, oneOf, type Readers, readFields, text, texts, yesOrNo } from './fields.js';
import { READ_KINDS, type ReadKind } from './kinds.js';

/** The formats, each with the extensions of its files. */
export const EXTENSIONS = {
  jsonl: ['.jsonl', '.ndjson', '.jsonlines'],
  json: ['.json', '.jsonc', '.json-tmlanguage'],
  yaml: ['.yaml', '.yml', '.yaml-tmlanguage'],
  text: ['.txt', '.text', '.list', '.lst', '.patterns', '.regex', '.regexp', '.regexes'],
  ruby: ['.rb', '.rake', '.ru', '.gemspec', '.jbuilder', '.thor', '.podspec'],
  js: ['.js', '.mjs', '.cjs', '.jsx'],
  ts: ['.ts', '.mts', '.cts', '.tsx'],
  python: ['.py', '.pyw'],
  go: ['.go'],
  java: ['.java'],
  rust: ['.rs'],
  php: ['.php', '.phtml'],
  shell: ['.sh', '.bash', '.bats'],
  awk: ['.awk'],
  plist: ['.tmlanguage'],
};
export type InputFormat = keyof typeof EXTENSIONS;
export const INPUT_FORMATS = Object.keys(EXTENSIONS) as readonly InputFormat[];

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
  /** 2 reads and infers more, and so may fail a run that passes under 1, the default. */
  edition?: 1 | 2;
}

const COMPARISON = {
  compare: oneOf(COMPARE_LEVELS),
  alphabet,
  locale: oneOf(LOCALES),
  mode: oneOf(MODES),
  toMode: oneOf(FIRST_MATCH_MODES),
  toFlags: text,
};
const ENTRY: Readers<EntrySettings> = { from: dialect, to: dialects, ...COMPARISON };
const INPUT: Readers<InputSettings> = {
  key: texts,
  flags: text,
  read: kinds,
  flagsKey: text,
  inputFormat: oneOf(INPUT_FORMATS),
  raw: yesOrNo,
  edition,
};

export const SETTING_KEYS = Object.keys(ENTRY);
export const INPUT_KEYS = Object.keys(INPUT);
export const readSettings = (fields: Fields): EntrySettings => readFields(fields, ENTRY);
export const readInputSettings = (fields: Fields): InputSettings => readFields(fields, INPUT);

/** An entry's settings but for its source and targets. */
export function comparisonOf(settings: EntrySettings): Omit<EntrySettings, 'from' | 'to'> {
  return Object.fromEntries(Object.keys(COMPARISON).map((key) => [key, settings[key as keyof EntrySettings]]));
}

export function dialect(value: unknown, key: string): DialectOrProfile {
  return nameOf(dialectNamed(text(value, key).trim()));
}

/** A list, or names with commas between them. */
const listed = (value: unknown, key: string): string[] => texts(value, key).flatMap((item) => item.split(','));

export function dialects(value: unknown, key: string): DialectOrProfile[] {
  const names = listed(value, key);
  if (names.length === 0) throw badValue(key, 'at least one dialect', undefined);
  return [...new Set(names.map((name) => dialect(name, key)))];
}

function kinds(value: unknown, key: string): ReadKind[] {
  const names = listed(value, key).map((name) => oneOf(['all', ...READ_KINDS])(name, key));
  return READ_KINDS.filter((kind) => names.includes('all') || names.includes(kind));
}

function edition(value: unknown, key: string): 1 | 2 {
  if (value === 1 || value === '1') return 1;
  if (value === 2 || value === '2') return 2;
  throw badValue(key, '1 or 2', value);
}

function alphabet(value: unknown, key: string): string {
  return resolveAlphabet(text(value, key).trim()).name;
}
