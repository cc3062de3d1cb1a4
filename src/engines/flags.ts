import type { PatternText } from '../pattern/settings.js';
import type { Rejected } from './engine.js';
import { EarlyAnswer, rejected } from './runs.js';

export function refuseFlags(flags: string, known: string): Rejected | undefined {
  const stray = [...flags].find((flag) => !known.includes(flag));
  return stray === undefined ? undefined : rejected(`unknown flag '${stray}'`);
}

/** The pattern with its flags in front as `(?i)`, for the engines whose letters are those of that syntax. */
export function withInlineFlags({ pattern, flags }: PatternText, known: string): string {
  const refusal = refuseFlags(flags, known);
  if (refusal) throw new EarlyAnswer(refusal);
  return flags ? `(?${[...new Set(flags)].join('')})${pattern}` : pattern;
}
