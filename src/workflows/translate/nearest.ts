// Where no text holds on all inputs: the one that holds on the widest alphabet, and what each target still gets wrong.
import { resolveAlphabet, restricted } from '../../compare/alphabet.js';
import { classText } from '../../compare/class-text.js';
import { nameOf } from '../../dialects/registry.js';
import { isPastCallLimit } from '../../engines/call-limit.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Finding } from '../../pattern/finding.js';
import { append } from '../../pattern/maps.js';
import { quoted } from '../../pattern/visible.js';
import { splitCharacters } from '../../syntax/write/index.js';
import type { Narrowed } from '../../translate/alternatives/types.js';
import { needsOneOf } from '../../translate/exceptions.js';
import { Job } from '../../translate/job.js';
import { findTranslation, keptGroups } from '../../translate/search.js';
import { equiv } from '../equiv/run.js';
import { type TranslateRequest, targetsOf } from './request.js';

/** Java alone ends a line at U+0085, which the alphabet `line` holds. */
const NARROWER = [['unicode'], ['everyday'], ['line'], ['line', '\x85'], ['ascii'], ['printable']];

export async function nearestText(
  request: TranslateRequest,
  job: Job,
): Promise<{ text: Narrowed; findings: Finding[] } | undefined> {
  const text = await onWidestAlphabet(job);
  return text && { text, findings: await remainingDifferences(request, text) };
}

async function onWidestAlphabet({ source, to, settings, pattern }: Job): Promise<Narrowed | undefined> {
  const split = splitCharacters(to);
  const choices = NARROWER.flatMap(([name, listed = '']) => {
    const [named, without] = [resolveAlphabet(name), CharSet.fromText(listed)];
    return (named.characters.overlaps(split) ? [without, without.union(split)] : [without]).map((each) => ({
      named,
      without: each,
    }));
  });
  for (const { named, without } of choices) {
    const alphabet = without.isEmpty ? named : restricted(named, without.complement(), classText(without));
    const { characters } = alphabet;
    if (settings.alphabet.characters.isSubsetOf(characters) || needsOneOf(pattern.root, characters.complement()))
      continue;
    const found = await findTranslation(new Job(source, to, { ...settings, alphabet, strict: false }));
    if (!('draft' in found)) {
      if (isPastCallLimit()) break;
      continue;
    }
    const except = CharSet.unionOf([without, ...found.exceptions.map((each) => each.characters)]);
    return {
      kind: 'narrowed',
      pattern: found.draft.pattern,
      flags: found.draft.flags,
      groups: keptGroups(found.draft),
      compare: settings.compare,
      alphabet: named.name,
      ...(!except.isEmpty && { except: classText(except) }),
      evidence: found.unproved ? 'tested' : 'proved',
    };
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
