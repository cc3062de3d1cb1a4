import type { EngineName } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';

/** Whether the engine runs here. A test that needs one that does not is skipped, and the run's summary lists it. */
export async function has(name: EngineName): Promise<boolean> {
  return (await getEngine(name).info()).available;
}
