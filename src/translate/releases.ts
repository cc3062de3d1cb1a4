// What rxport writes is the same on every machine, and holds on every supported release where a spelling does.
// `a\Rb` goes to Python without an atomic group, which came in 3.11. `\X` needs Java 9, and says so.

import { Source } from '../compare/source.js';
import { tryRead } from '../dialects/read.js';
import { type Dialect, membersOf } from '../dialects/registry.js';
import { acrossReleases } from '../dialects/releases.js';
import type { Node } from '../pattern/tree.js';
import { contains } from '../pattern/walk.js';

const written = new WeakMap<Source, Source>();

/** The source as all its releases read it, whichever is installed. Where they disagree it has a caveat. */
export function forWriting(source: Source): Source {
  const dialect = acrossReleases(source.dialect, 'newest');
  if (dialect === source.dialect) return source;
  if (!written.has(source)) {
    const { pattern, settings, seed } = source;
    const reading = tryRead(dialect, pattern.source, pattern.flags);
    const isAlike =
      reading instanceof Error ||
      (!reading.findings.some(({ code }) => code === 'engine-version') && reading.drift.equals(pattern.drift));
    written.set(source, isAlike ? source : new Source(dialect, reading, settings, seed));
  }
  return written.get(source) as Source;
}

/** Whether newer syntax might say what the oldest release cannot, or only at length. */
export function mayGainFromNewer(root: Node, to: Dialect): boolean {
  const changes = membersOf(to).flatMap(({ releases }) => Object.values(releases?.changes ?? {}));
  return changes.some(({ helps }) => helps && contains(root, helps));
}
