import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { olderThan, PCRE2_HELPER } from '../runtime/version.js';

export const pcre2Engine = runtimeEngine({
  name: 'pcre2',
  description: "the host's libpcre2-8, in UTF mode and without JIT",
  flags: 'imsxnuUJDA',
  replaces: true,
  programs: nativePrograms(...PCRE2_HELPER),
  // The first with an option to match a whole subject.
  refuseVersion: olderThan('10.30'),
  install: 'libpcre2-8, 10.30 or later, and a C compiler',
});
