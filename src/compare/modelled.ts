// Where a dialect's runtime is absent, its model stands in for its engine, and the answer says so.

import { cannotStartPrograms } from '#platform/programs';
import { CANNOT_REPLACE } from '../dialects/profiles/engine.js';
import { tryRead } from '../dialects/read.js';
import { type Dialect, lacksBytes, membersOf } from '../dialects/registry.js';
import type { Engine, EngineName, Outcome, Run } from '../engines/engine.js';
import { getEngine } from '../engines/index.js';
import { matchAt, rejected, unknown } from '../engines/runs.js';
import { PatternError } from '../pattern/errors.js';
import type { Finding, Span } from '../pattern/finding.js';
import { type Compare, type Mode, reaches } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import { predictAll } from './automata/index.js';
import { SPLITS_CHARACTERS } from './bytes/as-text.js';
import { interpret } from './interpret.js';

/** The engines of the first release keep their way: without one, the answer is `unknown`. A browser has no glibc, and
 * only Ruby on bytes has `cruby` for its own. */
const MODELLED: readonly EngineName[] = ['python', 'java', 'pcre2', 'fancy', 'bre', 'rust-bytes', 'cruby'];

export function mayBeModelled(dialect: Dialect): boolean {
  const { engine, runOptions } = dialect;
  if (lacksBytes(dialect) || (engine === 'cruby' && !runOptions)) return false;
  return MODELLED.includes(engine) || (engine === 'glibc' && cannotStartPrograms !== undefined);
}

/** Why the model answers for the dialect, if it does. */
async function absenceOf(dialect: Dialect): Promise<string | undefined> {
  const info = mayBeModelled(dialect) ? await getEngine(dialect.engine).info() : undefined;
  return info?.available === false ? info.reason : undefined;
}

/** `engine`, or in its absence the model, which answers only what it is sure of as far as `compare` looks. */
export function orModel(engine: Engine, dialect: Dialect, compare: Compare): Engine {
  if (!mayBeModelled(dialect)) return engine;
  return {
    ...engine,
    async run(text, subjects, options) {
      if ((await absenceOf(dialect)) === undefined) return engine.run(text, subjects, options);
      const reading = tryRead(dialect, text.pattern, text.flags);
      if (reading instanceof Error) return (reading instanceof PatternError ? rejected : unknown)(reading.message);
      if (
        reading.caveats.some(({ code }) => code === SPLITS_CHARACTERS) &&
        subjects.some((each) => /\P{ASCII}/u.test(each))
      ) {
        return unknown('its model cannot follow a match into a character');
      }
      if (dialect.host?.linewise && subjects.some((subject) => subject.includes('\n'))) {
        return unknown('its model reads one line at a time');
      }
      return runModel(reading, subjects, dialect.host?.mode ?? options?.mode ?? 'search', compare);
    },
    async replaceAll(...args) {
      const run = (await absenceOf(dialect)) === undefined ? await engine.replaceAll?.(...args) : undefined;
      return run ?? unknown(CANNOT_REPLACE);
    },
  };
}

function runModel(pattern: Pattern, subjects: readonly string[], mode: Mode, compare: Compare): Run<Outcome> {
  const isLongest = pattern.rules.preference === 'longest';
  const guessesEmptyRounds = isLongest || compare === 'match';
  // Automata follow every rule but are slow on single inputs, so they get only what backtracking leaves open.
  const answers = subjects.map((subject) => {
    const outcome = interpret(pattern, subject, { mode, guessesEmptyRounds, withGroupSpans: true });
    return isLongest && outcome?.matched ? undefined : outcome;
  });
  const open = subjects.filter((_, index) => !answers[index]);
  const predictions = open.length > 0 ? predictAll(pattern, open, mode) : [];
  if (!Array.isArray(predictions)) return unknown(`its model cannot run the pattern: ${predictions.reason}`);
  if (predictions.some(({ known, spans }) => spans && !reaches(known, compare))) {
    return unknown('its model cannot tell where this pattern matches');
  }
  let next = 0;
  const predicted = (subject: string): Outcome => {
    const { spans } = predictions[next++];
    return spans ? matchAt(subject, spans[0] as Span, spans.slice(1)) : { matched: false };
  };
  return { status: 'ok', answers: answers.map((answer, index) => answer ?? predicted(subjects[index])) };
}

/** A warning for each of the dialects, and of their members, that the model answers for. */
async function modelWarnings(dialects: readonly Dialect[]): Promise<Finding[]> {
  const warnings = new Map<EngineName, Finding>();
  for (const dialect of dialects) {
    for (const member of membersOf(dialect)) {
      const absence = await absenceOf(member);
      if (absence === undefined) continue;
      const [cause, install] = absence.split(/; (?=install )/);
      const message = `${dialect.title} was not run, so this rests on rxport's model of it: ${cause}`;
      const help = install ?? (cannotStartPrograms ? 'run the command to ask the real engine' : undefined);
      warnings.set(member.engine, { code: 'modelled', severity: 'warning', message, ...(help && { help }) });
    }
  }
  return [...warnings.values()];
}

interface Answer {
  verdict?: string;
  ok?: boolean;
  tested?: number;
  findings: Finding[];
}

/** `answer`, less what it says of engines that did not run, and with `evidence: 'modelled'` if it decides anything. */
export async function withEvidence<Given extends Answer>(answer: Given, dialects: readonly Dialect[]): Promise<Given> {
  const warnings = await modelWarnings(dialects);
  if (warnings.length === 0) return answer;
  const absent = await Promise.all(dialects.flatMap(membersOf).map(async (each) => (await absenceOf(each)) && each));
  const isQuote = ({ message }: Finding): boolean =>
    absent.some((each) => each && message.startsWith(`${each.title} says`));
  const findings = answer.findings
    .filter((finding) => !isQuote(finding) && finding.code !== 'not-proved')
    .map((each) =>
      each.code === 'undecided' ? { ...each, message: each.message.replace('engines', 'models') } : each,
    );
  return {
    ...answer,
    ...(answer.ok !== false && answer.verdict !== 'unknown' && { evidence: 'modelled' }),
    ...(answer.tested !== undefined && { tested: 0 }),
    findings: [...findings, ...warnings],
  };
}

/** Why an answer that must rest on real engines cannot be given, if so. */
export async function modelErrors(dialects: readonly Dialect[]): Promise<Finding[]> {
  return (await modelWarnings(dialects)).map((warning) => ({
    ...warning,
    severity: 'error',
    message: warning.message.replace(/ was not run, .*?: /, ' cannot be run, and its model is not enough here: '),
  }));
}
