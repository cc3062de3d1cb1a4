// The settings that a request, a config and a corpus entry share.
import { resolveAlphabet } from '../../compare/alphabet.js';
import type { DialectName } from '../../dialects/registry.js';
import { DIALECTS, defaultTargets, dialectNamed, membersOf } from '../../dialects/registry.js';
import { COMPARE_LEVELS, MODES } from '../../pattern/settings.js';
import { badValue, type Fields, oneOf, optional, present, text, texts, wholeNumber, yesOrNo } from './fields.js';
import { type CorpusEntry, type EngineSettings, INPUT_FORMATS, type InputSettings, type Settings } from './result.js';

export const SETTING_KEYS = ['from', 'to', 'compare', 'alphabet', 'mode'] as const;
export const INPUT_KEYS = ['key', 'flagsKey', 'inputFormat', 'raw'] as const;
export const ENGINE_KEYS = ['seed', 'rubyEngine'] as const;

export function readSettings(fields: Fields): Settings {
  return present({
    from: optional(fields, 'from', dialect),
    to: optional(fields, 'to', dialects),
    compare: optional(fields, 'compare', oneOf(COMPARE_LEVELS)),
    alphabet: optional(fields, 'alphabet', alphabet),
    mode: optional(fields, 'mode', oneOf(MODES)),
  });
}

export function readInputSettings(fields: Fields): InputSettings {
  return present({
    key: optional(fields, 'key', text),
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

export function dialect(value: unknown, key: string): DialectName {
  return dialectNamed(text(value, key).trim()).name;
}

/** A list, or names with commas between them. */
export function dialects(value: unknown, key: string): DialectName[] {
  const names = texts(value, key).flatMap((item) => item.split(','));
  if (names.length === 0) throw badValue(key, 'at least one dialect', undefined);
  return [...new Set(names.map((name) => dialect(name, key)))];
}

/** The targets that get a result of their own: `posix` stands for both libcs. */
export function judgedTargets(targets: readonly DialectName[]): DialectName[] {
  return [...new Set(targets.flatMap((name) => membersOf(DIALECTS[name]).map((member) => member.name)))];
}

/** With none set, the default ones and each that the entry expects a verdict of. */
export function targetsOf({ from, to, expect }: CorpusEntry & { from: DialectName }): DialectName[] {
  if (to) return to;
  const expected = typeof expect === 'object' ? (Object.keys(expect) as DialectName[]) : [];
  return [...new Set([...defaultTargets(DIALECTS[from]).map(({ name }) => name), ...expected])];
}

function alphabet(value: unknown, key: string): string {
  return resolveAlphabet(text(value, key).trim()).name;
}
