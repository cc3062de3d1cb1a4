// The settings that a request, a config and a corpus entry share.

import { resolveAlphabet } from '../../compare/alphabet.js';
import { takesBytes } from '../../compare/bytes/dialects.js';
import {
  type DialectName,
  type DialectOrProfile,
  defaultTargets,
  dialectNamed,
  nameOf,
  rowNames,
  rowsOf,
} from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import type { Compare, Locale, Mode } from '../../pattern/settings.js';
import { COMPARE_LEVELS, LOCALES, MODES } from '../../pattern/settings.js';
import { asksForBytes, type HostRequest, type RubyEngine } from '../request.js';
import { CAUSES } from './causes.js';
import {
  badValue,
  type Fields,
  isFields,
  oneOf,
  optional,
  present,
  text,
  texts,
  wholeNumber,
  yesOrNo,
} from './fields.js';
import { READ_KINDS, type ReadKind } from './sources/kinds.js';
import { intendedKey } from './typos.js';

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
export interface Settings extends HostRequest {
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

export interface EngineSettings {
  seed?: number;
  rubyEngine?: RubyEngine;
}

export interface FileSettings extends Settings, InputSettings {
  /** The codes of causes that fail no pattern. The request's are added to the config's. */
  accept?: string[];
}

export const SETTING_KEYS = ['from', 'to', 'compare', 'alphabet', 'locale', 'mode', 'toMode', 'toFlags'] as const;
export const INPUT_KEYS = ['key', 'flags', 'read', 'flagsKey', 'inputFormat', 'raw'] as const;
export const ENGINE_KEYS = ['seed', 'rubyEngine'] as const;

export function readSettings(fields: Fields): Settings {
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

export function fileSettings(fields: Fields): FileSettings {
  return present({ ...readSettings(fields), ...readInputSettings(fields), accept: optional(fields, 'accept', causes) });
}

function readInputSettings(fields: Fields): InputSettings {
  return present({
    key: optional(fields, 'key', texts),
    flags: optional(fields, 'flags', text),
    read: optional(fields, 'read', kinds),
    flagsKey: optional(fields, 'flagsKey', text),
    inputFormat: optional(fields, 'inputFormat', oneOf(INPUT_FORMATS)),
    raw: optional(fields, 'raw', yesOrNo),
  });
}

export function readEngineSettings(fields: Fields): EngineSettings {
  return present({
    seed: optional(fields, 'seed', wholeNumber),
    rubyEngine: optional(fields, 'rubyEngine', oneOf(['bundled', 'cruby'] as const)),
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

/** The targets that get a result of their own: `posix` stands for both libcs. */
export function judgedTargets(targets: readonly DialectOrProfile[]): DialectOrProfile[] {
  return [...new Set(targets.flatMap((name) => rowsOf(dialectNamed(name)).map(rowNames).map(targetKey)))];
}

/** What a baseline and an expectation call a row's target. Go goes by RE2's name, which it once was another for. */
export function targetKey({ to, profile }: { to: DialectName; profile?: string }): DialectOrProfile {
  return profile === 'go' ? to : nameOf({ name: to, profile });
}

/** With none set, the default ones and each that the entry expects a verdict of. */
export function targetsOf({
  from,
  to,
  alphabet,
  expect,
}: Settings & { from: DialectOrProfile; expect?: unknown }): DialectOrProfile[] {
  if (to) return to;
  const expected = isFields(expect) ? (Object.keys(expect) as DialectOrProfile[]) : [];
  const usual = defaultTargets(dialectNamed(from)).filter((each) => !asksForBytes({ alphabet }) || takesBytes(each));
  return [...new Set([...usual.map(({ name }) => name), ...expected])];
}

function causes(value: unknown, key: string): string[] {
  const known = [...CAUSES.keys()];
  return texts(value, key)
    .flatMap((item) => item.split(','))
    .map((item) => {
      const code = item.trim().toLowerCase();
      if (CAUSES.has(code)) return code;
      const meant = intendedKey(code, known);
      const hint = meant ? `did you mean '${meant}'?` : `the causes are ${known.join(', ')}`;
      throw new UsageError(`'${item}' is no cause that can be accepted; ${hint}`, 'bad-value');
    });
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
