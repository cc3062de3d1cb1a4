// The two proofs that a plan rests on: that some trees add up to the source's, and that a text of the target's means
// each of those trees.
import { relate } from '../../compare/automata/index.js';
import type { Question } from '../../compare/automata/types.js';
import { ignoresAstral } from '../../compare/code-units.js';
import { type Judgement, judge, QUICK_EFFORT, sameNumbers } from '../../compare/judge.js';
import { notProved } from '../../compare/notes.js';
import { withSteps } from '../../engines/call-limit.js';
import { NEVER } from '../../pattern/build.js';
import type { Finding } from '../../pattern/finding.js';
import type { Compare, PatternText } from '../../pattern/settings.js';
import type { MatchRules, Node, Pattern } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';
import { Job } from '../job.js';
import { type Found, findTranslation, type NotFound } from '../search.js';
import { prove } from '../verify.js';
import { needsItsGroups } from './places.js';
import type { Rebuilding } from './plan.js';

const STEPS_PER_PATTERN = 2_500_000;

export interface Written extends PatternText {
  /** The target's number for a group of the tree; 0 for one that is not in it. */
  numberOf(group: number): number;
  groupCount: number;
  reading: Pattern;
  rebuilding?: Rebuilding;
}

export class Prover {
  /** The translation behind each pattern that was written. */
  readonly found: Found[] = [];
  /** What stood in the way of the others. */
  readonly failures: NotFound[] = [];
  readonly rules: MatchRules;
  unproved?: Finding;

  constructor(readonly job: Job) {
    const { pattern, to } = job;
    const isMoot = to.name !== 'js' && ignoresAstral(pattern, true);
    this.rules = isMoot ? { ...pattern.rules, unit: 'codePoint' } : pattern.rules;
  }

  /** Whether the trees are proved to agree at every start. */
  agree(first: Node, second: Node, compare: Compare, asked?: Partial<Question>): boolean {
    return this.judged(first, second, compare, asked).kind === 'same';
  }

  /** For a rewrite that is exact by its making: where no proof covers it, the function is only `tested`. */
  confirms(first: Node, second: Node, compare: Compare, asked?: Partial<Question>): boolean {
    const judgement = this.judged(first, second, compare, { effort: QUICK_EFFORT, ...asked });
    if ('reason' in judgement) this.unproved ??= notProved(judgement.reason);
    return judgement.kind !== 'differs';
  }

  private judged(first: Node, second: Node, compare: Compare, asked?: Partial<Question>): Judgement {
    const { rules, job } = this;
    const groups = sameNumbers(compare === 'captures' ? job.pattern.groupCount : 0);
    const usual = { alphabet: job.characters, mode: 'search', everyStart: true, compare, groups } as const;
    return judge({ root: first, rules }, { root: second, rules }, { ...usual, ...asked });
  }

  cannotMatch(root: Node): boolean {
    const relation = relate(root, NEVER, { alphabet: this.job.characters, mode: 'search', effort: 0.1 });
    return relation.kind === 'relation' && relation.onlyFirst === undefined;
  }

  /** A text for `root`. Without `everyStart` it holds only for a search from the start of the text. */
  async write(tree: Node, compare: Compare, everyStart: boolean, own?: Partial<Pattern>): Promise<Written | undefined> {
    const { source, to, settings, pattern } = this.job;
    // A translation keeps all groups or none, so there may be no gap in their numbers.
    const indexes = [...new Set(nodesOfType(tree, 'capture').map(({ index }) => index))].sort((a, b) => a - b);
    const isGapless = needsItsGroups(tree) || indexes.every((index, at) => index === at + 1);
    const rank = (index: number): number => (isGapless ? index : indexes.indexOf(index) + 1);
    const root = isGapless
      ? tree
      : rewrite(tree, (node) => (node.type === 'capture' ? { ...node, index: rank(node.index) } : node));
    const part = { ...pattern, root, rules: this.rules, groupCount: indexes.length, ...own };
    const job = new Job(source, to, { ...settings, mode: 'search', compare, everyStart }, part);
    const found = await withSteps(STEPS_PER_PATTERN, () => findTranslation(job, { verify: prove }));
    if (!('draft' in found)) return void this.failures.push(found);
    const { draft, readings } = found;
    // Rust does not count a last group that is repeated no times, so the code must supply it.
    const skipped = to.name === 'rust' ? nodesOfType(readings[0].root, 'repeat').filter(({ max }) => max === 0) : [];
    const dropped = skipped.flatMap((node) => nodesOfType(node, 'capture')).map(({ index }) => index);
    const numbers = draft.groups.map((number) => (dropped.includes(number) ? 0 : number));
    const numberOf = (group: number): number => numbers[rank(group) - 1] ?? 0;
    return { ...this.record(found), numberOf, groupCount: readings[0].groupCount, reading: readings[0] };
  }

  record(found: Found): PatternText {
    this.found.push(found);
    return { pattern: found.draft.pattern, flags: found.draft.flags };
  }
}
