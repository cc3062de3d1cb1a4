import { checkReplaces } from '../../compare/hosts.js';
import { modelErrors, withEvidence } from '../../compare/modelled.js';
import { neverMatches } from '../../compare/never-matches.js';
import type { Source } from '../../compare/source.js';
import { formFor } from '../../dialects/literals.js';
import { grokWarnings, usageWarnings } from '../../dialects/profiles/usage.js';
import type { Dialect } from '../../dialects/registry.js';
import { qualifiers } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { reaches } from '../../pattern/settings.js';
import { findAlternatives } from '../../translate/alternatives/index.js';
import { ownText } from '../../translate/alternatives/own-text.js';
import { type Alternative, firstPattern } from '../../translate/alternatives/types.js';
import { Job, type JobSettings } from '../../translate/job.js';
import { forLaterMatches } from '../../translate/later-matches.js';
import { explainRefusal } from '../../translate/refusal.js';
import { exceptOf, remarksOn } from '../../translate/remarks.js';
import { groupsUsedBy } from '../../translate/replacement/index.js';
import { carryReplacement } from '../../translate/replacing.js';
import { slowdownOf, withSlowdown } from '../../translate/running-time/index.js';
import { type Found, findForSomeRelease, keptGroups } from '../../translate/search.js';
import { otherReadingNote } from '../assumed-ruby.js';
import { sourceOf, text } from '../request.js';
import { withLiterals } from './literals.js';
import { nearestText } from './nearest.js';
import { type TranslateRequest, targetsOf } from './request.js';
import type { Refused, Translated, TranslateResult, Translation } from './result.js';

/** Rewrites a pattern so that it means the same in another dialect, or says why it cannot. */
export async function translate(request: TranslateRequest): Promise<TranslateResult> {
  if (request?.as === 'code') return (await import('./code.js')).withCode(request, translate);
  return translateForText(request, false);
}

/** `isOnlyText`: the text must serve by itself, so a refusal first offers the one for the widest alphabet, at any length. */
export async function translateForText(request: TranslateRequest, isOnlyText = true): Promise<TranslateResult> {
  return withCallLimit(() => answer(request, isOnlyText), undefined, request?.signal);
}

async function answer(request: TranslateRequest, isOnlyText: boolean): Promise<TranslateResult> {
  const source = sourceOf(request, true);
  const { to, each } = targetsOf(request);
  const form = request.as === undefined ? undefined : formFor(text('as', request.as), to);
  const dialects = [source.dialect, ...each];
  const widest = isOnlyText || each.length > 1;
  const findings = request.strict ? await modelErrors(dialects) : [];
  let result: TranslateResult =
    findings.length > 0
      ? { ok: false, findings }
      : await withEvidence(await translateOrRefuse(request, source, to, widest), dialects);
  if (request.strict && result.ok && result.evidence === 'modelled') {
    const modelled = result.findings.filter(({ code }) => code === 'modelled');
    result = { ok: false, findings: modelled.map((each) => ({ ...each, severity: 'error' })) };
  }
  const usage = each.flatMap((one) =>
    result.ok ? usageWarnings(one, result.pattern, request.replacement !== undefined) : [],
  );
  result.findings = [...result.findings, ...usage, ...grokWarnings(source.pattern.source), ...neverMatches(source)];
  // A safe equivalent comes with the warning about running time.
  if (request.alternatives === false) delete result.alternatives;
  return { ...(form ? withLiterals(result, to, form) : result), ...qualifiers(to) };
}

async function translateOrRefuse(
  request: TranslateRequest,
  source: Source,
  to: Dialect,
  widest: boolean,
): Promise<TranslateResult> {
  const template = request.replacement === undefined ? undefined : text('replacement', request.replacement);
  const settings: JobSettings = { ...source.settings, strict: Boolean(request.strict) };
  if (template !== undefined) {
    checkReplaces(source, to);
    const needed = groupsUsedBy(template, source.dialect.template, source.pattern).length > 0 ? 'captures' : 'span';
    if (!reaches(settings.compare, needed)) settings.compare = needed;
    settings.everyStart = (source.dialect.host?.mode ?? settings.mode) === 'search';
  }
  const job = new Job(source, to, settings);
  const found = await forLaterMatches(job, await findForSomeRelease(job));
  const carried =
    template === undefined || !('draft' in found) ? undefined : await carryReplacement(job, found, template);
  const seeks = request.alternatives !== false;
  const nearest = seeks && widest && !('draft' in found) ? await nearestText(request, job) : undefined;
  const others = seeks ? await findAlternatives(job, found, template) : undefined;
  if (others && 'draft' in found && template === undefined) others.push(...(await ownText(job, found.draft, others)));
  const isNew = (other: Alternative): boolean => other.kind === 'recipe' || other.pattern !== nearest?.text.pattern;
  const alternatives = others && [...(nearest ? [nearest.text] : []), ...others.filter(isNew)];
  const offered = alternatives?.length && { alternatives };
  const note =
    request.from === undefined && (await otherReadingNote(source, to, 'draft' in found ? found.draft : undefined));
  const assumed = note ? [note] : [];
  if (!('draft' in found)) {
    const refused: Refused = {
      ok: false,
      findings: [...explainRefusal(job, found, alternatives), ...(nearest?.findings ?? []), ...assumed],
      ...offered,
    };
    const instead = firstPattern(alternatives);
    return withSlowdown(refused, instead && (await slowdownOf(source, to, instead, settings, template)));
  }
  if (carried && !carried.ok) return { ...carried, ...offered };
  const slowdown = await slowdownOf(source, to, found.draft, settings, template);
  if (slowdown?.isExponential && settings.strict) {
    const finding: Finding = { ...slowdown.finding, severity: 'error' };
    return withSlowdown<Refused>({ ok: false, findings: [] }, { ...slowdown, finding });
  }
  const translated: Translated = {
    ok: true,
    ...translationOf(found),
    ...(carried && { replacement: carried.replacement }),
    evidence: found.unproved ? 'tested' : 'proved',
    tested: found.tested,
    findings: [...remarksOn(job, found), ...(carried?.findings ?? []), ...assumed],
    ...offered,
  };
  return withSlowdown(translated, slowdown);
}

export function translationOf(found: Found): Translation {
  const { pattern, flags } = found.draft;
  const except = exceptOf(found);
  return { pattern, flags, groups: keptGroups(found.draft), ...(except && { except }) };
}
