import { createRequire } from 'node:module';
import type { EngineInfo, EngineName } from '../engine.js';
import { withOniguruma } from './search.js';

export function describeBuild(name: EngineName, description: string): EngineInfo {
  const loaded = withOniguruma({}, () => []);
  if (loaded.status === 'unknown') return { name, description, available: false, reason: loaded.reason };
  const { version } = createRequire(import.meta.url)('vscode-oniguruma/package.json') as { version: string };
  return { name, description, available: true, version: `vscode-oniguruma ${version}` };
}
