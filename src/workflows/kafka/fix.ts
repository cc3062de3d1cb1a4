// One flagless pattern that takes the topics that are meant, in its author's dialect and on every reader.

import type { Evidence } from '../../compare/verdict.js';
import { BUNDLED } from '../../dialects/librdkafka/index.js';
import { tryRead } from '../../dialects/read.js';
import { DIALECTS } from '../../dialects/registry.js';
import { isPastCallLimit, pastCallLimit, withCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { rimOf } from '../../pattern/neighbours.js';
import type { Pattern } from '../../pattern/tree.js';
import { translate } from '../translate/run.js';
import { agreementOf, predictionOf } from './agreement.js';
import { NAME_CHARACTERS, SEPARATORS } from './names.js';
import { globInRegex } from './plain-name.js';
import { CLIENT_RULES, isThroughLibrdkafka, READERS, USUAL_READERS } from './readers.js';
import { findRecipe } from './recipe.js';
import type { ResolvedRequest } from './request.js';
import type { Fix, KafkaResult, ReaderName } from './result.js';
import { Selector } from './selector.js';
import { type NoSpelling, spellings } from './spellings.js';

const MOST_TRIES = 12;
/** A fix this long is hard to read, if it is also much longer than what its author wrote. */
const LONG_FIX = 60;

export const WHERE_BUNDLED = 'on Windows and with --disable-regex-ext, where librdkafka uses its bundled engine';

interface Spelled extends Fix {
  /** Why it does not hold on the bundled engine. */
  notOnBundled?: string;
}

export async function findFix(
  meant: Selector,
  settings: ResolvedRequest,
): Promise<Pick<KafkaResult, 'fix' | 'recipe' | 'findings'>> {
  const found: Spelled | NoSpelling = (await forJava(meant, settings)) ?? (await verifiedSpelling(meant, settings));
  const isLong = 'reason' in found || found.pattern.length > Math.max(LONG_FIX, 2 * meant.text.pattern.length);
  // It has a budget of its own, since it matters most where the search for a fix has used up the call's.
  const recipe =
    isLong && (await withCallLimit(() => findRecipe(meant, settings, (part) => verifiedSpelling(part, settings))));
  if ('reason' in found) {
    const { reason, span } = found;
    const message = `no one pattern was found that means this on every reader: ${reason}`;
    const help = 'subscribe to more topics with a simpler pattern and filter them in the consumer, or list the topics';
    const finding: Finding = { code: 'no-fix', severity: 'warning', message, ...(span && { span }) };
    return recipe ? { recipe, findings: [finding] } : { findings: [{ ...finding, help }] };
  }
  const { notOnBundled, ...fix } = found;
  const exact = mayMeanExactName(meant) ? await verifiedSpelling(meant.within('whole'), settings) : undefined;
  const message = `the fix does not hold ${WHERE_BUNDLED}, and none was found that does: ${notOnBundled}`;
  return {
    fix: exact && 'pattern' in exact ? { ...fix, exact: exact.pattern } : fix,
    ...(recipe && { recipe }),
    findings: notOnBundled ? [{ code: 'bundled-engine', severity: 'warning', message }] : [],
  };
}

/** It takes longer names too, and yet ends as a name does: not in a separator, as `orders\.` would. */
function mayMeanExactName(meant: Selector): boolean {
  const last = rimOf((meant.pattern as Pattern).root, 'last');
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

/** The first spelling that holds on the bundled engine too; unless that is asked, the first that holds on the others. */
export async function verifiedSpelling(meant: Selector, settings: ResolvedRequest): Promise<Spelled | NoSpelling> {
  const tried = new Set<string>();
  let failure: NoSpelling | undefined;
  let secondBest: Spelled | undefined;
  for (const round of isPastCallLimit()
    ? []
    : spellings(meant, settings.readers.includes('java') ? [settings.from, DIALECTS.java] : [settings.from])) {
    for (const spelling of round) {
      if (isPastCallLimit() || tried.size === MOST_TRIES) break;
      if (typeof spelling !== 'string') failure ??= spelling;
      if (typeof spelling !== 'string' || tried.has(spelling)) continue;
      tried.add(spelling);
      if (secondBest && tryRead(BUNDLED, spelling) instanceof Error) continue;
      const evidence = await verify(spelling, meant, settings, [
        ...USUAL_READERS,
        ...settings.readers.filter((reader) => reader === 'java'),
      ]);
      if (typeof evidence !== 'string') {
        failure ??= evidence;
        continue;
      }
      const onBundled = await verify(spelling, meant, settings, ['bundled']);
      if (typeof onBundled === 'string') return { pattern: spelling, evidence };
      secondBest ??= { pattern: spelling, evidence, notOnBundled: onBundled.reason };
      // It backtracks, and would take as long over the next spelling.
      if (onBundled.unanswered) break;
    }
    if (secondBest || isPastCallLimit() || tried.size === MOST_TRIES) break;
  }
  const needsBundled = settings.readers.includes('bundled') || settings.builds.includes('bundled');
  if (secondBest) return needsBundled ? { reason: secondBest.notOnBundled as string } : secondBest;
  return isPastCallLimit() ? { reason: pastCallLimit() } : (failure as NoSpelling);
}

/** Holds `pattern` against the meaning, as its author's engines and these readers take it. */
async function verify(
  pattern: string,
  meant: Selector,
  settings: ResolvedRequest,
  readers: readonly ReaderName[],
): Promise<Evidence | NoSpelling> {
  const { prefix, meant: scope } = CLIENT_RULES[settings.client];
  const inDialect = (dialect = settings.from) =>
    new Selector(dialect, settings.engineOf(dialect), { pattern, flags: '' }, 'anywhere');
  const own = inDialect().within(scope);
  const takers = readers.flatMap((reader) => READERS[reader].selectors(prefix + pattern, settings));
  const unreadable = takers.map(({ reading }) => reading).find((reading) => reading instanceof Error);
  if (unreadable) return { reason: unreadable.message };
  // Its own check comes first: what the fix means is what each reader takes.
  const pairs = [
    ...takers.map((taker) => [own, taker]),
    ...(readers.includes('glibc') ? [[own, inDialect(DIALECTS.ruby)]] : []),
    ...(readers.includes('broker') ? [[meant, own]] : []),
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
