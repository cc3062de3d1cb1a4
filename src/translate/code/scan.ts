// How a function goes from match to match, and what its `split` keeps: as the source's engine does, with nothing said
// about empty matches where the pattern has none.
import { findEmptyMatch } from '../../compare/automata/empty-matches.js';
import { isKeep, isSearchStart, mayMatchInsidePair, mayReportEmpty, SEARCH_START } from '../../compare/calls.js';
import type { Calls } from '../../engines/stepping.js';
import { ahead, sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { ASCII, ASTRAL } from '../../pattern/char-set.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import { contains } from '../../pattern/walk.js';
import type { Exception } from '../exceptions.js';
import { nonEmpty } from '../rewrites/repeats.js';
import type { FinderSearch } from './finder.js';
import { adjustmentsOf, type Scan, type SplitRule, type Stepping } from './plan.js';
import type { Prover } from './prover.js';

function steppingOf({ pattern, characters }: Prover['job'], calls: Calls): Stepping {
  if (!mayReportEmpty(pattern.root)) return 'onward';
  if (!calls.emptyAfterMatch) return 'skip';
  const longer = calls.retries
    ? findEmptyMatch(pattern, 'beforeLonger', { alphabet: characters, mode: 'search' })
    : undefined;
  return longer === undefined ? 'advance' : 'retry';
}

/** `native` is how the target's own iterator steps. */
export async function findScan(
  prover: Prover,
  search: FinderSearch,
  calls: Calls,
  native?: Stepping,
): Promise<Scan | undefined> {
  const { pattern, source, settings } = prover.job;
  const { root } = pattern;
  const stepping = steppingOf(prover.job, calls);
  // After an empty match, the others have ways of their own with these two.
  const isModelled = ['ruby', 'oniguruma', 'js'].includes(source.dialect.name);
  if (stepping !== 'onward' && !isModelled && contains(root, (node) => isKeep(node) || isSearchStart(node)))
    return undefined;

  const iterates = stepping === 'onward' || stepping === native;
  const finder = await search.find(root, { sticky: false, iterates });
  if (!finder) return undefined;
  const isBare =
    finder.kind === 'probe' && !finder.sticky && !finder.notAfterFinalNewline && adjustmentsOf(finder).length === 0;
  if (stepping !== 'retry') return { finder, stepping, isNative: iterates && isBare };

  const longer = nonEmpty(root);
  const consuming = sequence([root, ahead(SEARCH_START, true)]);
  const holds = longer && prover.agree(longer, consuming, settings.compare, { mode: 'sticky' });
  const retry = holds && (await search.find(longer, { sticky: true }));
  return retry ? { finder, stepping, retry, isNative: false } : undefined;
}

/** An engine that steps by less than a character finds empty matches inside one, which a function cannot give. */
export function steppingException(prover: Prover, { unit }: Calls): Exception | undefined {
  const { pattern, characters, source } = prover.job;
  if ((unit === 'character' && pattern.rules.unit === 'codePoint') || !mayBeEmpty(pattern.root)) return undefined;
  const wide = (unit === 'byte' ? ASCII.complement() : ASTRAL).intersect(characters);
  if (wide.isEmpty || (unit !== 'byte' && !mayMatchInsidePair(pattern))) return undefined;
  return {
    characters: wide,
    reason: `after an empty match, ${source.dialect.title} searches on from inside such a character`,
  };
}

export function splitRuleOf(prover: Prover, { split }: Calls, { stepping }: Scan): SplitRule {
  const { pattern, source } = prover.job;
  const { root, groupCount } = pattern;
  const hasEmpty = stepping !== 'onward';
  const { name, engine } = source.dialect;
  const matchesEmptyText = (): boolean => hasEmpty && !prover.cannotMatch(sequence([TEXT_START, TEXT_END, root]));
  const hasNoPiece =
    (name === 'js' && matchesEmptyText()) || (engine === 'go' && pattern.source + pattern.flags === '');
  return {
    ...split,
    groups: groupCount > 0 ? split.groups : 'none',
    emptyAtStart: !hasEmpty || split.emptyAtStart,
    emptyAtEnd: !hasEmpty || split.emptyAtEnd,
    ofEmptyText: name === 'java' ? 1 : hasNoPiece ? 0 : undefined,
  };
}
