// Sources to a module: a constant for each pattern, and a function for each call that needs more than one.
import type { Finding } from '../../pattern/finding.js';
import type { Mode } from '../../pattern/settings.js';
import { resolve } from '../../platform/node/paths.js';
import { holdsOnlyData } from '../../sources/formats.js';
import { Lines } from '../../sources/lines.js';
import type { Use } from '../../sources/uses.js';
import { unitEscapes } from '../../syntax/quoting.js';
import { type Unit, writeModule } from '../../translate/code/module.js';
import type { Plan } from '../../translate/code/plan.js';
import type { Collection, Entry } from '../gate/collect.js';
import { asksForBytes } from '../request.js';
import type { TranslateRequest } from '../translate/request.js';
import { translate } from '../translate/run.js';
import { type Answer, answerEach, refusal, requestFor, rowOf, textOf } from './answers.js';
import { languageFor, planFor } from './functions.js';
import { namesOf } from './names.js';
import { MARK, type Port } from './output.js';
import { type ModuleKind, moduleNameOf, originOf } from './places.js';
import type { Porting } from './request.js';
import { type Subject, type Suite, writeTests } from './tests/write.js';

type Calls = Pick<Use, 'hasLimit' | 'hasCount'> & { modes: Mode[] };

interface ModuleAnswer extends Answer {
  /** The calls that the constant serves. */
  modes?: Mode[];
  plans?: { mode: Mode; plan: Plan; except?: string }[];
}

/** Other findings may say what this machine did, and a module is the same on every one. */
const CONDITIONS: readonly Finding['code'][] = [
  ...(['except', 'first-match-only', 'line-at-a-time', 'group-numbers', 'group-name', 'split-groups'] as const),
  ...(['engine-version', 'ruby-version', 'regexp-state', 'match-count'] as const),
];

const LIMITED_SPLIT: Finding = {
  code: 'no-code',
  severity: 'error',
  message: 'the program gives `split` a limit or options, and the function is the plain `split`, whose pieces differ',
  help: 'write that call by hand',
};

const COUNTED: Finding = {
  code: 'match-count',
  severity: 'warning',
  message: 'the program gives a count of replacements or matches, which the new call must be given too',
};

export async function portModule(kind: ModuleKind, collection: Collection, porting: Porting): Promise<Port> {
  const { sources, uses } = collection;
  const ranks = new Map(sources.map((source, index) => [source, index]));
  const rank = ({ source }: Entry): number => ranks.get(source) as number;
  const entries = collection.entries.toSorted(
    (a, b) => rank(a) - rank(b) || a.line - b.line || (a.column ?? 0) - (b.column ?? 0),
  );
  const calls = new Map<Entry, Calls>();
  for (const entry of entries) {
    // The gate lets a sticky call stand for a search too, but each needs its own function.
    const [{ calls: all, hasLimit, hasCount }] = await uses.of(entry.source, [entry]);
    calls.set(entry, { modes: entry.laterModes ? all : [entry.mode ?? 'search'], hasLimit, hasCount });
  }
  const answers: ModuleAnswer[] = await answerEach(
    entries,
    porting,
    (entry) => [requestFor(entry, porting), calls.get(entry)],
    async (entry): Promise<ModuleAnswer> => {
      const { modes, hasLimit, hasCount } = calls.get(entry) as Calls;
      const answer = await portCalls(requestFor(entry, porting), modes, kind);
      const findings =
        hasCount && (answer.translation || answer.plans) ? [...answer.findings, COUNTED] : answer.findings;
      const isWeaker = hasLimit && answer.plans?.some(({ mode }) => mode === 'split');
      return isWeaker
        ? { ...answer, status: 'weaker', findings: [LIMITED_SPLIT, ...findings] }
        : { ...answer, findings };
    },
  );
  const placed = entries.map((entry) => ({ ...entry, file: originOf(entry.source.input.path, porting) }));
  const lines = new Map(sources.map((source) => [source, new Lines(source.text)]));
  const units = namesOf(placed).map((name, index): Unit[] => {
    const { translation: constant, plans = [] } = answers[index];
    const [first, ...others] = [
      ...(constant ? [{ name, constant }] : []),
      ...plans.map(({ plan }) => ({ name, plan })),
    ];
    const entry = placed[index];
    return [{ ...first, comment: commentOn(entry, lines.get(entry.source) as Lines, answers[index]) }, ...others];
  });
  const name = moduleNameOf(kind.name, resolve(porting.cwd, porting.output ?? 'Patterns'));
  const { code, exports } = writeModule(languageFor(kind), units.flat(), { header: [MARK], name });

  const suites: Suite[] = [];
  const patterns = entries.map((entry, index) => {
    const { modes = [], plans = [], ...answer } = answers[index];
    const own = exports.splice(0, units[index].length);
    const constant = answer.translation && own.shift()?.constant;
    const functions = plans.map(({ mode, plan }, at) => ({ mode, name: own[at][plan.call] as string }));
    const subjects: Subject[] = [
      ...(constant ? modes.map((mode) => ({ ...answer.translation, name: constant, mode })) : []),
      ...functions.map((each, at) => ({ ...each, ...plans[at] })),
    ];
    suites.push({ entry, subjects });
    return { ...rowOf(entry, answer), ...(constant && { constant }), ...(functions.length > 0 && { functions }) };
  });
  const drafts = [{ file: porting.output ?? '-', text: code }];
  if (porting.tests) drafts.push({ file: porting.tests, text: await writeTests(kind, suites, porting) });
  // Before Java 18, javac reads a file in the machine's own encoding.
  if (kind.name === 'java') for (const draft of drafts) draft.text = draft.text.replace(/\P{ASCII}/gu, unitEscapes);
  return { patterns, drafts };
}

/** A constant is run by the library's own search and iterator. Every other call gets a function. */
async function portCalls(request: TranslateRequest, calls: readonly Mode[], kind: ModuleKind): Promise<ModuleAnswer> {
  if (asksForBytes(request) || request.toMode || request.toFlags !== undefined) {
    const message = 'a module searches text with no flag of its own: it is not for bytes, toMode or toFlags';
    return refusal({ findings: [{ code: 'no-code', severity: 'error', message }] });
  }
  let constant: Pick<ModuleAnswer, 'translation' | 'modes'> = {};
  const findings: Finding[] = [];
  for (const modes of [...(calls.includes('all') ? [['search', 'all']] : []), ['search']] as Mode[][]) {
    const result = await translate({ ...request, mode: modes.at(-1), alternatives: false });
    if (!result.ok) continue;
    constant = { translation: textOf(result), modes };
    // Where the calls are known, each is served by the constant or by a function.
    findings.push(...result.findings.filter(({ code }) => code !== 'first-match-only' || `${calls}` === 'search'));
    break;
  }
  // A function is for one language, and so cannot stand for the text that several targets were to share.
  if (!constant.translation && [request.to].flat().length > 1)
    return refusal(await translate({ ...request, mode: 'search' }));
  const plans: ModuleAnswer['plans'] = [];
  let refused: Answer | undefined;
  // Only a RegExp with the flag `g` goes through every match, and a shared one would keep its `lastIndex`.
  const served = (constant.modes ?? []).filter((mode) => mode === 'search' || kind.name !== 'js');
  for (const mode of calls.filter((each) => !served.includes(each))) {
    const coded = await planFor(kind, { ...request, mode });
    if (coded.plan) {
      plans.push({ mode, plan: coded.plan, except: coded.except });
      findings.push(...coded.findings);
    } else if (!refused) {
      const result = await translate({ ...request, mode });
      refused = refusal(result.ok ? coded : result);
      const inMode = (each: Finding): Finding => ({ ...each, message: `in the mode ${mode}, ${each.message}` });
      if (mode !== 'search') refused.findings = refused.findings.map(inMode);
    }
  }
  // A constant that serves none of the pattern's calls would be taken for its port.
  if (refused && plans.length === 0 && !calls.some((mode) => constant.modes?.includes(mode))) return refused;
  const distinct = new Map([...(refused?.findings ?? []), ...findings].map((each) => [each.message, each]));
  return { ...refused, ...constant, status: refused ? 'weaker' : 'ported', plans, findings: [...distinct.values()] };
}

/** No line starts with a space, which Go's formatter would rewrite. */
function commentOn(entry: Entry, lines: Lines, { status, findings, translation, plans = [] }: ModuleAnswer): string[] {
  const { file, alphabet = 'unicode', compare = 'captures', doubt, keyPath, pattern, flags, source } = entry;
  const original = holdsOnlyData(source.reading.format)
    ? [pattern, ...(flags ? [`with the flags ${flags}`] : [])].join(' ').split('\n')
    : lines.text.slice(...lines.spanOf(entry)).split(/\r\n?|\n/);
  const origin = `From ${[file, keyPath?.join('.')].filter(Boolean).join(', ')}:`;
  const reason = status === 'unknown' ? 'no answer was found' : findings[0]?.message;
  const conditions = [
    doubt?.code === 'guess' && `it was read on a guess: ${doubt.reason}`,
    alphabet !== 'unicode' && `it holds for the alphabet ${alphabet}`,
    compare !== 'captures' && `it keeps only ${compare === 'span' ? 'the extent of the match' : 'whether it matches'}`,
    ...(translation ? plans : []).map(({ mode }) => `for the mode ${mode}, call its function and not the constant`),
    ...findings.map(({ code, message }) => CONDITIONS.includes(code) && message),
  ];
  return [
    ...(original.length === 1 ? [`${origin} ${original[0]}`] : [origin, ...original.map((line) => `| ${line}`)]),
    ...(status === 'ported' ? [] : [`NOT PORTED${status === 'weaker' ? ' FOR EVERY CALL' : ''}: ${reason}.`]),
    ...(translation || plans.length > 0 ? conditions : []).flatMap((each) => (each ? `Note: ${each}.` : [])),
  ];
}
