// Builds: a dialect or a profile as one system has it, with another reader and engine. A row is named `name@release`.

import type { Engine } from '../../engines/engine.js';
import { withOptions } from '../../engines/libc/shim.js';
import { macos, macosBre, macosEnhanced, macosEnhancedBre } from '../macos/index.js';
import { posix } from '../posix/index.js';
import { AWKS, awkOf } from './awk.js';
import type { Profile } from './derive.js';
import { newlineFault, withAppleSedEscapes } from './gnu.js';

const BY_LINE = {
  release: 'macos',
  flags: { i: 'ignoreCase' },
  linewise: true,
  fault: newlineFault,
  quotings: posix.quotings,
} as const;

const APPLE_GREP = {
  ...BY_LINE,
  source: "Apple's text_cmds, `grep/grep.c`",
  compare: 'span',
  engines: async (_: unknown, own: Engine) => withOptions(own, { settings: { enhanced: true } }),
  // It does not hand regcomp an empty pattern, which would be an error.
  respell: (pattern: string) => pattern || '^',
} as const;

const APPLE_SED = { ...BY_LINE, source: "Apple's text_cmds, `sed/compile.c`", respell: withAppleSedEscapes } as const;

export const BUILDS: readonly Profile[] = [
  ...AWKS.map((build) => {
    const { release, title, description, source } = build;
    return { name: 'awk', release, title, description, source, base: awkOf(build) };
  }),
  {
    name: 'bre',
    release: 'macos',
    title: "macOS's BRE",
    description: 'no `\\+`, `\\?` or `\\|`',
    source: "Apple's Libc-1725, `regex/TRE`",
    base: macosBre,
  },
  {
    ...APPLE_GREP,
    name: 'grep',
    title: "macOS's grep",
    description: '`REG_ENHANCED`: `\\d`, `\\w`, `\\s`, `\\b`, `\\+`, `\\?` and `\\|`',
    base: macosEnhancedBre,
    quotings: macosBre.quotings,
  },
  {
    ...APPLE_GREP,
    name: 'grep-e',
    title: "macOS's grep -E",
    description: '`REG_ENHANCED`: `\\d`, `\\w`, `\\s`, `\\b`, `(?:` and lazy repeats; no empty alternative',
    base: macosEnhanced,
  },
  {
    ...APPLE_SED,
    name: 'sed',
    title: "macOS's sed",
    description: 'no `\\w`, `\\s`, `\\b`, `\\+`, `\\?` or `\\|`; `\\t`, `\\n` and `\\x1b` only outside brackets',
    base: macosBre,
    quotings: macosBre.quotings,
  },
  {
    ...APPLE_SED,
    name: 'sed-e',
    title: "macOS's sed -E",
    description: 'as `macos`; `\\t`, `\\n` and `\\x1b` only outside brackets',
    base: macos,
  },
  {
    name: 'bash',
    release: 'macos',
    title: "macOS's bash",
    description: 'as `macos`; no flag',
    source: "bash's `lib/sh/shmatch.c`",
    base: macos,
    flagsOn: '',
    quotings: posix.quotings,
  },
];
