// One flagless pattern that takes the topics that are meant, in Ruby and on every reader.

import type { Evidence } from '../../compare/verdict.js';
import { DIALECTS } from '../../dialects/registry.js';
import { isPastCallLimit, pastCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { rimOf } from '../../pattern/neighbours.js';
import type { Pattern } from '../../pattern/tree.js';
import { agreementOf, expectationOf } from './agreement.js';
import { NAME_CHARACTERS, SEPARATORS } from './names.js';
import { CLIENT_RULES, selectorOf } from './readers.js';
import type { Settings } from './request.js';
import { type Fix, READER_NAMES } from './result.js';
import { Selector } from './selector.js';
import { type Obstacle, spellings } from './spellings.js';

const MOST_TRIES = 12;

export async function findFix(meant: Selector, settings: Settings): Promise<{ fix?: Fix; findings: Finding[] }> {
  const fix = await verifiedSpelling(meant, settings);
  if ('reason' in fix) {
    const { reason, span } = fix;
    const message = `no one pattern was found that means this on every reader: ${reason}`;
    const help = 'subscribe to more topics with a simpler pattern and filter them in the consumer, or list the topics';
    return { findings: [{ code: 'no-fix', severity: 'warning', message, ...(span && { span }), help }] };
  }
  const exact = mayMeanExactName(meant) ? await verifiedSpelling(meant.within('whole'), settings) : undefined;
  return { fix: exact && 'pattern' in exact ? { ...fix, exact: exact.pattern } : fix, findings: [] };
}

/** It takes longer names too, and yet ends as a name does: not in a separator, as `orders\.` would. */
function mayMeanExactName(meant: Selector): boolean {
  const last = rimOf((meant.pattern as Pattern).root, 'last');
  if (meant.text.pattern.endsWith('*') || last.mayBeEmpty || last.set.intersect(NAME_CHARACTERS).isSubsetOf(SEPARATORS))
    return false;
  return expectationOf(meant.within('start'), meant.within('whole')).kind === 'differs';
}

async function verifiedSpelling(meant: Selector, settings: Settings): Promise<Fix | Obstacle> {
  if (isPastCallLimit()) return { reason: pastCallLimit() };
  const tried = new Set<string>();
  let obstacle: Obstacle | undefined;
  for (const spelling of spellings(meant, settings.from)) {
    if (isPastCallLimit()) return { reason: pastCallLimit() };
    if (typeof spelling !== 'string') {
      obstacle ??= spelling;
    } else if (!tried.has(spelling)) {
      const outcome = await verify(spelling, meant, settings);
      if (typeof outcome === 'string') return { pattern: spelling, evidence: outcome };
      obstacle ??= outcome;
      if (tried.add(spelling).size === MOST_TRIES) break;
    }
  }
  return obstacle as Obstacle;
}

/** Holds `pattern` against the meaning, as its author's engines and every reader take it. */
async function verify(pattern: string, meant: Selector, settings: Settings): Promise<Evidence | Obstacle> {
  const { prefix, meant: scope } = CLIENT_RULES[settings.client];
  const inDialect = (dialect = settings.from) =>
    new Selector(dialect, settings.engineOf(dialect), { pattern, flags: '' }, 'anywhere');
  const own = inDialect().within(scope);
  // Its own check comes first: what the fix means is what each reader takes.
  const pairs = [
    ...READER_NAMES.map((reader) => [own, selectorOf(reader, prefix + pattern)]),
    [own, inDialect(DIALECTS.ruby)],
    [meant, own],
  ].map(([first, second]) => ({ first, second, expected: expectationOf(first, second) }));
  const doubted = pairs.find(
    ({ first, expected }) => expected.kind !== 'same' && (first === own || expected.kind === 'differs'),
  );
  if (doubted)
    return { reason: doubted.expected.reason ?? `${doubted.second.dialect.title} would misread \`${pattern}\`` };
  for (const { first, second, expected } of pairs) {
    // The rewrites keep the meaning by construction, so where the automata give up, tests back them.
    const claim = expected.kind === 'undecided' ? { ...expected, kind: 'alike' as const } : expected;
    const { verdict, reason } = await agreementOf(first, second, { ...settings, inspiration: [meant] }, claim);
    const cannotRunHere = verdict === 'unknown' && expected.kind === 'same' && !(await second.engine.info()).available;
    if (verdict !== 'portable' && !cannotRunHere)
      return { reason: reason ?? `${second.dialect.title} misreads \`${pattern}\`` };
  }
  return pairs.every(({ expected }) => expected.kind === 'same') ? 'proved' : 'tested';
}
