import type { PatternText } from '../pattern/settings.js';
import type { Rejected } from './engine.js';
import { EarlyAnswer, rejected } from './runs.js';

export function refuseFlags(flags: string, known: string): Rejected | undefined {
  const stray = [...flags].find((flag) => !known.includes(flag));
  return stray === undefined ? undefined : rejected(`unknown flag '${stray}'`);
}

/** Ends the run at a flag that is not known. */
export function withKnownFlags(text: PatternText, known: string): PatternText {
  const refusal = refuseFlags(text.flags, known);
  if (refusal) throw new EarlyAnswer(refusal);
  return text;
}

/** The pattern with its flags in front as `(?i)`, for the engines whose letters are those of that syntax. */
export function withInlineFlags(text: PatternText, known: string): string {
  const { pattern, flags } = withKnownFlags(text, known);
  return flags ? `(?${[...new Set(flags)].join('')})${pattern}` : pattern;
}
