// What to write for the targets on which the text is not portable.

import type { Source } from '../../compare/source.js';
import { grokWarnings, usageWarnings } from '../../dialects/profiles/usage.js';
import { tryRead } from '../../dialects/read.js';
import { type Dialect, membersOf } from '../../dialects/registry.js';
import { LimitError } from '../../pattern/errors.js';
import { findAlternatives } from '../../translate/alternatives/index.js';
import { ownText } from '../../translate/alternatives/own-text.js';
import { type Alternative, firstPattern } from '../../translate/alternatives/types.js';
import { Job } from '../../translate/job.js';
import { forLaterMatches } from '../../translate/later-matches.js';
import { explainRefusal } from '../../translate/refusal.js';
import { remarksOn } from '../../translate/remarks.js';
import { mayBeSlower, slowdownOf, withSlowdown } from '../../translate/running-time/index.js';
import { type Found, findForSomeRelease, findTranslation, type NotFound } from '../../translate/search.js';
import { translationOf } from '../translate/run.js';
import type { CheckRequest } from './request.js';
import type { TargetResult } from './result.js';
import type { Row } from './verdicts.js';

type Fix = Pick<TargetResult, 'translation' | 'nearTranslation' | 'alternatives' | 'findings'>;

type Wanted = Pick<CheckRequest, 'translations' | 'alternatives'>;

/** The rows, with what to write where that is wanted, and with a warning where it would run more slowly. */
export async function withFixes(source: Source, rows: readonly Row[], wanted: Wanted): Promise<TargetResult[]> {
  const translations = wanted.translations !== false;
  const alternatives = translations && wanted.alternatives !== false;
  const engineGaveOut = ({ findings }: TargetResult): boolean => findings.some(({ code }) => code === 'engine-failed');
  const needsFix = ({ target, result }: Row): boolean =>
    result.verdict !== 'portable' &&
    (!engineGaveOut(result) || isNotModelled(target, result)) &&
    (translations || mayBeSlower(source, target));
  // The members of a target share one fix.
  const targets = new Set(rows.filter(needsFix).map(({ target }) => target));
  const fixes = await fixesFor(source, targets, alternatives);
  const results: TargetResult[] = [];
  for (const row of rows) {
    const { target, result } = row;
    const fix = needsFix(row) ? fixes.get(target) : undefined;
    const offered =
      fix?.translation ??
      fix?.nearTranslation ??
      firstPattern(fix?.alternatives) ??
      (result.verdict === 'rejected' ? undefined : result.target);
    const slowdown = offered && !engineGaveOut(result) ? await slowdownOf(source, target, offered) : undefined;
    const fixed = fix && translations ? { ...result, ...fix, findings: [...result.findings, ...fix.findings] } : result;
    const { alternatives: found, ...rest } = withSlowdown(fixed, slowdown);
    const usage = [...(offered ? usageWarnings(target, offered.pattern) : []), ...grokWarnings(source.pattern.source)];
    results.push({
      ...rest,
      findings: [...rest.findings, ...usage],
      ...(found && alternatives && { alternatives: found }),
    });
  }
  return results;
}

/** A stand-in engine declines such a text, and may well run a translation of it. */
function isNotModelled(to: Dialect, { target: text }: TargetResult): boolean {
  return (
    Boolean(to.host) && membersOf(to).some((each) => tryRead(each, text.pattern, text.flags) instanceof LimitError)
  );
}

/** Every translation is sought before any alternative, since they share the call's limit of work. */
async function fixesFor(source: Source, targets: Set<Dialect>, withAlternatives: boolean): Promise<Map<Dialect, Fix>> {
  const searches: { to: Dialect; job: Job; found: Found | NotFound }[] = [];
  for (const to of targets) {
    const job = new Job(source, to, source.settings);
    searches.push({ to, job, found: await forLaterMatches(job, await mostExact(job)) });
  }
  const fixes = new Map<Dialect, Fix>();
  for (const { to, job, found } of searches) {
    // The warning about running time is about the text that would be offered, whether or not it is shown.
    const isNeeded = withAlternatives || (!('draft' in found) && mayBeSlower(source, job.to));
    // None could be run against a source whose engine has given out.
    const alternatives = isNeeded && !job.source.runner.failure ? await findAlternatives(job, found) : undefined;
    if (alternatives && 'draft' in found && found.exceptions.length > 0)
      alternatives.push(...(await ownText(job, found.draft, alternatives)));
    fixes.set(to, { ...fixOf(job, found, alternatives), ...(alternatives?.length && { alternatives }) });
  }
  return fixes;
}

async function mostExact(job: Job): Promise<Found | NotFound> {
  const found = await findForSomeRelease(job);
  if (!('draft' in found) || found.exceptions.length === 0) return found;
  const exact = await findTranslation(new Job(job.source, job.to, { ...job.settings, strict: true }));
  return 'draft' in exact ? exact : found;
}

function fixOf(job: Job, found: Found | NotFound, alternatives?: readonly Alternative[]): Fix {
  if ('draft' in found) {
    const findings = remarksOn(job, found).filter(({ severity, code }) => severity === 'warning' || code === 'locale');
    return { [found.exceptions.length === 0 ? 'translation' : 'nearTranslation']: translationOf(found), findings };
  }
  const findings = explainRefusal(job, found, alternatives);
  const [{ message, span, help = findings.find(({ code }) => code === 'no-alternative')?.message }] = findings;
  const where = { ...(span && { span }), ...(help && { help }) };
  return { findings: [{ code: 'no-translation', severity: 'note', message: `no translation: ${message}`, ...where }] };
}
