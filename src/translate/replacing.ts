// A translation that is to replace every match needs more than an equal first match.

import { relate } from '../compare/automata/index.js';
import { engineFailed, modelFault } from '../compare/notes.js';
import { DRAWS } from '../compare/source.js';
import { CANNOT_REPLACE } from '../dialects/profiles/engine.js';
import { chars, NEVER, sequence } from '../pattern/build.js';
import type { Finding } from '../pattern/finding.js';
import { mayBeEmpty } from '../pattern/measure.js';
import { rimOf } from '../pattern/neighbours.js';
import type { Node } from '../pattern/tree.js';
import { mapChildren } from '../pattern/walk.js';
import type { Job } from './job.js';
import { type ReplacementResult, translateReplacement } from './replacement/index.js';
import type { Found } from './search.js';

export async function carryReplacement(job: Job, found: Found, template: string): Promise<ReplacementResult> {
  const { source, to, pattern, settings } = job;
  const carried = translateReplacement({
    template,
    from: source.dialect.template,
    to: to.template,
    source: pattern,
    target: found.readings[0],
    groups: found.draft.groups,
  });
  if (!carried.ok || settings.mode === 'full') return carried;
  const problem =
    (template !== '' && steppingProblem(job)) || (await replacedAlike(job, found, template, carried.replacement));
  return problem ? { ok: false, findings: [{ ...problem, severity: 'error' }] } : carried;
}

function steppingProblem({ source, to, pattern, characters }: Job): Finding | undefined {
  if (Boolean(source.dialect.skipsEmptyAfterMatch) === Boolean(to.skipsEmptyAfterMatch) || !mayBeEmpty(pattern.root))
    return undefined;
  const emptyAfterMatch = sequence([chars(rimOf(pattern.root, 'last').set), consumingNothing(pattern.root)]);
  const relation = relate(emptyAfterMatch, NEVER, { alphabet: characters, mode: 'search' });
  if (relation.kind === 'relation' && relation.onlyFirst === undefined) return undefined;
  const [skips, takes] = to.skipsEmptyAfterMatch ? [to, source.dialect] : [source.dialect, to];
  return {
    code: 'empty-match-step',
    severity: 'error',
    message: `the pattern can match nothing right after another match; ${takes.title} replaces there too, and ${skips.title} does not`,
    span: [0, pattern.source.length],
    help: 'make the pattern match at least one character, such as a+ for a*',
  };
}

/** Holds wherever `node` can match the empty string. */
function consumingNothing(node: Node): Node {
  if (node.type === 'chars') return NEVER;
  if (node.type === 'look') return node;
  return node.type === 'atomic' ? consumingNothing(node.body) : mapChildren(node, consumingNothing);
}

async function replacedAlike(
  job: Job,
  found: Found,
  template: string,
  replacement: string,
): Promise<Finding | undefined> {
  const { source, to, settings } = job;
  const inputs = source.inputs(found.characters, DRAWS.proved, undefined, settings.alphabet);
  const expected = await source.runner.engine.replaceAll?.(source.runner.text, inputs, template);
  const actual = expected && (await source.engineOf(to).replaceAll?.(found.draft, inputs, replacement));
  if (!expected || !actual) return undefined;
  if ([expected, actual].some((run) => run.status === 'unknown' && run.reason === CANNOT_REPLACE)) return undefined;
  if (expected.status !== 'ok')
    return engineFailed(source.dialect, expected.status === 'unknown' ? expected.reason : expected.error);
  if (actual.status !== 'ok') return engineFailed(to, actual.status === 'unknown' ? actual.reason : actual.error);
  const input = inputs.find((_, index) => expected.answers[index] !== actual.answers[index]);
  return input === undefined ? undefined : modelFault(`replacing gives different text on ${JSON.stringify(input)}`);
}
