import { mayBeModelled, orModel } from '../../src/compare/modelled.js';
import { carryFlags } from '../../src/dialects/flags.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { type Dialect, dialectNamed, membersOf } from '../../src/dialects/registry.js';
import { reasonOf } from '../../src/engines/runs.js';
import type { Mode } from '../../src/pattern/settings.js';
import { ask } from '../../src/workflows/match/ask.js';
import { questionOf } from '../../src/workflows/match/request.js';
import type { Matches, RequestOf } from '../protocol.js';
import { textOf } from './source.js';

const SHOWN_MATCHES = 1000;

export async function matchesAnswer(request: RequestOf<'matches'>): Promise<Matches> {
  const { from, on, member, subject } = request;
  const mode = (request.mode || 'search') as Mode;
  const dialect = membersOf(dialectNamed(on)).find(({ name }) => name === member) as Dialect;
  const { pattern, flags } = textOf(request);
  const text = { pattern, flags: carryFlags(flags, dialectNamed(from), dialect) };
  const engine = orModel(engineFor(dialect), dialect, 'captures');
  const find = async (all: boolean): Promise<Matches> => {
    const run = await ask(
      { text: engine, utf8: engine, broken: engine },
      text,
      questionOf({ subjects: [subject], all, mode }),
    );
    const found = run.status === 'ok' ? run.answers[0] : run;
    if (found.status !== 'ok') return { failure: found.status, reason: reasonOf(found) };
    const { matches, pieces } = found;
    return { count: all ? matches.length : undefined, first: matches.slice(0, SHOWN_MATCHES), pieces };
  };
  const found = await find(true);
  // A model may be sure of the first match, and not of the later ones.
  return 'failure' in found && mode === 'search' && mayBeModelled(dialect) ? find(false) : found;
}
