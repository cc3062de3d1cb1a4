import { CharSet } from '../../pattern/char-set.js';
import type { Engine } from '../engine.js';
import { unknown } from '../runs.js';
import { runtimeEngine } from '../runtime/engine.js';
import { nativePrograms } from '../runtime/native.js';
import { olderThan } from '../runtime/version.js';
import { NOT_IN_XML } from './characters.js';

const libxml2 = runtimeEngine({
  name: 'xsd',
  description: "the host's libxml2, on the whole of a text",
  flags: '',
  cStrings: true,
  programs: nativePrograms('xsd-shim', 'src/engines/xsd/serve.c', ['-ldl']),
  // In the two before it, `(a)+` matches the empty text.
  refuseVersion: olderThan('2.9.13'),
  install: 'libxml2, 2.9.13 or later, and a C compiler',
});

export const xsdEngine: Engine = {
  ...libxml2,
  async run(text, subjects, options) {
    const open = subjects.filter((subject) => NOT_IN_XML.overlaps(CharSet.fromText(subject)));
    if (open.length > 0) return { ...unknown('a subject holds a character that XML cannot'), open };
    return libxml2.run(text, subjects, options);
  },
};
