import { builtHelper } from '#platform/helper-cache';
import { runTool } from '#platform/programs';
import { type Program, STARTUP_MS } from '../../platform/programs.js';
import { runtimeEngine } from '../runtime/engine.js';

/** The installed toolchain, for this machine, whatever the user's project would choose or download. */
const environment = { GOTOOLCHAIN: 'local', GOFLAGS: '-p=4', GOWORK: 'off', GOOS: '', GOARCH: '', CGO_ENABLED: '0' };

async function helper(): Promise<Program> {
  const command = await builtHelper({
    name: 'go-helper',
    sources: ['src/engines/go/serve.go'],
    variant: await runTool({ command: 'go', args: ['version'] }, { environment, timeoutMs: STARTUP_MS }),
    progress: 'building the helper for go, once',
    async make(folder) {
      await runTool({ command: 'go', args: ['build', '-o', `${folder}/serve`, `${folder}/serve.go`] }, { environment });
      return 'serve';
    },
  });
  return { command, args: [] };
}

export const goEngine = runtimeEngine({
  name: 'go',
  description: 'the package regexp of the go on the PATH',
  flags: 'imsU',
  replaces: true,
  programs: [helper],
  install: 'Go',
});
