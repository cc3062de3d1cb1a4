import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { olderThan } from '../runtime/version.js';

export const pcre2Engine = runtimeEngine({
  name: 'pcre2',
  description: "the host's libpcre2-8, in UTF mode and without JIT",
  flags: 'imsxnuUJDA',
  replaces: true,
  programs: nativePrograms('pcre2-shim', 'src/engines/pcre2/serve.c', ['-ldl']),
  // The first with an option to match a whole subject.
  refuseVersion: olderThan('10.30'),
  install: 'libpcre2-8, 10.30 or later, and a C compiler',
});
