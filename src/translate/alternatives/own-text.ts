// Beside a translation that has grown: the author's own text, for the inputs on which that holds too. Java's `^\w+$`
// needs a lookahead in JavaScript, but not for text of one line.

import { isWithin } from '../../compare/inputs.js';
import { sameNumbers } from '../../compare/judge.js';
import { lostFlags } from '../../dialects/flags.js';
import { Job } from '../job.js';
import { forLaterMatches } from '../later-matches.js';
import { withOwnFlags } from '../layout.js';
import { type Draft, verify } from '../verify.js';
import { DRAWBACK, drawbackOf } from './drawback.js';
import { narrowings } from './narrowed.js';
import type { Alternative, Narrowed } from './types.js';

const lookaroundsIn = (text: string): number => text.split(/\(\?<?[=!]/).length;

export async function ownText(job: Job, exact: Draft, offered: readonly Alternative[]): Promise<Narrowed[]> {
  const { source, to, pattern, settings } = job;
  const draft = { ...withOwnFlags(job, pattern.source), groups: sameNumbers(pattern.groupCount) };
  const isOffered = offered.some((each) => each.kind === 'narrowed' && each.pattern === draft.pattern);
  // One that only spells out a class, as `[0-9]` does a shorthand, is as good as the author's text.
  const hasGrown =
    lookaroundsIn(exact.pattern) > lookaroundsIn(draft.pattern) || drawbackOf(job, [exact]) !== DRAWBACK.none;
  if (isOffered || !hasGrown || lostFlags(pattern.flags, source.dialect, to).length > 0) return [];
  // A witness rules out every alphabet that holds it.
  const witnesses: string[] = [];
  let forFirstMatch: Narrowed | undefined;
  for (const inputs of narrowings()) {
    const { alphabet } = inputs;
    if (witnesses.some((input) => isWithin(input, alphabet.characters)) || !inputs.areOfUseTo(job)) continue;
    const narrower = new Job(source, to, { ...settings, alphabet, strict: true });
    const found = await verify(narrower, draft, { root: pattern.root });
    if ('draft' in found) {
      if (found.readings[0].groupCount !== pattern.groupCount) break;
      const own = inputs.narrowed(await forLaterMatches(narrower, found, 'as it is'), settings.compare);
      if (!own.firstMatchOnly) return [own];
      forFirstMatch ??= own;
    } else if (found.kind === 'invalid' || found.kind === 'unknown') break;
    else if (found.input !== undefined) witnesses.push(found.input);
  }
  return forFirstMatch ? [forFirstMatch] : [];
}
