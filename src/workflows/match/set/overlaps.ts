// Members that add nothing to a set. A proof for every pair would cost too much, so a pair must first pass two
// tests that every such pair passes: on a few inputs that one member matches, the other's fixed text occurs, and
// the other matches too.
import { charactersFor } from '../../../compare/alphabet.js';
import { generateInputs, isWithin } from '../../../compare/inputs.js';
import type { Source } from '../../../compare/source.js';
import { isPastCallLimit, withCallLimit, withSteps } from '../../../engines/call-limit.js';
import { ASCII } from '../../../pattern/char-set.js';
import type { Node } from '../../../pattern/tree.js';
import { pairOfSides, regionsOf } from '../../equiv/relation.js';
import type { SetFinding } from './result.js';

/** Most draws are near misses, so a few may hold no match. */
const DRAWN_INPUTS = [12, 60, 60];
const STEPS = { proof: 100_000, proofs: 1_500_000, perMember: 1000 };
/** Of the members that may cover one, how many are kept for a proof. */
const MOST_CANDIDATES = 4;
const MS_PER_MEMBER = 10;

interface Member {
  index: number;
  source: Source;
  /** Inputs that it matches, the shortest first. */
  samples: string[];
  /** The members that match all its samples. */
  candidates: Member[];
}

export async function findOverlaps(sources: readonly Source[]): Promise<SetFinding[]> {
  const findings: SetFinding[] = [];
  const byText = new Map<string, Member>();
  for (const [index, source] of sources.entries()) {
    const key = `${source.pattern.flags}/${source.pattern.source}`;
    const first = byText.get(key);
    if (first) findings.push(overlap(index, first.index, true));
    else byText.set(key, { index, source, samples: [], candidates: [] });
  }
  const members = [...byText.values()];
  const open = new Set<Member>();
  if (members.length > 1) {
    await withCallLimit(() => findCandidates(members, open), 1000 + members.length * MS_PER_MEMBER);
    const steps = STEPS.proofs + STEPS.perMember * members.length;
    await withCallLimit(() => withSteps(steps, () => prove(members, open, findings)), steps / 1000);
  }
  findings.sort((a, b) => (a.members as number[])[0] - (b.members as number[])[0]);
  if (open.size === 0) return findings;
  const message = `whether another member covers it was not decided for ${open.size} of the members`;
  return [...findings, { code: 'undecided', severity: 'note', message }];
}

async function findCandidates(members: readonly Member[], open: Set<Member>): Promise<void> {
  for (const member of members) {
    const { pattern, settings, dialect } = member.source;
    // ASCII is enough for most, and spares the tables of Unicode.
    const all = charactersFor(settings.alphabet, [pattern], [dialect]);
    const ascii = all.intersect(ASCII);
    for (const [round, characters] of [ascii, ascii, all].entries()) {
      if (member.samples.length > 0 || isPastCallLimit()) break;
      const drawn = generateInputs(pattern, characters, DRAWN_INPUTS[round]);
      const verdicts = await matches(member, drawn);
      member.samples = drawn.filter((_, at) => verdicts?.[at]);
    }
    if (member.samples.length === 0) open.add(member);
  }
  const sampled = members.filter(({ samples }) => samples.length > 0);
  const shortest = sampled.map(({ samples }) => (isWithin(samples[0], ASCII) ? samples[0].toLowerCase() : undefined));
  // The plainest come first, so that they are the ones kept and the first to be proved.
  for (const wider of members.toSorted((a, b) => a.source.pattern.source.length - b.source.pattern.source.length)) {
    const text = fixedTextOf(wider.source);
    let narrower = sampled.filter((each, at) => each !== wider && (shortest[at]?.includes(text) ?? true));
    for (const samplesOf of [(each: Member) => each.samples.slice(0, 1), (each: Member) => each.samples.slice(1)]) {
      const verdicts = await matches(wider, narrower.flatMap(samplesOf));
      if (!verdicts) for (const each of narrower) open.add(each);
      let next = 0;
      narrower = narrower.filter((each) =>
        samplesOf(each)
          .map(() => verdicts?.[next++])
          .every(Boolean),
      );
    }
    for (const each of narrower) each.candidates.push(wider);
  }
}

async function prove(members: readonly Member[], open: Set<Member>, findings: SetFinding[]): Promise<void> {
  const covered = new Set<Member>();
  for (const member of members.toSorted((a, b) => a.source.pattern.source.length - b.source.pattern.source.length)) {
    // A member that may be equal is the better one to name.
    const isMutual = (other: Member): number => Number(other.candidates.includes(member));
    const candidates = member.candidates.toSorted((a, b) => isMutual(b) - isMutual(a));
    if (candidates.length > MOST_CANDIDATES) open.add(member);
    for (const wider of candidates.slice(0, MOST_CANDIDATES)) {
      if (covered.has(member)) break;
      const expected = isPastCallLimit()
        ? undefined
        : await withSteps(STEPS.proof, async () => regionsOf(pairOfSides(member.source, wider.source)));
      if (!expected?.empty.includes('onlyA')) {
        if (expected?.examples.onlyA === undefined) open.add(member);
        continue;
      }
      // Of two equal members, the later one adds nothing.
      const isEqual = expected.empty.includes('onlyB');
      const [needless, kept] = isEqual && wider.index > member.index ? [wider, member] : [member, wider];
      if (!covered.has(needless)) findings.push(overlap(needless.index, kept.index, isEqual));
      covered.add(needless);
    }
  }
  for (const member of covered) open.delete(member);
}

async function matches({ source }: Member, inputs: readonly string[]): Promise<boolean[] | undefined> {
  if (inputs.length === 0) return [];
  if (isPastCallLimit()) return undefined;
  const { engine, text, mode } = source.runner;
  const run = await engine.run(text, inputs, { mode });
  return run.status === 'ok' ? run.answers.map(({ matched }) => matched) : undefined;
}

/** In lower case, the longest run of ASCII that every match holds, if its input is ASCII. */
function fixedTextOf({ pattern }: Source): string {
  const runs = [''];
  const visit = (node: Node): void => {
    if (node.type === 'sequence') node.items.forEach(visit);
    else if (node.type === 'capture') visit(node.body);
    else {
      const ascii = node.type === 'chars' && node.set.size <= 3 ? [...node.set.intersect(ASCII).codePoints()] : [];
      const letters = new Set(String.fromCodePoint(...ascii).toLowerCase());
      if (letters.size === 1) runs[runs.length - 1] += [...letters][0];
      else runs.push('');
    }
  };
  visit(pattern.root);
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

function overlap(needless: number, kept: number, isEqual: boolean): SetFinding {
  const [code, severity, says] = isEqual
    ? (['member-equal', 'warning', `just what member ${kept} does`] as const)
    : (['member-contained', 'note', `only what member ${kept} does too`] as const);
  return { code, severity, message: `member ${needless} matches ${says}`, members: [needless, kept] };
}
