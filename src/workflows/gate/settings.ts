// What a gate's request and config add to the settings of an entry, and the targets that follow from them.

import {
  type DialectOrProfile,
  dialectNamed,
  rowNames,
  rowsOf,
  type TargetNames,
  targetName,
} from '../../dialects/registry.js';
import { CAUSES } from '../../pattern/codes.js';
import { UsageError } from '../../pattern/errors.js';
import { intendedKey } from '../../pattern/typos.js';
import {
  type Fields,
  isFields,
  oneOf,
  type Readers,
  readFields,
  texts,
  wholeNumber,
  yesOrNo,
} from '../../sources/fields.js';
import { type EntrySettings, type InputSettings, readInputSettings, readSettings } from '../../sources/settings.js';
import { RUBY_ENGINES, type RubyEngine, usualTargets } from '../request.js';

export interface EngineSettings {
  seed?: number;
  rubyEngine?: RubyEngine;
  /** A verdict that a model or a stand-in would give is `unknown`. */
  strict?: boolean;
}

export interface FileSettings extends EntrySettings, InputSettings {
  /** The codes of causes that fail no pattern. The request's are added to the config's. */
  accept?: string[];
  /** With no `to`: check only the patterns that other engines read, against those. */
  crossing?: boolean;
}

const FILE: Readers<Omit<FileSettings, keyof EntrySettings | keyof InputSettings>> = {
  accept: causes,
  crossing: yesOrNo,
};
export const FILE_KEYS = Object.keys(FILE);

const ENGINE: Readers<EngineSettings> = { seed: wholeNumber, rubyEngine: oneOf(RUBY_ENGINES), strict: yesOrNo };
export const ENGINE_KEYS = Object.keys(ENGINE);
export const readEngineSettings = (fields: Fields): EngineSettings => readFields(fields, ENGINE);

export function fileSettings(fields: Fields): FileSettings {
  return { ...readSettings(fields), ...readInputSettings(fields), ...readFields(fields, FILE) };
}

/** The targets that get a result of their own: `posix` stands for both libcs. */
export function judgedTargets(targets: readonly DialectOrProfile[]): DialectOrProfile[] {
  return [...new Set(targets.flatMap((name) => rowsOf(dialectNamed(name)).map(rowNames).map(targetKey)))];
}

/** What a baseline and an expectation call a row's target. Go goes by RE2's name, which it once was another for. */
export function targetKey(row: TargetNames): DialectOrProfile {
  return row.profile === 'go' && !row.release ? row.to : targetName(row);
}

/** With none set, the default ones and each that the entry expects a verdict of. */
export function targetsOf({
  from,
  to,
  alphabet,
  expect,
}: EntrySettings & { from: DialectOrProfile; expect?: unknown }): DialectOrProfile[] {
  if (to) return to;
  const expected = isFields(expect) ? (Object.keys(expect) as DialectOrProfile[]) : [];
  const usual = usualTargets({ alphabet }, dialectNamed(from));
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
