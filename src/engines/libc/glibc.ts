import { systemName } from '#platform/programs';
import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { SHIM, SHIM_SOURCE } from './shim.js';

function notLinux(): never {
  throw new Error(`this host is ${systemName}, not Linux`);
}

export const glibcEngine = runtimeEngine({
  ...SHIM,
  name: 'glibc',
  description: "the host's regcomp and regexec, in locale C.UTF-8",
  programs: systemName === 'linux' ? nativePrograms('glibc-shim', SHIM_SOURCE) : [notLinux],
  refuseVersion: (version) => (version.startsWith('glibc ') ? undefined : "the C compiler's libc is not glibc"),
});
