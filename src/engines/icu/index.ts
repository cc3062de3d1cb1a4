import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { olderThan } from '../runtime/version.js';

export const icuEngine = runtimeEngine({
  name: 'icu',
  description: "the host's ICU, on UTF-16 text",
  flags: 'imsxdwu',
  replaces: true,
  utf16: true,
  programs: nativePrograms('icu-shim', 'src/engines/icu/serve.c', ['-ldl']),
  refuseVersion: olderThan('60'),
  install: 'ICU (libicu), 60 or later, and a C compiler',
});
