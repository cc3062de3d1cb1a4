// What a verdict says about releases: who ran in the place of a named one, and where another would answer otherwise.
//
//   check '(?>a)' --to python   // portable, with the warning that Python has atomic groups only from 3.11 on

import type { Dialect } from '../dialects/registry.js';
import { unrunnable } from '../dialects/releases.js';
import { getEngine } from '../engines/index.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { contested, describe, isNoteOn, shown, trace } from '../syntax/releases.js';
import type { Verdict } from './conclude.js';
import { QUICK_EFFORT } from './judge.js';
import { isSettled, type Pair, predict } from './pair.js';

const HELP = 'name your release after @; translate gives a spelling for all releases';

/** Says who judged `text`, where that was not the release that it was read for. */
export async function judgeNotes(dialect: Dialect, text: PatternText): Promise<Finding[]> {
  const { releases: line, release, engine } = dialect;
  if (!line) return [];
  const title = release ? `${line.title} ${shown(line, release)}` : line.title;
  const change = unrunnable(dialect, text);
  if (change) {
    const message = `the engine at hand cannot stand for ${title}, so its model answered: ${describe(line, change)}`;
    return [{ code: 'modelled', severity: 'warning', message }];
  }
  // Safari is never at hand.
  const info = release || !(line.installed ?? line.assumed) ? await getEngine(engine).info() : undefined;
  if (!info?.available) return [];
  const version = /\d+(?:\.\d+)+/.exec(info.version)?.[0].replace(/^1\.8\./, '8.') ?? '';
  const own = engine === 'ruby' ? '3.4' : version;
  if (line.name !== 'safari' && (`${own}.`.startsWith(`${release}.`) || line.installed?.() === release)) return [];
  const runner = engine === 'js' ? info.version.split(',')[0] : `${line.title} ${own}`;
  const message = `${runner} ran in the place of ${title}; no change between them that rxport knows bears on this`;
  return [{ code: 'stand-in', severity: 'note', message }];
}

/** `findings`, with a warning for the note on each change on whose other side the verdict would be another. */
export function withReleaseWarnings(pair: Pair, target: PatternText, verdict: Verdict, findings: Finding[]): Finding[] {
  if (!findings.some(({ code }) => code === 'engine-version')) return findings;
  const telling = new Set<Finding>();
  for (const [index, side] of (['pattern', 'reading'] as const).entries()) {
    const dialect = pair.dialects[index];
    const { pattern, flags } = index === 0 ? { pattern: pair.pattern.source, flags: pair.pattern.flags } : target;
    const [own, uses] = trace(dialect, pattern, flags);
    if (own instanceof Error || !dialect.releases) continue;
    for (const { change } of contested(dialect, uses)) {
      const [other] = trace(dialect, pattern, flags, change);
      const holds = (changed: Partial<Pair>): boolean =>
        isSettled(predict({ ...pair, isIdentical: false, ...changed }, QUICK_EFFORT));
      // A source that a release rejects was not written for that release.
      const tells =
        other instanceof Error
          ? side === 'reading' && verdict !== 'rejected'
          : verdict === 'portable'
            ? !holds({ pattern: { ...own, caveats: [] }, reading: other })
            : holds({ [side]: other });
      for (const note of tells ? findings : []) if (isNoteOn(note, dialect.releases, change)) telling.add(note);
    }
  }
  return findings.map((each) => (telling.has(each) ? { ...each, severity: 'warning', help: HELP } : each));
}
