// Options that several commands share.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TARGETS, DIALECT_NAMES, type DialectOrProfile, PROFILE_NAMES } from '../src/dialects/registry.js';
import { COMPARE_LEVELS, FIRST_MATCH_MODES, LOCALES, MODES } from '../src/pattern/settings.js';
import { RUBY_ENGINES } from '../src/workflows/request.js';

/** For help texts. */
export const USUAL_TARGETS = `${DEFAULT_TARGETS.map(({ name }) => name).join()} less the source`;

export const fromOption = (): Option =>
  new Option(
    '--from <dialect>',
    `the dialect of the pattern: ${DIALECT_NAMES.join(', ')}; or a profile: ${PROFILE_NAMES.join(', ')}; NAME@RELEASE names a release or a build`,
  ).default('ruby');
export const flagsOption = (): Option => new Option('--flags <letters>', 'flags, added to those of a literal');
export const rawOption = (): Option =>
  new Option('--raw', 'read the pattern as it is, even if it looks like a literal');
/** It has no default value, since the usual level depends on the command and on its config. */
export const compareOption = (usual = 'captures'): Option =>
  new Option('--compare <level>', `what must be the same (default: ${usual})`).choices(COMPARE_LEVELS);
export const modeOption = (): Option =>
  new Option('--mode <mode>', 'the call: search, the whole string, all matches, split, from an offset, or at one')
    .choices(MODES)
    .default('search');
export const toModeOption = (): Option =>
  new Option('--to-mode <mode>', "how the target's host matches, if not as --mode says").choices(FIRST_MATCH_MODES);
export const toFlagsOption = (): Option =>
  new Option('--to-flags <letters>', "the flags that the target's host always sets; it then accepts no other");
export const alphabetOption = (): Option =>
  new Option(
    '--alphabet <name>',
    'unicode, everyday, line, ascii, printable, topic, bytes, or a bracket class',
  ).default('unicode');
export const localeOption = (): Option =>
  new Option('--locale <name>', "the libcs' locale; in C they read byte by byte").choices(LOCALES);
export const seedOption = (): Option => new Option('--seed <n>', 'seed of the generated inputs').argParser(integer);
export const rubyEngineOption = (): Option =>
  new Option('--ruby-engine <engine>', 'cruby lets the ruby on the PATH judge').choices(RUBY_ENGINES);
export const strictOption = (): Option =>
  new Option('--strict', 'give unknown where a runtime is missing, and not the verdict of its model');
export const formatOption = (): Option =>
  new Option('--format <format>', 'the form of the output').choices(['text', 'json']).default('text');

/** `--from`, unless it was left to its default: the answer then says what was assumed. */
export function chosenDialect(command: Command): DialectOrProfile | undefined {
  return command.getOptionValueSource('from') === 'default' ? undefined : command.getOptionValue('from');
}

export function integer(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** For an option that may be repeated and holds a list with commas. */
export function collectList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((item) => item.trim())];
}
