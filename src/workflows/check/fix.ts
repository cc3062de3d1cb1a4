// What to write for the targets on which the text is not portable.
import type { Source } from '../../compare/source.js';
import type { Dialect } from '../../dialects/registry.js';
import { findAlternatives } from '../../translate/alternatives/index.js';
import type { Alternative } from '../../translate/alternatives/types.js';
import { Job } from '../../translate/job.js';
import { explainRefusal } from '../../translate/refusal.js';
import { remarksOn } from '../../translate/remarks.js';
import { type Found, findTranslation, type NotFound } from '../../translate/search.js';
import { translationOf } from '../translate/run.js';
import type { TargetResult } from './result.js';

type Fix = Pick<TargetResult, 'translation' | 'nearTranslation' | 'alternatives' | 'findings'>;

/** Every translation is sought before any alternative, since they share the call's limit of work. */
export async function fixesFor(source: Source, targets: Iterable<Dialect>): Promise<Map<Dialect, Fix>> {
  const searches: { job: Job; found: Found | NotFound }[] = [];
  for (const to of targets) {
    const job = new Job(source, to, source.settings);
    searches.push({ job, found: await mostExact(job) });
  }
  const fixes = new Map<Dialect, Fix>();
  for (const { job, found } of searches) {
    const alternatives = await findAlternatives(job, found);
    fixes.set(job.to, { ...fixOf(job, found, alternatives), ...(alternatives.length > 0 && { alternatives }) });
  }
  return fixes;
}

async function mostExact(job: Job): Promise<Found | NotFound> {
  const found = await findTranslation(job);
  if (!('draft' in found) || found.exceptions.length === 0) return found;
  const exact = await findTranslation(new Job(job.source, job.to, { ...job.settings, strict: true }));
  return 'draft' in exact ? exact : found;
}

function fixOf(job: Job, found: Found | NotFound, alternatives: readonly Alternative[]): Fix {
  if ('draft' in found) {
    const findings = remarksOn(job, found).filter(({ severity, code }) => severity === 'warning' || code === 'locale');
    return { [found.exceptions.length === 0 ? 'translation' : 'nearTranslation']: translationOf(found), findings };
  }
  const findings = explainRefusal(job, found, alternatives);
  const [{ message, span, help = findings.find(({ code }) => code === 'no-alternative')?.message }] = findings;
  const where = { ...(span && { span }), ...(help && { help }) };
  return { findings: [{ code: 'no-translation', severity: 'note', message: `no translation: ${message}`, ...where }] };
}
