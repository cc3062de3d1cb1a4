// fancy-regex and regex::bytes have no build for npm, so cargo builds one helper for both.
import { builtHelper, cachedHelper } from '#platform/helper-cache';
import { runTool, systemName } from '#platform/programs';
import { type Recipe, STARTUP_MS } from '../../platform/programs.js';
import type { Engine } from '../engine.js';
import { type Helper, runtimeEngine } from '../runtime/engine.js';

const BUILD_TIMEOUT_MS = 10 * 60_000;

const RECIPE: Recipe = {
  name: 'rust-helper',
  sources: ['src/engines/fancy/Cargo.toml', 'src/engines/fancy/serve.rs'],
  progress: 'cargo is building the helper for fancy-regex and regex::bytes, once; it takes about a minute',
  async make(folder) {
    const args = ['install', '--quiet', '--path', folder, '--root', folder, '--target-dir', `${folder}/target`];
    // What a sound cargo lacks is the crates, so they count as missing.
    await runTool({ command: 'cargo', args }, { timeoutMs: BUILD_TIMEOUT_MS }).catch(({ message }: Error) => {
      throw new Error(message);
    });
    return systemName === 'win32' ? 'bin/serve.exe' : 'bin/serve';
  },
};

const askForCargo = (): Promise<string> =>
  runTool({ command: 'cargo', args: ['--version'] }, { timeoutMs: STARTUP_MS });

function crateEngine(helper: Helper, version: string): Engine {
  return runtimeEngine({
    ...helper,
    programs: [
      async () => {
        if (!cachedHelper(RECIPE)) await askForCargo();
        return { command: await builtHelper(RECIPE), args: [version] };
      },
    ],
    async unbuilt() {
      if (cachedHelper(RECIPE)) return undefined;
      await askForCargo();
      return `${version}, which cargo fetches and builds on first use`;
    },
    install: "Rust's cargo, with access to its registry",
  });
}

export const fancyEngine = crateEngine(
  { name: 'fancy', description: 'the crate fancy-regex', flags: 'imsxURu', replaces: true },
  'fancy-regex 0.21.0',
);

export const rustBytesEngine = crateEngine(
  { name: 'rust-bytes', description: 'regex::bytes of the crate regex', flags: 'imsxURu', settings: { regex: true } },
  'regex 1.13.2',
);
