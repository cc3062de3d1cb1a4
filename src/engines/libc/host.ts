// The libc of the system that rxport runs on: glibc on Linux, and Apple's on a Mac.
import { systemName } from '#platform/programs';
import type { Engine } from '../engine.js';
import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { SHIM, SHIM_SOURCE } from './shim.js';

function hostLibc(name: 'glibc' | 'macos', title: string, system: [name: string, title: string]): Engine {
  const elsewhere = (): never => {
    throw new Error(`this host is ${systemName}, not ${system[1]}`);
  };
  return runtimeEngine({
    ...SHIM,
    name,
    description: `the host's regcomp and regexec, on ${system[1]} in a UTF-8 locale`,
    programs: systemName === system[0] ? nativePrograms(`${name}-shim`, SHIM_SOURCE) : [elsewhere],
    refuseVersion: (version) => (version.startsWith(title) ? undefined : `the C compiler's libc is not ${title}`),
  });
}

export const glibcEngine = hostLibc('glibc', 'glibc', ['linux', 'Linux']);
export const macosEngine = hostLibc('macos', 'macOS', ['darwin', 'macOS']);
