// Where no text holds on all inputs: the one that holds on the widest alphabet, and what each target still gets wrong.
import { nameOf } from '../../dialects/registry.js';
import { isPastCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { append } from '../../pattern/maps.js';
import { quoted } from '../../pattern/visible.js';
import { splitCharacters } from '../../syntax/write/index.js';
import { Inputs, narrowings } from '../../translate/alternatives/narrowed.js';
import type { Narrowed } from '../../translate/alternatives/types.js';
import { Job } from '../../translate/job.js';
import { forLaterMatches } from '../../translate/later-matches.js';
import { findTranslation } from '../../translate/search.js';
import { equiv } from '../equiv/run.js';
import { type TranslateRequest, targetsOf } from './request.js';

export async function nearestText(
  request: TranslateRequest,
  job: Job,
): Promise<{ text: Narrowed; findings: Finding[] } | undefined> {
  const text = await onWidestAlphabet(job);
  return text && { text, findings: await remainingDifferences(request, text) };
}

async function onWidestAlphabet(job: Job): Promise<Narrowed | undefined> {
  const { source, to, settings } = job;
  const split = splitCharacters(to);
  const choices = narrowings().flatMap((each) =>
    each.named.characters.overlaps(split) ? [each, new Inputs(each.named, each.without.union(split))] : each,
  );
  for (const inputs of choices.filter((each) => each.areOfUseTo(job))) {
    const narrower = new Job(source, to, { ...settings, alphabet: inputs.alphabet, strict: false });
    const found = await forLaterMatches(narrower, await findTranslation(narrower));
    if ('draft' in found) return inputs.narrowed(found, settings.compare);
    if (isPastCallLimit()) break;
  }
  return undefined;
}

/** For each target on which `text` is not the source, an input that shows it. */
async function remainingDifferences(request: TranslateRequest, text: Narrowed): Promise<Finding[]> {
  const { pattern, flags, from, toFlags = '' } = request;
  const keepsGroups = text.groups.every((number, index) => number === index + 1);
  const compare = text.compare === 'captures' && !keepsGroups ? 'span' : text.compare;
  const titles = new Map<string, string[]>();
  for (const target of targetsOf(request).each) {
    const b = { pattern: text.pattern, flags: text.flags + toFlags, from: nameOf(target) };
    const { onlyA, onlyB, difference } = (await equiv({ ...request, compare, a: { pattern, flags, from }, b }))
      .witnesses;
    const fault =
      (onlyB && `accepts ${quoted(onlyB.input)}, which the source does not`) ??
      (onlyA && `misses ${quoted(onlyA.input)}, which the source accepts`) ??
      (difference && `finds another match in ${quoted(difference.input)}`);
    if (fault) append(titles, fault, target.title);
  }
  return [...titles].map(([fault, each]) => ({
    code: 'remaining-difference',
    severity: 'warning',
    message: `in ${each.join(', ').replace(/, (?!.*, )/, ' and ')}, the nearest spelling ${fault}`,
  }));
}
