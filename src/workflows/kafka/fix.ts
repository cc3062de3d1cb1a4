// One flagless pattern that matches the topics that are meant, in its author's dialect and on every reader.

import type { Evidence } from '../../compare/verdict.js';
import { DIALECTS } from '../../dialects/registry.js';
import { isPastCallLimit, pastCallLimit, withCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { endSetOf } from '../../pattern/neighbours.js';
import type { Pattern } from '../../pattern/tree.js';
import { translate } from '../translate/run.js';
import { agreementOf, predictionOf } from './agreement.js';
import { NAME_CHARACTERS, SEPARATORS } from './names.js';
import { globInRegex } from './plain-name.js';
import { CLIENT_RULES, isThroughLibrdkafka, READERS, SIDE_READERS, USUAL_READERS } from './readers.js';
import { findRecipe } from './recipe.js';
import type { ResolvedRequest } from './request.js';
import type { Fix, KafkaResult, ReaderName } from './result.js';
import { flagless, type Scope, Selector } from './selector.js';
import { NO_NAME, type NoSpelling, spellings } from './spellings.js';

const MOST_TRIES = 12;
/** A fix this long is hard to read, if it is also much longer than what its author wrote. */
const LONG_FIX = 60;

interface Spelled extends Fix {
  /** The side readers on which it does not hold, each with the reason. */
  misses?: ((typeof SIDE_READERS)[number] & NoSpelling)[];
}

export type Ways = Pick<KafkaResult, 'fix' | 'recipe' | 'findings'>;

export async function findFix(meant: Selector, settings: ResolvedRequest): Promise<Ways> {
  const found: Spelled | NoSpelling = (await forJava(meant, settings)) ?? (await verifiedSpelling(meant, settings));
  const isLong = 'reason' in found || found.pattern.length > Math.max(LONG_FIX, 2 * meant.text.pattern.length);
  // It has a budget of its own, since it matters most where the search for a fix has used up the call's.
  const recipe =
    isLong &&
    !settings.blacklist &&
    (await withCallLimit(() => findRecipe(meant, settings, (part) => verifiedSpelling(part, settings))));
  if ('reason' in found) {
    const { reason, span } = found;
    const message = `no one pattern was found that means this on every reader: ${reason}`;
    const wider = settings.blacklist ? 'hide fewer topics' : 'subscribe to more topics';
    const help = `${wider} with a simpler pattern and filter them in the consumer, or list the topics`;
    const finding: Finding = { code: 'no-fix', severity: 'warning', message, ...(span && { span }) };
    return recipe ? { recipe, findings: [finding] } : { findings: [{ ...finding, help }] };
  }
  const { misses = [], ...fix } = found;
  const spelled = async (scope: Scope): Promise<string | undefined> => {
    const other = await verifiedSpelling(meant.within(scope), settings);
    return 'pattern' in other && ![fix.pattern, NO_NAME].includes(other.pattern) ? other.pattern : undefined;
  };
  const exact = !settings.blacklist && mayMeanExactName(meant) ? await spelled('whole') : undefined;
  const anywhere = meant.scope === 'start' && settings.client === 'librdkafka' ? await spelled('anywhere') : undefined;
  return {
    fix: { ...fix, ...(exact && { exact }), ...(anywhere && { anywhere }) },
    ...(recipe && { recipe }),
    findings: misses.map(({ code, where, reason }) => ({
      code,
      severity: 'warning',
      message: `the fix does not hold ${where}, and none was found that does: ${reason}`,
    })),
  };
}

/** It matches longer names too, and yet ends as a name does: not in a separator, as `orders\.` would. */
function mayMeanExactName(meant: Selector): boolean {
  const last = endSetOf((meant.pattern as Pattern).root, 'last');
  if (meant.scope === 'whole' || globInRegex(meant.text.pattern)) return false;
  if (meant.text.pattern.endsWith('*') || last.mayBeEmpty || last.set.intersect(NAME_CHARACTERS).isSubsetOf(SEPARATORS))
    return false;
  return predictionOf(meant.within('start'), meant.within('whole')).judgement.kind === 'differs';
}

/** Java and the broker share much that no libc has, such as `\d` and `(?i)`. */
async function forJava(meant: Selector, settings: ResolvedRequest): Promise<Fix | undefined> {
  const { client, readers, from, seed } = settings;
  if (readers.some((reader) => isThroughLibrdkafka(reader, client))) return undefined;
  const asked = { compare: 'match', mode: 'full', alphabet: 'topic', seed } as const;
  const translation = await translate({ ...meant.text, from: from.name, to: 're2', ...asked });
  if (!translation.ok || translation.except) return undefined;
  // Java has no `(?P<name>`, and a subscription no use for a name.
  const pattern = translation.pattern.replace(/\(\?P<\w+>/g, '(');
  const evidence = await verify(pattern, meant, { ...settings, from: DIALECTS.java }, CLIENT_RULES.java.readers);
  return typeof evidence === 'string' ? { pattern, evidence } : undefined;
}

/** The first spelling that holds on the side readers too; else the one that fails on the fewest, if those are not asked. */
export async function verifiedSpelling(meant: Selector, settings: ResolvedRequest): Promise<Spelled | NoSpelling> {
  const { from, readers, builds, blacklist } = settings;
  const usual = blacklist ? USUAL_READERS.filter((reader) => reader !== 'broker') : USUAL_READERS;
  const java = readers.filter((reader) => reader === 'java');
  const isAsked = ({ reader }: { reader: ReaderName }) => readers.includes(reader) || builds.includes(reader);
  const cost = ({ misses = [] }: Spelled): number =>
    misses.length + SIDE_READERS.length * misses.filter(isAsked).length;
  const tried = new Set<string>();
  const isSpent = (): boolean => isPastCallLimit() || tried.size === MOST_TRIES;
  let failure: NoSpelling | undefined;
  let best: Spelled | undefined;
  for (const round of isSpent() ? [] : spellings(meant, java[0] ? [from, DIALECTS.java] : [from], Boolean(blacklist))) {
    for (const pattern of round) {
      if (isSpent()) break;
      if (typeof pattern !== 'string') failure ??= pattern;
      if (typeof pattern !== 'string' || tried.has(pattern)) continue;
      tried.add(pattern);
      if (best?.misses?.every(({ reader }) => READERS[reader].selectors(pattern)[0].reading instanceof Error)) continue;
      const evidence = await verify(pattern, meant, settings, [...usual, ...java]);
      if (typeof evidence !== 'string') {
        failure ??= evidence;
        continue;
      }
      const misses: Spelled['misses'] = [];
      for (const side of SIDE_READERS) {
        const there = await verify(pattern, meant, settings, [side.reader]);
        if (typeof there !== 'string') misses.push({ ...side, ...there });
      }
      if (misses.length === 0) return { pattern, evidence };
      if (!best || cost({ pattern, evidence, misses }) < cost(best)) best = { pattern, evidence, misses };
      // It backtracks, and would take as long over the next spelling.
      if (misses.some(({ unanswered }) => unanswered)) break;
    }
    if (best || isSpent()) break;
  }
  const needed = best?.misses?.find(isAsked);
  if (best) return needed ? { reason: needed.reason } : best;
  return isPastCallLimit() ? { reason: pastCallLimit() } : (failure as NoSpelling);
}

/** Holds `pattern` against the meaning, as its author's engines and these readers read it. */
async function verify(
  pattern: string,
  meant: Selector,
  settings: ResolvedRequest,
  readers: readonly ReaderName[],
): Promise<Evidence | NoSpelling> {
  const { prefix, meant: scope } = CLIENT_RULES[settings.client];
  const own = new Selector(settings.from, flagless(pattern), scope);
  if (settings.blacklist && pattern.includes(',')) return { reason: 'a pattern of a blacklist cannot hold a comma' };
  const selectors = readers.flatMap((reader) => READERS[reader].selectors(prefix + pattern, settings));
  const unreadable = selectors.map(({ reading }) => reading).find((reading) => reading instanceof Error);
  if (unreadable) return { reason: unreadable.message };
  // Its own check comes first: what the fix means is what each reader matches.
  const pairs = [
    ...selectors.map((selector) => [own, selector]),
    ...(readers.includes('glibc') ? [[own, new Selector(settings.ruby, flagless(pattern), 'anywhere')]] : []),
    ...(readers.includes(settings.blacklist ? 'glibc' : 'broker') ? [[meant, own]] : []),
  ].map(([first, second]) => ({ first, second, expected: predictionOf(first, second).judgement }));
  const underCaveat = pairs.find(
    ({ first, expected }) => expected.kind !== 'same' && (first === own || expected.kind === 'differs'),
  );
  if (underCaveat)
    return {
      reason:
        'reason' in underCaveat.expected
          ? underCaveat.expected.reason
          : `${underCaveat.second.dialect.title} would misread \`${pattern}\``,
    };
  for (const { first, second, expected } of pairs) {
    // The rewrites keep the meaning by construction, so where the automata give up, tests back them.
    const judgement = expected.kind === 'undecided' ? { ...expected, kind: 'alike' as const } : expected;
    const claim = { judgement, caveats: [], effort: 1 };
    const { verdict, reason } = await agreementOf(first, second, { ...settings, inspiration: [meant] }, claim);
    if (verdict !== 'portable')
      return { reason: reason ?? `${second.dialect.title} misreads \`${pattern}\``, unanswered: verdict === 'unknown' };
  }
  return pairs.every(({ expected }) => expected.kind === 'same') ? 'proved' : 'tested';
}
