// Options that several commands share.

import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TARGETS, DIALECT_NAMES, type DialectOrProfile, PROFILE_NAMES } from '../src/dialects/registry.js';
import { COMPARE_LEVELS, FIRST_MATCH_MODES, LOCALES, MODES } from '../src/pattern/settings.js';
import { RUBY_ENGINES } from '../src/workflows/request.js';

/** For help texts. */
export const USUAL_TARGETS = `${DEFAULT_TARGETS.map(({ name }) => name).join()} less the source`;

/** The settings have their defaults in the library: one here would hide that of a config. */
const SHARED = {
  from: () =>
    new Option(
      '--from <dialect>',
      `the dialect of the pattern: ${DIALECT_NAMES.join(', ')}; or a profile: ${PROFILE_NAMES.join(', ')}; NAME@RELEASE names a release or a build`,
    ).default('ruby'),
  flags: () => new Option('--flags <letters>', 'flags, added to those of a literal'),
  raw: () => new Option('--raw', 'read the pattern as it is, even if it looks like a literal'),
  compare: () => compareOption('captures'),
  mode: () =>
    new Option(
      '--mode <mode>',
      'the call: search (the default), the whole string, all matches, split, from an offset, or at one',
    ).choices(MODES),
  toMode: () =>
    new Option('--to-mode <mode>', "how the target's host matches, if not as --mode says").choices(FIRST_MATCH_MODES),
  toFlags: () =>
    new Option('--to-flags <letters>', "the flags that the target's host always sets; it then accepts no other"),
  alphabet: () =>
    new Option(
      '--alphabet <name>',
      'unicode (the default), everyday, line, ascii, printable, topic, bytes, or a bracket class',
    ),
  locale: () => new Option('--locale <name>', "the libcs' locale; in C they read byte by byte").choices(LOCALES),
  seed: () => new Option('--seed <n>', 'seed of the generated inputs').argParser(integer),
  rubyEngine: () => new Option('--ruby-engine <engine>', 'cruby lets the ruby on the PATH judge').choices(RUBY_ENGINES),
  strict: () => new Option('--strict', 'give unknown where a runtime is missing, and not the verdict of its model'),
  flagsKey: () => new Option('--flags-key <name>', 'the key beside it that holds the flags'),
  dryRun: () => new Option('--dry-run', 'show what --fix would change as a diff, and write nothing'),
  format: () => new Option('--format <format>', 'the form of the output').choices(['text', 'json']).default('text'),
};

/** What must agree, on which inputs, and in which call. */
export const COMPARISON = ['compare', 'alphabet', 'locale', 'mode', 'toMode', 'toFlags'] as const;

export const compareOption = (usual: string): Option =>
  new Option('--compare <level>', `what must be the same (default: ${usual})`).choices(COMPARE_LEVELS);

export class Subcommand extends Command {
  /** `after` ends its help. */
  constructor(program: Command, name: string, after: string) {
    super(name);
    program.addCommand(this.copyInheritedSettings(program).addHelpText('after', after));
  }

  shared(...names: (keyof typeof SHARED)[]): this {
    for (const name of names) this.addOption(SHARED[name]());
    return this;
  }
}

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
