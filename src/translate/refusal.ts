// Says why there is no translation, and what to do about it.
import { crlfHint, ruleDifferences } from '../compare/explain.js';
import { caveatsInPlay } from '../compare/judge.js';
import { caveatFinding } from '../compare/notes.js';
import { DIALECTS, membersOf } from '../dialects/registry.js';
import { constructOf, excerpt } from '../pattern/constructs.js';
import type { Finding } from '../pattern/finding.js';
import { settleLineStarts } from '../pattern/shape.js';
import type { Node } from '../pattern/tree.js';
import { allNodes, nodesOfType } from '../pattern/walk.js';
import type { Alternative, Narrowed } from './alternatives/types.js';
import { priceOf } from './exceptions.js';
import { Job } from './job.js';
import type { NotFound } from './search.js';

const MOST_CONSTRUCTS = 4;

const BUDGET_SPENT: Finding = {
  code: 'budget-spent',
  severity: 'note',
  message: 'the search ended at a limit, so a translation may still exist',
};

/** Whether a refusal leaves it open that there is a translation. */
export function isOpenEnded(findings: readonly Finding[]): boolean {
  return findings.some(({ code }) => code === 'engine-failed' || code === BUDGET_SPENT.code);
}

/** `alternatives` is absent where none was sought. */
export function explainRefusal(job: Job, failure: NotFound, alternatives?: readonly Alternative[]): Finding[] {
  const failed = failure.faults.find(({ finding }) => finding.code === 'engine-failed');
  if (failed) return [{ ...failed.finding, severity: 'error' }];
  const [first, ...others] = reasons(job, failure);
  const faults = failure.faults.map(({ finding }) => finding).filter(({ code }) => code === 'model-fault');
  const lineAnchor = nodesOfType(job.pattern.root, 'line').find((node) => !job.canExpress(node));
  const hints = [easierSettings(job, alternatives ?? []), lineAnchor && crlfHint(lineAnchor, job.to)];
  const help = hints.filter(Boolean).join('; ');
  const last = gaveUp(failure) ? [BUDGET_SPENT] : faults.slice(0, 1);
  return [
    { ...first, ...(help && { help }) },
    ...others,
    ...(alternatives?.length === 0 && !isOfCall(first) ? lastResort(job) : []),
    ...last,
  ];
}

const isOfCall = ({ code }: Finding): boolean => code === 'empty-match-step' || code === 'split-groups';

function gaveUp({ undecided, faults }: NotFound): boolean {
  return undecided?.cause === 'budget' || faults.some(({ kind }) => kind === 'unknown');
}

function reasons(job: Job, failure: NotFound): Finding[] {
  const { pattern, settings, source, to, characters } = job;
  const caveats = caveatsInPlay(pattern, settings.compare, characters).filter(
    (caveat) => !priceOf(caveat, { alphabet: { characters }, strict: settings.strict }, true),
  );
  const foreign = allNodes(settleLineStarts(pattern.root, false)).filter((node) => node.span && !job.canExpress(node));
  if (caveats.length > 0 && !foreign.some(isHard)) return caveats.map((caveat) => caveatFinding(caveat, 'error'));

  const ofCall = failure.faults.find(({ finding }) => isOfCall(finding));
  if (ofCall) return [ofCall.finding];
  const whole: Finding['span'] = [0, pattern.source.length];
  const faults = failure.faults.filter(({ finding }) => finding.code !== 'model-fault');
  const stated = faults.map(({ finding }): Finding => ({ ...finding, span: finding.span ?? whole }));
  const limit = stated.find(({ code }) => code === 'target-limit' || (to.syntax.basic && code === 'posix-undefined'));
  // A backreference is unwritable only under the wrong choice about case, which the rules below explain.
  const unwritable = failure.unwritable.filter(
    (node) => node.span && !(node.type === 'backreference' && job.has(node.type)),
  );
  const lacking = missingConstructs(job, [...foreign, ...unwritable], failure);
  if (lacking.length > 0) return limit ? [...lacking, limit] : lacking;
  if (limit) return [limit];

  const target = { dialect: to, pattern: membersOf(to)[0].read('a', '') };
  const lazy = job.has('lazy')
    ? []
    : nodesOfType(pattern.root, 'repeat').filter((node) => node.lazy && node.min < node.max);
  const byRules = [
    ...mixedCase(job, failure),
    ...groupInLook(job),
    ...(settings.compare === 'match' ? [] : missingConstructs(job, lazy, failure)),
    ...ruleDifferences(source, target, settings.compare, characters),
  ];
  const found = faults[0]?.kind === 'caveat' ? stated.slice(0, 1) : [...byRules, ...stated.slice(0, 1)];
  if (found.length > 0) return found;
  return [
    {
      code: 'no-equivalent',
      severity: 'error',
      message: `no spelling in ${to.title} was found to mean the same`,
      span: whole,
    },
  ];
}

function mixedCase({ pattern, to }: Job, { unwritable, faults }: NotFound): Finding[] {
  const node = faults.length === 0 && unwritable.find(({ type }) => type === 'backreference');
  if (!node) return [];
  const message = `${to.title} can ignore case in ${excerpt(node, pattern.source)} only by ignoring it everywhere, which changes what another part matches`;
  return [{ code: 'case-folding', severity: 'error', message, span: node.span }];
}

function groupInLook({ pattern, to, settings }: Job): Finding[] {
  const [group] = nodesOfType(pattern.root, 'look').flatMap((look) => nodesOfType(look, 'capture'));
  if (!group || !to.syntax.noGroupsInLooks || settings.compare !== 'captures') return [];
  const message = `in ${to.title}, a group inside a lookaround captures nothing`;
  return [{ code: 'group-in-lookaround', severity: 'error', message, span: group.span }];
}

function isHard(node: Node): boolean {
  return ['backreference', 'conditional', 'call', 'opaque'].includes(node.type);
}

function missingConstructs({ pattern, to }: Job, nodes: readonly Node[], { undecided }: NotFound): Finding[] {
  // Those that no rewrite can remove come first; the one that the rewrites stopped at comes next.
  const rank = (node: Node): number => {
    if (isHard(node)) return 0;
    if (node.type === 'line') return 3;
    return `${node.span}` === `${undecided?.span}` ? 1 : 2;
  };
  const byCode = new Map<string, Finding>();
  for (const node of nodes.toSorted((a, b) => rank(a) - rank(b))) {
    const { code, noun } = constructOf(node, pattern.source);
    if (byCode.has(code)) continue;
    const why = undecided && byCode.size === 0 && rank(node) > 0 ? `, and ${undecided.reason}` : '';
    const message = `${excerpt(node, pattern.source)} is ${noun} with no counterpart in ${to.title}${why}`;
    byCode.set(code, { code, severity: 'error', message, span: node.span });
  }
  return [...byCode.values()].slice(0, MOST_CONSTRUCTS);
}

/** The options that make an alternative the translation. */
function easierSettings(job: Job, alternatives: readonly Alternative[]): string | undefined {
  const ways = alternatives.flatMap((each) => (each.kind === 'narrowed' && optionsFor(job, each)) || []);
  return ways.length > 0 ? `it translates ${ways.join(', or ')}` : undefined;
}

/** Where there is nothing to paste: the dialects that have what the target lacks. */
function lastResort(job: Job): Finding[] {
  const needed = allNodes(job.pattern.root).filter((node) => node.span && !job.canExpress(node));
  const able = Object.values(DIALECTS).filter(
    (to) =>
      to.name !== job.source.dialect.name && !to.libc && needed.every(new Job(job.source, to, job.settings).canExpress),
  );
  const names = needed.length > 0 && able.map(({ name }) => name).join(', ');
  const message = `match without this part and test it in code${names ? `, or use an engine that has it: ${names}` : ''}`;
  return [{ code: 'no-alternative', severity: 'note', message }];
}

function optionsFor({ settings }: Job, { compare, alphabet, except }: Narrowed): string | undefined {
  if (except?.includes('\\r')) return undefined;
  const options = [
    ...(compare === settings.compare ? [] : [`--compare ${compare}`]),
    ...(alphabet === settings.alphabet.name ? [] : [`--alphabet ${alphabet}`]),
  ];
  const parts = [options.length > 0 && `with ${options.join(' ')}`, settings.strict && except && 'without --strict'];
  return parts.filter(Boolean).join(' and ');
}
