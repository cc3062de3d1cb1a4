import { modelErrors } from '../../compare/modelled.js';
import { type Dialect, defaultTargets, dialectNamed, nameOf, rowsOf, sourceNames } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { imitationNamed } from '../imitations.js';
import { sourceOf, targetOf, texts } from '../request.js';
import { searchInputs } from './over-inputs.js';
import { searchPatterns } from './over-patterns.js';
import { DEFAULT_RUNS, type FuzzRequest } from './request.js';
import type { FuzzResult } from './result.js';
import { Tally } from './tally.js';

/** Searches for disagreements between engines: on one pattern, or on patterns that it generates. */
export async function fuzz(request: FuzzRequest = {}): Promise<FuzzResult> {
  // Reading a pattern checks all the settings, so one stands in.
  const { dialect: from, settings, seed } = sourceOf(request && { ...request, pattern: 'a' });
  const { pattern } = request;
  if (pattern === undefined && request.flags)
    throw new UsageError('flags need a pattern; generated ones have their own');
  const runs = request.runs ?? DEFAULT_RUNS[pattern === undefined ? 'patterns' : 'inputs'];
  if (!Number.isSafeInteger(runs) || runs < 1) throw new UsageError('runs must be a whole number, 1 or more');
  const names = request.to === undefined ? undefined : texts('to', request.to);
  if (names?.length === 0) throw new UsageError('to names no dialect');
  const imitations = [...new Set(names)].flatMap((name) => imitationNamed(name) ?? []);
  if (imitations.length > 0 && pattern === undefined)
    throw new UsageError(`${imitations[0].name} needs a pattern to fuzz`);
  const named = names?.filter((name) => !imitationNamed(name)).map(dialectNamed) ?? defaultTargets(from);
  const asked = [...new Set(named.flatMap(rowsOf))].map((dialect) => targetOf(request, dialect));
  const absenceOf = async (each: Dialect) => (await modelErrors([each])).find(({ code }) => code === 'modelled');
  const [ofSource, ...ofTargets] = await Promise.all([from, ...asked].map(absenceOf));
  // A default target that does not run here is left out.
  const targets = asked.filter((_, index) => !ofTargets[index]);
  const absent = ofSource ?? (names && ofTargets.find(Boolean));
  if (absent) throw new UsageError([absent.message, absent.help].filter(Boolean).join('; '));

  const tally = new Tally();
  const counts =
    pattern === undefined
      ? { patterns: await searchPatterns({ ...request, from: nameOf(from), runs, seed }, targets, tally) }
      : { patterns: 1, inputs: await searchInputs({ ...request, pattern, runs }, targets, imitations, tally) };
  const all = [...targets, ...imitations.map(({ dialect }) => dialect)];
  return {
    ...sourceNames(from),
    to: all.map(({ name }) => name),
    ...(all.some((each) => nameOf(each) !== each.name) && { profiles: all.map(nameOf) }),
    ...(request.toMode && { toMode: request.toMode }),
    ...(request.toFlags !== undefined && { toFlags: request.toFlags }),
    compare: settings.compare,
    alphabet: settings.alphabet.name,
    mode: settings.mode,
    seed,
    ...counts,
    causes: tally.causes(),
    unknown: tally.gaps(),
  };
}
