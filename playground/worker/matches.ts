import { mayBeModelled, orModel } from '../../src/compare/modelled.js';
import { type MatchRequest, type Mode, match } from '../../src/core.js';
import { carryFlags } from '../../src/dialects/flags.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { type Dialect, dialectNamed, membersOf } from '../../src/dialects/registry.js';
import type { Rejected, Unanswered } from '../../src/engines/engine.js';
import type { Matches, RequestOf } from '../protocol.js';

const SHOWN_MATCHES = 1000;

type Request = RequestOf<'matches'>;

export async function matchesAnswer(request: Request): Promise<Matches> {
  const { pattern, flags, from, on, member, subject, mode } = request;
  const members = membersOf(dialectNamed(on));
  const index = members.findIndex(({ name }) => name === member);
  if (mayBeModelled(members[index])) return predicted(request, members[index]);
  const settings = { from, on: [on], mode: mode || undefined };
  const result = (await match({ pattern, flags, ...settings, subjects: [subject], all: true } as MatchRequest)).results[
    index
  ];
  const found = result.status === 'ok' ? result.answers[0] : result;
  if (found.status !== 'ok') return failureOf(found);
  return { count: found.matches.length, first: found.matches.slice(0, SHOWN_MATCHES) };
}

async function predicted({ pattern, flags, from, subject, mode }: Request, dialect: Dialect): Promise<Matches> {
  const text = { pattern, flags: carryFlags(flags, dialectNamed(from), dialect) };
  const run = await orModel(engineFor(dialect), dialect, 'captures').run(text, [subject], {
    mode: (mode || 'search') as Mode,
  });
  return run.status === 'ok' ? { first: run.answers.filter((outcome) => outcome.matched) } : failureOf(run);
}

function failureOf(run: Rejected | Unanswered): Matches {
  return { failure: run.status, reason: run.status === 'rejected' ? run.error : run.reason };
}
