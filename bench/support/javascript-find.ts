import type { Outcome } from '../../src/engines/engine.js';

export type Find = (text: string, offset: number) => RegExpExecArray | null;

/** The function `find` of a module that rxport wrote. */
export async function load(code: string): Promise<Find> {
  return (await import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`)).find;
}

export function outcomeOf(match: ReturnType<Find>): Outcome {
  if (!match?.indices) return { matched: false };
  const [span, ...spans] = match.indices;
  const groups = match.slice(1).map((group) => group ?? null);
  return { matched: true, span, groups, groupSpans: spans.map((each) => each ?? null) };
}
