import { namesByDialect } from '../../dialects/registry.js';
import type { EngineInfo } from '../../engines/engine.js';
import { ENGINE_NAMES, getEngine } from '../../engines/index.js';

export interface EnginesResult {
  engines: EngineInfo[];
  /** What `from` and `to` accept. */
  names: ReturnType<typeof namesByDialect>;
}

/** What runs here, with versions, and why the rest does not. */
export async function engines(): Promise<EnginesResult> {
  return {
    names: namesByDialect(),
    engines: await Promise.all(ENGINE_NAMES.map((name) => getEngine(name).info({ spareBuild: true }))),
  };
}
