// A function that gives, in the target's language, what the source's call gives, even where no single pattern can.
//
//   const planned = await planCode(source, to); // for the source's mode, proved and then run on the engines
//   if (planned.plan) console.log(codeOf(source, to, planned));

import { asCalled, sideOf } from '../../compare/calls.js';
import { classText } from '../../compare/class-text.js';
import { DRAWS, type Source } from '../../compare/source.js';
import type { Evidence } from '../../compare/verdict.js';
import { hosted } from '../../dialects/profiles/derive.js';
import type { Dialect } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { CharSet } from '../../pattern/char-set.js';
import { UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { type Mode, type PatternText, startsAnywhere } from '../../pattern/settings.js';
import { groupTableOf, type Insertion } from '../../syntax/template.js';
import { DRAWBACK, drawbackOf } from '../alternatives/drawback.js';
import { findRecipe } from '../alternatives/recipe.js';
import type { Exception } from '../exceptions.js';
import { Job } from '../job.js';
import { explainRefusal } from '../refusal.js';
import { remarksOn } from '../remarks.js';
import { groupsUsedBy } from '../replacement/index.js';
import { slowdownOf } from '../running-time/index.js';
import { FinderSearch } from './finder.js';
import { LANGUAGES, writeModule } from './module.js';
import { CODE_LANGUAGES, type CodeLanguage, languageOf, type Plan, partsOf } from './plan.js';
import { Prover } from './prover.js';
import { findScan, splitRuleOf, steppingException } from './scan.js';
import { tryPlan } from './trial.js';

export { languageOf };

export interface PlannedCode {
  plan: Plan;
  evidence: Evidence;
  /** On how many inputs it was run against its source. */
  tested: number;
  /** A class in JavaScript's `u` syntax: it holds for inputs without these characters. */
  except?: string;
  findings: Finding[];
}

export interface NoCode {
  plan?: undefined;
  findings: Finding[];
}

interface Draft {
  plan: Plan;
  exception?: Exception;
  notes?: Finding[];
}

/** These are about one pattern, and the code makes up for them. */
const MADE_UP_FOR: readonly Finding['code'][] = ['group-numbers', 'first-match-only'];

/** What the code rests on, and so has to say of itself. */
const CONDITIONS: readonly Finding['code'][] = ['line-at-a-time', 'split-groups', 'recursion-depth'];

const NEEDS: Record<CodeLanguage, string> = {
  rust: 'Rust 1.80 or later with the crate regex',
  go: 'Go',
  js: 'ES2022 or later',
  python: 'Python 3.8 or later',
  java: 'Java 8 or later',
  ruby: 'Ruby 3',
};

export interface CodeOptions {
  /** No `except` is allowed. */
  strict?: boolean;
  /** A replacement in the source's syntax, for the mode `all`. */
  template?: string;
}

export async function planCode(
  source: Source,
  to: Dialect,
  { strict, template }: CodeOptions = {},
): Promise<PlannedCode | NoCode> {
  const language = languageOf(to);
  if (!language)
    throw new UsageError(
      `there is no code for ${to.title}: it is written for ${CODE_LANGUAGES.join(', ')}, on text, with no host's mode or flags, and from ES2022 on`,
    );
  const { host } = source.dialect;
  const own = source.settings;
  const mode = host?.mode === 'search' && startsAnywhere(own.mode) ? own.mode : (host?.mode ?? own.mode);
  if (template !== undefined && mode !== 'all') throw new UsageError('code replaces only in the mode all');
  const onlyTests = mode === 'full' || (mode === 'search' && [own.compare, host?.compare].includes('match'));
  const usesGroups =
    template !== undefined && groupsUsedBy(template, source.dialect.template, source.pattern).length > 0;
  const compare = onlyTests ? 'match' : usesGroups || own.compare === 'captures' ? 'captures' : 'span';
  const settings = { ...own, strict, mode: 'search', compare } as const;
  // For a target that searches, a source that matches the whole string is anchored.
  const job =
    mode === 'full'
      ? new Job(source.inMode(mode), hosted(to, { mode: 'search' }), settings)
      : new Job(source.inMode('search'), to, settings);
  return withCallLimit(async () => {
    const prover = new Prover(job);
    const draft = await (onlyTests ? testFor(prover) : functionFor(prover, language, mode, template));
    if (!draft) return { findings: refusalOf(prover) };
    return 'plan' in draft ? concluded(prover, draft, mode) : { findings: [draft] };
  });
}

export function codeOf({ dialect, pattern, settings }: Source, to: Dialect, planned: PlannedCode): string {
  const { plan, except, findings } = planned;
  const comment = [`From ${dialect.title}: /${pattern.source}/${pattern.flags}`];
  if (settings.alphabet.name !== 'unicode') comment.push(`It holds for the alphabet ${settings.alphabet.name}.`);
  for (const { code, message } of findings) if (CONDITIONS.includes(code)) comment.push(`Note: ${message}.`);
  if (except) comment.push(`It holds for text without a character of ${except}.`);
  const language = languageOf(to) as CodeLanguage;
  return writeModule(language, [{ comment, plan }], { header: [`Written by rxport, for ${NEEDS[language]}.`] }).code;
}

async function testFor(prover: Prover): Promise<Draft | undefined> {
  const { job } = prover;
  const whole = await prover.write(job.pattern.root, 'match', false);
  const length = (texts: PatternText[]): number => texts.reduce((sum, { pattern }) => sum + pattern.length, 0);
  const isLong = !whole || drawbackOf(job, [whole]) >= DRAWBACK.long;
  const recipe = isLong ? await findRecipe(job, (texts) => !whole || length(texts) < length([whole])) : undefined;
  const required = recipe?.all.length ?? 1;
  const parts = recipe ? [...recipe.all, ...recipe.none].map((found) => prover.record(found)) : whole ? [whole] : [];
  const conditions = parts.map(({ pattern, flags }, at) => ({ pattern, flags, negated: at >= required }));
  return conditions.length > 0 ? { plan: { call: 'test', conditions } } : undefined;
}

async function findFor(search: FinderSearch, { pattern, source }: Job, mode: Mode): Promise<Draft | undefined> {
  const sticky = mode === 'sticky';
  const finder = await search.find(asCalled(pattern.root, source.dialect, mode), { sticky });
  if (finder || mode !== 'search') return finder && { plan: { call: 'find', finder, sticky } };
  const first = await search.findFromStart(pattern.root);
  const message = "the function is sure to give the source's match only from the offset 0";
  const notes: Finding[] = [{ code: 'first-match-only', severity: 'warning', message }];
  return first && { plan: { call: 'find', finder: first, sticky, onlyFromStart: true }, notes };
}

async function functionFor(
  prover: Prover,
  language: CodeLanguage,
  mode: Mode,
  template?: string,
): Promise<Draft | Finding | undefined> {
  const { pattern, source } = prover.job;
  const search = new FinderSearch(prover, language);
  const calls = sideOf(source.dialect, pattern)?.calls;
  if (!calls && mode !== 'search') return noCode(`${source.dialect.title} has no call for the mode ${mode}`);
  if (!calls || (mode !== 'all' && mode !== 'split')) return findFor(search, prover.job, mode);

  const parts = template === undefined ? undefined : source.dialect.template.read(template, groupTableOf(pattern));
  const unsupported = parts?.find((part) => part.kind === 'unsupported');
  if (unsupported) return noCode(`the template has ${unsupported.construct}, which rxport does not translate`);
  const replacement = parts?.filter((part) => part.kind !== 'group' || part.groups.length > 0) as
    | Insertion[]
    | undefined;
  const scan = await findScan(
    prover,
    search,
    mode === 'split' ? { ...calls, ...calls.split } : calls,
    LANGUAGES[language].stepping,
  );
  if (!scan) return undefined;
  const exception = steppingException(prover, calls);
  if (mode === 'all') return { plan: { call: mode, ...scan, replacement }, exception };
  const rule = splitRuleOf(prover, calls, scan);
  const message = 'a group that took no part is an empty piece, since a list of strings cannot hold nothing';
  const hasGaps = rule.groups === 'all' && (language === 'rust' || language === 'go');
  const notes: Finding[] = hasGaps ? [{ code: 'split-groups', severity: 'note', message }] : [];
  return { plan: { call: mode, ...scan, rule }, exception, notes };
}

async function concluded(prover: Prover, draft: Draft, mode: Mode): Promise<PlannedCode | NoCode> {
  const { plan, exception, notes = [] } = draft;
  const { job } = prover;
  const { source, to, settings } = job;
  if (exception && settings.strict) return { findings: [noCode(exception.reason)] };
  const texts = partsOf(plan);
  const parts = prover.found.filter(({ draft }) => texts.some(({ pattern }) => pattern === draft.pattern));
  const exceptions = [...parts.flatMap((part) => part.exceptions), ...(exception ? [exception] : [])];
  const unproved = parts.find((part) => part.unproved)?.unproved ?? prover.unproved;
  const excepted = CharSet.unionOf(exceptions.map(({ characters }) => characters));
  // A part of a recipe need only hold where the others do.
  const limits = plan.call === 'test' ? [] : parts.map(({ characters }) => characters);
  const characters = limits.reduce((all, limit) => all.intersect(limit), job.characters.minus(excepted));

  const inputs = source.inputs(characters, unproved ? DRAWS.unproved / 4 : DRAWS.proved, undefined, settings.alphabet);
  const fault = await tryPlan(job, plan, mode, inputs);
  const slowdown = fault ? undefined : await slowdownOf(source, to, texts[texts.length - 1]);
  const fatal = fault ?? (slowdown?.isExponential && settings.strict && slowdown.finding);
  if (fatal) return { findings: [{ ...fatal, severity: 'error' }] };
  const remarks = remarksOn(job, { ...parts[0], names: undefined, exceptions, unproved });
  return {
    plan,
    evidence: unproved ? 'tested' : 'proved',
    tested: inputs.length,
    ...(!excepted.isEmpty && { except: classText(excepted) }),
    findings: [
      ...notes,
      ...remarks.filter(({ code }) => !MADE_UP_FOR.includes(code)),
      ...(slowdown ? [slowdown.finding] : []),
    ],
  };
}

function refusalOf({ job, failures }: Prover): Finding[] {
  const general = noCode(`no function was found that gives in ${job.to.title} what the source's call gives`);
  return [general, ...(failures.length > 0 ? explainRefusal(job, failures[0]) : [])];
}

function noCode(message: string): Finding {
  return { code: 'no-code', severity: 'error', message };
}
