// Where a dialect's runtime is not installed, its model stands in for its engine, and the answer says so: on a Mac,
// `check '/ab/' --to glibc` gives `portable (modelled)`. One that is installed and broken gives `unknown`.

import { systemName } from '#platform/programs';
import { isOnMac } from '../dialects/macos/index.js';
import { type Dialect, lacksBytes, membersOf } from '../dialects/registry.js';
import { unrunnable } from '../dialects/releases.js';
import type { Engine, EngineName, Unavailable } from '../engines/engine.js';
import { getEngine } from '../engines/index.js';
import { cannotReplace } from '../engines/runs.js';
import type { Finding } from '../pattern/finding.js';
import type { Compare, PatternText } from '../pattern/settings.js';
import { modelEngine } from './model-engine.js';

/** Only Ruby on bytes has `cruby` for its own: a user who asks for that engine wants no model. */
const MODELLED: readonly EngineName[] = [
  'glibc',
  'bre',
  'macos',
  'bre-macos',
  'python',
  'java',
  'pcre2',
  'fancy',
  'icu',
  'rust-bytes',
  'xsd',
  'cruby',
  'dotnet',
  'postgres',
];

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

/** `engine`, or where that is absent or of another release the model, which answers only what it is sure of as far as `compare` looks. */
export function orModel(engine: Engine, dialect: Dialect, compare: Compare): Engine {
  if (!mayBeModelled(dialect) && !dialect.releases) return engine;
  const model = modelEngine(dialect, compare);
  const canRun = async (text: PatternText): Promise<boolean> =>
    !unrunnable(dialect, text) && !(mayBeModelled(dialect) && (await absenceOf(dialect)));
  return {
    ...engine,
    run: async (...args) => ((await canRun(args[0])) ? engine : model).run(...args),
    runAll: async (...args) => ((await canRun(args[0])) ? engine : model).runAll(...args),
    async replaceAll(...args) {
      const run = (await canRun(args[0])) ? await engine.replaceAll?.(...args) : undefined;
      return run ?? cannotReplace();
    },
  };
}

/** A finding for each of the dialects, and of their members, whose own engine is not installed. */
export async function absences(dialects: readonly Dialect[], severity: 'warning' | 'error'): Promise<Finding[]> {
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
      message: `${isOnMac(member) ? 'macOS' : code === 'stand-in' ? 'Go' : member.title} ${outcome}: ${absence.what}`,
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
  if (![...warnings, ...answer.findings].some(({ code }) => code === 'modelled'))
    return { ...answer, findings: [...answer.findings, ...warnings] };
  // The model's refusal is that of the reader, which another finding gives. The engine said nothing.
  const isOtherRelease =
    warnings.length === 0 &&
    answer.findings.some(({ code, severity }) => severity === 'error' && code !== 'engine-rejects');
  const isTargetAbsent = isOtherRelease || (await absences(dialects.slice(-1), 'warning')).length > 0;
  const findings = answer.findings.filter(
    ({ code }) => code !== 'not-proved' && !(isTargetAbsent && code === 'engine-rejects'),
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
