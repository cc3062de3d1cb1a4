import { dialectNamed } from '../src/dialects/registry.js';
import type { PatternText } from '../src/pattern/settings.js';
import { readTextFile } from '../src/platform/node/read-text.js';

export interface PatternOptions {
  from: string;
  flags?: string;
  raw?: boolean;
}

/** PATTERN as the command line takes it: a literal, bare text, or `-` for standard input. */
export async function patternArgument(argument: string, options: PatternOptions): Promise<PatternText> {
  const dialect = dialectNamed(options.from);
  const text = argument === '-' ? (await readTextFile('-')).replace(/\r?\n$/, '') : argument;
  const literal = options.raw ? undefined : dialect.parseLiteral?.(text);
  const own = literal?.flags ?? '';
  const added = [...(options.flags ?? '')].filter((flag) => !own.includes(flag));
  return { pattern: literal?.pattern ?? text, flags: own + added.join('') };
}
