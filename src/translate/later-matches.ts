// A translation is asked to keep the first match, but people also paste it into `gsub` and `scan`. Ruby's `^` is
// `^` with the flag m for JavaScript's first match, and one match too many on "a\n". So a spelling that holds for
// every match is preferred, and where there is none the translation says so.
import { tryInputs } from '../compare/differential.js';
import { isAnchored } from '../compare/hosts.js';
import { QUICK_EFFORT } from '../compare/judge.js';
import { predict } from '../compare/pair.js';
import { DRAWS } from '../compare/source.js';
import { hasCall } from '../dialects/profiles/engine.js';
import { membersOf } from '../dialects/registry.js';
import { withSteps } from '../engines/call-limit.js';
import { mayBeEmpty } from '../pattern/measure.js';
import type { Pattern } from '../pattern/tree.js';
import { quoted } from '../pattern/visible.js';
import { Job } from './job.js';
import { type Found, findTranslation, type NotFound, type SearchOptions } from './search.js';
import { pairOfDraft } from './verify.js';

const STEPS_FOR_ANOTHER = 300_000;
/** How much longer than twice the source a spelling may be and still be fit to paste. */
const SLACK = 30;

/** `found` or a better spelling that `options` want, with `firstMatchOnly` unless it holds for later matches too. */
export async function forLaterMatches<Given extends Found | NotFound>(
  job: Job,
  found: Given,
  options: SearchOptions | 'as it is' = {},
): Promise<Given | Found> {
  const { source, to, settings } = job;
  const isAsked = settings.mode !== 'search' || settings.compare === 'match' || settings.everyStart;
  if (!('draft' in found) || isAsked || ![source.dialect, to].every(({ host }) => hasCall(host, 'all'))) return found;
  const matchesOnce = ({ root }: Pattern): boolean => isAnchored(root, 'textStart') && !mayBeEmpty(root);
  if ([job.pattern, ...found.readings].every(matchesOnce)) return found;
  const all = new Job(source, to, { ...settings, mode: 'all' });
  for (const [index, member] of membersOf(to).entries()) {
    const pair = pairOfDraft(all, member, found, index);
    const { judgement } = predict(pair, QUICK_EFFORT);
    if (judgement.kind === 'same' || judgement.kind === 'alike') continue;
    const ofCall = judgement.kind === 'undecided' ? judgement.finding : undefined;
    const other = ofCall || options === 'as it is' ? undefined : await spellingFor(all, found, options);
    if (other) return other;
    const likely = judgement.kind === 'differs' ? [judgement.input] : (judgement.suspects ?? []);
    const trial = await tryInputs(pair, [...likely, ...pair.draw(DRAWS.proved, true)]);
    const what = trial.status === 'differ' ? `differ, as on ${quoted(trial.witness.input)}` : 'may differ';
    const message = `the first match is the same, but later ones ${what}${ofCall ? `: ${ofCall.message}` : ''}`;
    const help = 'to scan, replace or split with it, translate with --mode all or --mode split';
    return { ...found, firstMatchOnly: { code: 'first-match-only', severity: 'warning', message, help } };
  }
  return found;
}

async function spellingFor(
  all: Job,
  { draft, characters, unproved }: Found,
  options: SearchOptions,
): Promise<Found | undefined> {
  const longest = Math.max(2 * all.pattern.source.length + SLACK, draft.pattern.length);
  const isWanted = ({ pattern }: { pattern: string }): boolean => pattern.length <= longest;
  const other = await withSteps(STEPS_FOR_ANOTHER, () => findTranslation(all, { isWanted, ...options }));
  if (!('draft' in other) || !characters.isSubsetOf(other.characters)) return undefined;
  return other.unproved && !unproved ? undefined : other;
}
