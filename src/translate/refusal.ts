// Says why there is no translation, and under which settings there would be one.
import { NAMED_ALPHABETS } from '../compare/alphabet.js';
import { ruleDifferences } from '../compare/explain.js';
import { caveatsInPlay } from '../compare/judge.js';
import { caveatFinding } from '../compare/notes.js';
import { membersOf } from '../dialects/registry.js';
import { constructOf, excerpt } from '../pattern/constructs.js';
import type { Finding } from '../pattern/finding.js';
import { COMPARE_LEVELS, reaches } from '../pattern/settings.js';
import { settleLineStarts } from '../pattern/shape.js';
import type { Node } from '../pattern/tree.js';
import { allNodes, nodesOfType } from '../pattern/walk.js';
import { isExotic, needsOneOf } from './exceptions.js';
import { Job, type JobSettings } from './job.js';
import { findTranslation, type NotFound } from './search.js';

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

export async function explainRefusal(job: Job, failure: NotFound, withHints = true): Promise<Finding[]> {
  const failed = failure.objections.find(({ finding }) => finding.code === 'engine-failed');
  if (failed) return [{ ...failed.finding, severity: 'error' }];
  const [first, ...others] = reasons(job, failure);
  const faults = failure.objections.map(({ finding }) => finding).filter(({ code }) => code === 'model-fault');
  if (gaveUp(failure)) return [first, ...others, BUDGET_SPENT];
  const help = withHints ? await easierSettings(job) : undefined;
  return [{ ...first, ...(help && { help }) }, ...others, ...faults.slice(0, 1)];
}

function gaveUp({ undecided, objections }: NotFound): boolean {
  return undecided?.cause === 'budget' || objections.some(({ kind }) => kind === 'unknown');
}

function reasons(job: Job, failure: NotFound): Finding[] {
  const { pattern, settings, source, to, characters } = job;
  const caveats = caveatsInPlay(pattern, settings.compare, characters).filter(
    (caveat) => settings.strict || !isExotic(caveat.characters.intersect(characters)),
  );
  const foreign = allNodes(settleLineStarts(pattern.root, false)).filter((node) => node.span && !job.canExpress(node));
  if (caveats.length > 0 && !foreign.some(isHard)) return caveats.map((caveat) => caveatFinding(caveat, 'error'));

  const whole: Finding['span'] = [0, pattern.source.length];
  const objections = failure.objections.filter(({ finding }) => finding.code !== 'model-fault');
  const stated = objections.map(({ finding }): Finding => ({ ...finding, span: finding.span ?? whole }));
  const limit = stated.find(({ code }) => code === 'target-limit');
  const lacking = missingConstructs(job, [...foreign, ...failure.unwritable.filter((node) => node.span)], failure);
  if (lacking.length > 0) return limit ? [...lacking, limit] : lacking;
  if (limit) return [limit];

  const target = { dialect: to, pattern: membersOf(to)[0].read('a', '') };
  const lazy = job.has('lazy')
    ? []
    : nodesOfType(pattern.root, 'repeat').filter((node) => node.lazy && node.min < node.max);
  const byRules = [
    ...(settings.compare === 'match' ? [] : missingConstructs(job, lazy, failure)),
    ...ruleDifferences(source, target, settings.compare, characters),
  ];
  const found = objections[0]?.kind === 'caveat' ? stated.slice(0, 1) : [...byRules, ...stated.slice(0, 1)];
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

/** Each suggestion was really translated, proved and run. */
async function easierSettings(job: Job): Promise<string | undefined> {
  const { settings, pattern } = job;
  const levels = settings.everyStart
    ? []
    : COMPARE_LEVELS.filter((level) => !reaches(level, settings.compare)).reverse();
  const sets = nodesOfType(pattern.root, 'chars').map((node) => node.set);
  const alphabets = NAMED_ALPHABETS.filter(({ characters, legal }) => {
    const narrower =
      characters.isSubsetOf(settings.alphabet.characters) && !characters.equals(settings.alphabet.characters);
    if (needsOneOf(pattern.root, characters.complement())) return false;
    return narrower && (!legal || sets.every((set) => set.overlaps(characters)));
  });
  let exhausted = false;
  const firstThatHolds = async (changes: Partial<JobSettings>[]): Promise<string | undefined> => {
    for (const change of exhausted ? [] : changes) {
      const found = await findTranslation(new Job(job.source, job.to, { ...settings, ...change }));
      if ('draft' in found) return optionsText(change);
      exhausted ||= gaveUp(found);
      if (exhausted) break;
    }
    return undefined;
  };
  const single = [
    await firstThatHolds(settings.strict ? [{ strict: false }] : []),
    await firstThatHolds(levels.map((compare) => ({ compare }))),
    await firstThatHolds(alphabets.map((alphabet) => ({ alphabet }))),
  ].filter((text) => text !== undefined);
  const pairs =
    single.length > 0 ? [] : levels.flatMap((compare) => alphabets.map((alphabet) => ({ compare, alphabet })));
  const ways = single.length > 0 ? single.join(', or ') : await firstThatHolds(pairs);
  return ways && `it translates ${ways}`;
}

function optionsText({ compare, alphabet }: Partial<JobSettings>): string {
  const options = [compare && `--compare ${compare}`, alphabet && `--alphabet ${alphabet.name}`].filter(Boolean);
  return options.length > 0 ? `with ${options.join(' ')}` : 'without --strict';
}
