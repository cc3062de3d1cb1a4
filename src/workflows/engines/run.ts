import type { EngineInfo } from '../../engines/engine.js';
import { ENGINE_NAMES, getEngine } from '../../engines/index.js';

/** What runs here, with versions, and why the rest does not. */
export async function engines(): Promise<{ engines: EngineInfo[] }> {
  return { engines: await Promise.all(ENGINE_NAMES.map((name) => getEngine(name).info({ spareBuild: true }))) };
}
