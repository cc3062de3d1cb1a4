// What the real engines make of a route and of a subscription, with none of rxport's models in between.
import type { EngineName } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';
import type { ReaderName } from '../../src/kafka/index.js';
import type { Mode } from '../../src/pattern/settings.js';

export const HAS_GLIBC = (await getEngine('glibc').info()).available;
export const READERS_HERE: ReaderName[] = HAS_GLIBC ? ['glibc', 'musl', 'broker'] : ['musl', 'broker'];

export async function matching(engine: EngineName, pattern: string, flags: string, names: string[], mode?: Mode) {
  const run = await getEngine(engine).run({ pattern, flags }, names, { mode });
  if (run.status !== 'ok') throw new Error(`${engine} on ${pattern}: ${JSON.stringify(run)}`);
  return names.filter((_, index) => run.answers[index].matched);
}

export function meantByRoute(source: string, flags: string, names: string[]): Promise<string[]> {
  return matching('ruby', `\\A(?:${source})`, flags, names);
}

export function takenBy(reader: ReaderName, subscription: string, names: string[]): Promise<string[]> {
  if (reader === 'broker') return matching('re2j', `(${subscription})`, '', names, 'full');
  return matching(reader, subscription, '', names);
}
