// What the real engines make of a route and of a subscription, with none of rxport's models in between.
import type { EngineName } from '../../../src/engines/engine.js';
import { getEngine } from '../../../src/engines/index.js';
import type { Mode } from '../../../src/pattern/settings.js';
import type { ReaderName } from '../../../src/workflows/kafka/run.js';
import { answersOf, hasGlibc, PATIENT } from '../../support/engine-runs.js';

export const READERS_HERE: ReaderName[] = hasGlibc ? ['glibc', 'musl', 'broker'] : ['musl', 'broker'];

export async function matching(engine: EngineName, pattern: string, flags: string, names: string[], mode?: Mode) {
  const answers = answersOf(await getEngine(engine).run({ pattern, flags }, names, { ...PATIENT, mode }));
  return names.filter((_, index) => answers[index].matched);
}

export function meantByRoute(source: string, flags: string, names: string[]): Promise<string[]> {
  return matching('ruby', `\\A(?:${source})`, flags, names);
}

export function takenBy(reader: ReaderName, subscription: string, names: string[]): Promise<string[]> {
  if (reader === 'broker') return matching('re2j', `(${subscription})`, '', names, 'full');
  return matching(reader, subscription, '', names);
}
