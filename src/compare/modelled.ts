// Where a dialect's runtime is not installed, its model stands in for its engine, and the answer says so: on a Mac,
// `check '/ab/' --to glibc` gives `portable (modelled)`. One that is installed and broken gives `unknown`.

import { systemName } from '#platform/programs';
import { CANNOT_REPLACE } from '../dialects/profiles/engine.js';
import { tryRead } from '../dialects/read.js';
import { type Dialect, lacksBytes, membersOf } from '../dialects/registry.js';
import type { Engine, EngineName, Outcome, Run, Unavailable } from '../engines/engine.js';
import { getEngine } from '../engines/index.js';
import { matchAt, rejected, unknown } from '../engines/runs.js';
import { PatternError } from '../pattern/errors.js';
import type { Finding, Span } from '../pattern/finding.js';
import { type Compare, type Mode, reaches, startsAnywhere } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import { predictAll } from './automata/index.js';
import { SPLITS_CHARACTERS } from './bytes/as-text.js';
import { interpret } from './interpret.js';

/** Only Ruby on bytes has `cruby` for its own: a user who asks for that engine wants no model. */
const MODELLED: readonly EngineName[] = ['glibc', 'bre', 'python', 'java', 'pcre2', 'fancy', 'rust-bytes', 'cruby'];

export function mayBeModelled(dialect: Dialect): boolean {
  const { engine, runOptions } = dialect;
  if (lacksBytes(dialect) || (engine === 'cruby' && !runOptions)) return false;
  return MODELLED.includes(engine);
}

/** Why the model answers for the dialect, or RE2/J for Go, if it does. */
async function absenceOf(dialect: Dialect): Promise<Unavailable['missing']> {
  const info = mayBeModelled(dialect) || dialect.engine === 'go' ? await getEngine(dialect.engine).info() : undefined;
  return info?.available === false ? info.missing : undefined;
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
      if (startsAnywhere(options?.mode ?? 'search'))
        return unknown('it is not installed, and its model finds only the first match');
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

/** A finding for each of the dialects, and of their members, whose own engine is not installed. */
async function absences(dialects: readonly Dialect[], severity: 'warning' | 'error'): Promise<Finding[]> {
  const findings = new Map<EngineName, Finding>();
  for (const member of dialects.flatMap(membersOf)) {
    const absence = await absenceOf(member);
    if (!absence) continue;
    const [code, judge] = mayBeModelled(member)
      ? (['modelled', 'its model'] as const)
      : (['stand-in', 'RE2/J'] as const);
    const outcome =
      severity === 'error' ? `cannot be run, and ${judge} is not enough here` : `was not run, so ${judge} answered`;
    const install = absence.install && `install ${absence.install}`;
    const help = systemName === 'a browser' ? 'run the command to ask the real engine' : install;
    findings.set(member.engine, {
      code,
      severity,
      message: `${member.title} ${outcome}: ${absence.what}`,
      ...(help && { help }),
    });
  }
  return [...findings.values()];
}

interface Answer {
  verdict?: string;
  ok?: boolean;
  tested?: number;
  findings: Finding[];
}

/**
 * `answer`, less what it says of engines that did not run, and with `evidence: 'modelled'` if it decides anything.
 * The last of `dialects` is the target.
 */
export async function withEvidence<Given extends Answer>(answer: Given, dialects: readonly Dialect[]): Promise<Given> {
  const warnings = await absences(dialects, 'warning');
  if (warnings.length === 0) return answer;
  if (warnings.every(({ code }) => code === 'stand-in'))
    return { ...answer, findings: [...answer.findings, ...warnings] };
  // The model's refusal is that of the reader, which another finding gives. The engine said nothing.
  const isTargetAbsent = (await absences(dialects.slice(-1), 'warning')).length > 0;
  const findings = answer.findings
    .filter(({ code }) => code !== 'not-proved' && !(isTargetAbsent && code === 'engine-rejects'))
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
export function modelErrors(dialects: readonly Dialect[]): Promise<Finding[]> {
  return absences(dialects, 'error');
}
