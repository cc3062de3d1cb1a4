import { builtHelper } from '#platform/helper-cache';
import { runTool } from '#platform/programs';
import type { Recipe } from '../../platform/programs.js';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import { runtimeEngine } from '../runtime/engine.js';
import { olderThan } from '../runtime/version.js';

/** Nothing is sent anywhere, and a runtime that is killed leaves no socket for debuggers behind. */
const QUIET = { DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_EnableDiagnostics: '0' };

/** The SDK's own compiler needs no project and no network. What it makes for .NET Standard runs on any later runtime. */
const RECIPE: Recipe = {
  name: 'dotnet-helper',
  sources: ['src/engines/dotnet/Serve.cs', 'src/engines/dotnet/Serve.runtimeconfig.json'],
  async make(folder) {
    const dotnet = (...args: string[]) => runTool({ command: 'dotnet', args }, { environment: QUIET });
    const newest = /^(\S+) \[(.+)\]$/.exec((await dotnet('--list-sdks')).trim().split('\n').at(-1) ?? '');
    if (!newest) throw new Error('the dotnet on the PATH has no SDK');
    const sdk = `${newest[2]}/${newest[1]}`;
    const options = ['-nologo', '-optimize', `-r:${sdk}/ref/netstandard.dll`, `-out:${folder}/Serve.dll`];
    await dotnet(`${sdk}/Roslyn/bincore/csc.dll`, ...options, `${folder}/Serve.cs`);
    return '.';
  },
};

export const dotnetEngine = runtimeEngine({
  name: 'dotnet',
  description: 'System.Text.RegularExpressions of the dotnet on the PATH',
  flags: 'imnsx',
  replaces: true,
  utf16: true,
  programs: [
    async () => ({
      command: 'dotnet',
      args: [`${await builtHelper(RECIPE)}/Serve.dll`],
      environment: { ...QUIET, DOTNET_GCHeapHardLimit: MEMORY_LIMIT_BYTES.toString(16) },
    }),
  ],
  // Earlier ones ignore case by other rules.
  refuseVersion: olderThan('7'),
  install: 'the .NET SDK, 7 or later',
});
