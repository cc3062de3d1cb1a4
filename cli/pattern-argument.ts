import { type LiteralOptions, readLiteral } from '../src/dialects/literals.js';
import type { PatternText } from '../src/pattern/settings.js';
import { readTextFile } from '../src/platform/node/read-text.js';

export type PatternOptions = LiteralOptions & { from: string };

/** PATTERN as the command line takes it: a literal, bare text, or `-` for standard input. */
export async function patternArgument(argument: string, options: PatternOptions): Promise<PatternText> {
  return readLiteral(await argumentText(argument), options);
}

export async function argumentText(argument: string): Promise<string> {
  return argument === '-' ? (await readTextFile('-')).replace(/\r?\n$/, '') : argument;
}
