import { CharSet } from '../../src/pattern/char-set.js';
import { jsOracle, type Oracle, oldRe2Oracle, Probe, type RubyEvaluator } from './oracles.js';

export interface CaseFolding {
  orbits: number[][];
  /** A character, then what it folds to. */
  multiples: number[][];
  drift: CharSet;
}

/** Foldings are only ever added, so the oldest engine (RE2) and the newest (Node) enclose all the drift. */
export function surveyCaseFolding(rust: Oracle, evaluateRuby: RubyEvaluator, cased: CharSet): CaseFolding {
  const probe = new Probe([...cased.codePoints()]);
  // The probe leaves gaps, which a run of matches would seem to span.
  const [js, re2] = [jsOracle(probe, 'i'), oldRe2Oracle(probe)];
  const orbits = new Map<string, number[]>();
  const drift: CharSet[] = [];
  for (const point of probe.points) {
    const hex = point.toString(16);
    const orbit = rust(`(?i)\\x{${hex}}`) as CharSet;
    if (orbit.size > 1) orbits.set(orbit.key, [...orbit.codePoints()]);
    for (const other of [js(`\\u{${hex}}`), re2(`(?i)\\x{${hex}}`)] as CharSet[]) {
      if (!other.equalsWithin(orbit, cased)) drift.push(other.intersect(cased).union(orbit));
    }
  }
  const folds = `${JSON.stringify(probe.points)}.map { |c| [c, *[c].pack('U').downcase(:fold).codepoints] }`;
  const multiples = evaluateRuby<number[][]>(folds).filter((row) => row.length > 2);
  return { orbits: [...orbits.values()], multiples, drift: CharSet.unionOf(drift) };
}
