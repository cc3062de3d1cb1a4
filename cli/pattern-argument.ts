import type { Command } from 'commander';
import type { PatternText } from '../src/pattern/settings.js';
import { visible } from '../src/pattern/visible.js';
import { readTextFile } from '../src/platform/node/read-text.js';
import { type PasteOptions, readPasted } from '../src/sources/pasted.js';

export type PatternOptions = Omit<PasteOptions, 'isForNames'> & { from: string };

/**
 * PATTERN as the command line accepts it: whatever people paste, or `-` for standard input. A call such as `re.compile`
 * sets the options of `command` that it implies and the user has not named.
 */
export async function patternArgument(
  argument: string,
  options: PatternOptions,
  command: Command,
  fromKey = 'from',
): Promise<PatternText> {
  const { pattern, flags, readAs, ...implied } = readPasted(await argumentText(argument), options);
  const isOpen = (key: string): boolean => command.getOptionValueSource(key) !== 'cli';
  const settings = (['from', 'mode'] as const).flatMap((name) => {
    const key = name === 'from' ? fromKey : name;
    if (!implied[name] || !isOpen(name) || !isOpen(key)) return [];
    command.setOptionValueWithSource(key, implied[name], 'implied');
    return `, with --${name} ${implied[name]}`;
  });
  if (readAs)
    process.stderr.write(`note: read as ${visible(readAs)}${settings.join('')}; --raw reads the text as it is\n`);
  return { pattern, flags };
}

export async function argumentText(argument: string): Promise<string> {
  return argument === '-' ? (await readTextFile('-')).replace(/\r?\n$/, '') : argument;
}
