// A translation that is to replace every match needs more than an equal first match.

import { relate } from '../compare/automata/index.js';
import { engineFailed, modelFault } from '../compare/notes.js';
import { DRAWS } from '../compare/source.js';
import { CANNOT_REPLACE } from '../dialects/profiles/engine.js';
import { chars, NEVER, sequence } from '../pattern/build.js';
import { ASCII, ASTRAL } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { lengthRange, mayBeEmpty } from '../pattern/measure.js';
import { rimOf } from '../pattern/neighbours.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { childrenOf, mapChildren } from '../pattern/walk.js';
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
    (template !== '' && (steppingProblem(job) ?? splittingProblem(job))) ||
    retryingProblem(job) ||
    (await replacedAlike(job, found, template, carried.replacement));
  return problem ? { ok: false, findings: [{ ...problem, severity: 'error' }] } : carried;
}

function steppingProblem({ source, to, pattern, characters }: Job): Finding | undefined {
  if (Boolean(source.dialect.skipsEmptyAfterMatch) === Boolean(to.skipsEmptyAfterMatch) || !mayBeEmpty(pattern.root))
    return undefined;
  const emptyAfterMatch = sequence([chars(rimOf(pattern.root, 'last').set), consumingNothing(pattern.root)]);
  const relation = relate(emptyAfterMatch, NEVER, { alphabet: characters, mode: 'search' });
  if (relation.kind === 'relation' && relation.onlyFirst === undefined) return undefined;
  const [skips, takes] = to.skipsEmptyAfterMatch ? [to, source.dialect] : [source.dialect, to];
  return stepFinding(
    pattern,
    `the pattern can match nothing right after another match; ${takes.title} replaces there too, and ${skips.title} does not`,
  );
}

/** Python finds `''` and then `a` for `|a`, at one and the same place. */
function retryingProblem({ source, to, pattern }: Job): Finding | undefined {
  if (Boolean(source.dialect.retriesAfterEmpty) === Boolean(to.retriesAfterEmpty) || triesEmptyLast(pattern.root))
    return undefined;
  const [retries, moves] = to.retriesAfterEmpty ? [to, source.dialect] : [source.dialect, to];
  return stepFinding(
    pattern,
    `the pattern can match nothing where it could also match text; ${retries.title} then replaces that text too, and ${moves.title} does not`,
  );
}

function splittingProblem({ source, to, pattern, characters }: Job): Finding | undefined {
  const splits = source.dialect.stepsByCodeUnit || pattern.rules.unit === 'codeUnit';
  const byByte = source.dialect.stepsByByte !== to.stepsByByte;
  const cutter = [source.dialect, to].find((each) => (byByte ? each.stepsByByte : each.stepsByCodeUnit));
  const cut = byByte ? ASCII.complement() : ASTRAL;
  if (!cutter || (splits && to.stepsByCodeUnit && !byByte) || !mayBeEmpty(pattern.root) || !characters.overlaps(cut))
    return undefined;
  const [first] = pattern.root.type === 'sequence' ? pattern.root.items : [pattern.root];
  if (first?.type === 'anchor' && first.kind === 'textStart') return undefined;
  const relation = relate(sequence([consumingNothing(pattern.root), chars(cut)]), NEVER, {
    alphabet: characters,
    mode: 'search',
  });
  if (relation.kind === 'relation' && relation.onlyFirst === undefined) return undefined;
  return stepFinding(
    pattern,
    `the pattern can match nothing before ${byByte ? 'a character beyond ASCII' : 'an emoji'}, and ${cutter.title} then searches on from the middle of it`,
  );
}

function stepFinding({ source }: Pattern, message: string): Finding {
  const help = 'make the pattern match at least one character, such as a+ for a*';
  return { code: 'empty-match-step', severity: 'error', message, span: [0, source.length], help };
}

/** Whether every way to consume something comes before the first way to consume nothing. */
function triesEmptyLast(node: Node): boolean {
  const consumes = (part: Node): boolean => lengthRange(part).max > 0;
  if (!mayBeEmpty(node) || !consumes(node) || node.type === 'atomic') return true;
  if (node.type === 'repeat' && node.lazy) return false;
  if (node.type !== 'alternation') return node.type !== 'call' && childrenOf(node).every(triesEmptyLast);
  const first = node.branches.findIndex(mayBeEmpty);
  return triesEmptyLast(node.branches[first]) && !node.branches.slice(first + 1).some(consumes);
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
