// Nothing stops V8 while it compiles a RegExp, and it walks every path through the choices ahead of each point:
// forty times `(?:a?|b?)` would take days. So a pattern with very many paths is first compiled in a child process.

import { compilesWithin } from '#platform/host';
import type { Unanswered } from '../engine.js';
import { timedOut, unknown } from '../runs.js';
import { wholeMilliseconds } from '../time-limit.js';
import { shortPathsIn } from './short-paths.js';

/** Below this, compiling takes well under a second. */
const SAFE_PATHS = 5000;
/** The same, by the closer count, which is only made where the rough one is in doubt. */
const SAFE_SHORT_PATHS = 2_000_000;
/** Below this it takes seconds at worst, which is risked where there is no process to try it in. */
const BEARABLE_PATHS = 1_000_000;
/** Optional atoms and properties add paths too, by the fourth power of their number: V8 looks four characters ahead. */
const ATOMS_THAT_DOUBLE_PATHS = 15;

const TOKEN = /\\.|\[(?:\\.|[^\]])*\]|\(\??|\)[*?{]?|[|*?{]/gs;

export function refuseSlowCompiling(regexp: RegExp, timeoutMs: number): Unanswered | undefined {
  if (!mayCompileSlowly(regexp.source) || shortPathsIn(regexp.source) < SAFE_SHORT_PATHS) return undefined;
  const inTime = compilesWithin(wholeMilliseconds(timeoutMs), regexp);
  if (inTime !== undefined) return inTime ? undefined : timedOut(timeoutMs);
  if (!mayCompileSlowly(regexp.source, BEARABLE_PATHS)) return undefined;
  return unknown('it may take very long to compile this, and a browser cannot stop that');
}

/** Errs on the side of yes: it multiplies the choices of all groups, wherever they stand. */
function mayCompileSlowly(pattern: string, mostPaths = SAFE_PATHS): boolean {
  // For each open group, the paths through its finished branches and through the current one.
  const outer: [finished: number, current: number][] = [];
  let [finished, current] = [0, 1];
  let costlyAtoms = pattern.match(/\\p/gi)?.length ?? 0;
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (token[0] === '(') {
      outer.push([finished, current]);
      [finished, current] = [0, 1];
    } else if (token[0] === ')') {
      const paths = finished + current + (token.length > 1 ? 1 : 0);
      [finished, current] = outer.pop() ?? [0, 1];
      current *= paths;
    } else if (token === '|') [finished, current] = [finished + current, 1];
    else if (token.length === 1) costlyAtoms++;
  }
  return (finished + current) * (1 + (costlyAtoms / ATOMS_THAT_DOUBLE_PATHS) ** 4) > mostPaths;
}
