// Beside a translation that has grown: the author's own text, for the inputs on which that holds too. Java's `^\w+$`
// needs a lookahead in JavaScript, but not for text of one line.

import { NAMED_ALPHABETS, restricted } from '../../compare/alphabet.js';
import { classText } from '../../compare/class-text.js';
import { sameNumbers } from '../../compare/judge.js';
import { lostFlags } from '../../dialects/flags.js';
import { CharSet } from '../../pattern/char-set.js';
import { needsOneOf } from '../../pattern/measure.js';
import { Job } from '../job.js';
import { withOwnFlags } from '../layout.js';
import { type Draft, verify } from '../verify.js';
import { DRAWBACK, drawbackOf } from './drawback.js';
import type { Alternative, Narrowed } from './types.js';

const lookaroundsIn = (text: string): number => text.split(/\(\?<?[=!]/).length;
/** Java alone ends a line at it. */
const NEXT_LINE = CharSet.of(0x85);
const WIDEST_FIRST: [alphabet: string, without?: CharSet][] = [
  ['everyday'],
  ['line'],
  ['line', NEXT_LINE],
  ['ascii'],
  ['printable'],
];

export async function ownText(job: Job, exact: Draft, offered: readonly Alternative[]): Promise<Narrowed[]> {
  const { source, to, pattern, settings } = job;
  const draft = { ...withOwnFlags(job, pattern.source), groups: sameNumbers(pattern.groupCount) };
  const isOffered = offered.some((each) => each.kind === 'narrowed' && each.pattern === draft.pattern);
  // One that only spells out a class, as `[0-9]` does a shorthand, is as good as the author's text.
  const hasGrown =
    lookaroundsIn(exact.pattern) > lookaroundsIn(draft.pattern) || drawbackOf(job, [exact]) !== DRAWBACK.none;
  if (isOffered || !hasGrown || lostFlags(pattern.flags, source.dialect, to).length > 0) return [];
  const holdsOn = async ([name, without = CharSet.empty]: (typeof WIDEST_FIRST)[number]): Promise<
    Narrowed | undefined
  > => {
    const named = NAMED_ALPHABETS.find((each) => each.name === name);
    const alphabet = named && (without.isEmpty ? named : restricted(named, without.complement(), classText(without)));
    if (!alphabet || settings.alphabet.characters.isSubsetOf(alphabet.characters)) return undefined;
    if (needsOneOf(pattern.root, alphabet.characters.complement())) return undefined;
    const found = await verify(new Job(source, to, { ...settings, alphabet, strict: true }), draft, {
      root: pattern.root,
    });
    if (!('draft' in found) || found.readings[0].groupCount !== pattern.groupCount) return undefined;
    const evidence = found.unproved ? 'tested' : 'proved';
    const except = !without.isEmpty && { except: classText(without) };
    return { kind: 'narrowed', ...draft, compare: settings.compare, alphabet: name, ...except, evidence };
  };
  // What fails on printable ASCII fails on all the others.
  const last = await holdsOn(WIDEST_FIRST[WIDEST_FIRST.length - 1]);
  for (const inputs of last ? WIDEST_FIRST.slice(0, -1) : []) {
    const found = await holdsOn(inputs);
    if (found) return [found];
  }
  return last ? [last] : [];
}
