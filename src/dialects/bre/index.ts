// Basic regular expressions. As a source they mean what glibc makes of them, as in GNU grep and sed. As a target both
// libcs must agree, and only what POSIX defines is accepted.

import type { DialectDefinition, Target } from '../../syntax/dialect.js';
import { BACKREFERENCES, type Libc } from '../../syntax/posix/libc.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX, LIBC } from '../../syntax/posix/spellings.js';
import { SHELL_WORD } from '../../syntax/quoting.js';
import type { Syntax } from '../../syntax/spellings.js';
import { POSIX } from '../../syntax/vocabulary.js';
import { glibc } from '../glibc/index.js';
import { GLIBC, GLIBC_IN_LOCALE_C } from '../glibc/read.js';
import { MUSL, MUSL_IN_LOCALE_C } from '../musl/read.js';

const GLIBC_BRE: Libc = { ...GLIBC, basic: true };
const MUSL_BRE: Libc = { ...MUSL, basic: true, escapes: new Map([...MUSL.escapes, ...BACKREFERENCES]) };

/** A bracket, a count, an escape or one character of an ERE. */
const TOKEN = /\[\^?\]?(?:\[([:.=]).*?\1\]|[^\]])*\]|\{[\d,]+\}|\\?./gsu;
const COUNTS: Readonly<Record<string, string>> = { '+': '{1,}', '?': '{0,1}' };

/** The writer prints an ERE. A BRE has its operators behind a backslash, and those characters bare. */
function basic(ere: string, counts: typeof COUNTS = {}): string {
  return ere.replace(TOKEN, (written) => {
    const token = counts[written] ?? written;
    if (/^\\[(){}|+?]$/.test(token)) return token[1];
    return /^[({)|+?]/.test(token) ? token.replace(/[(){}|+?]/g, '\\$&') : token;
  });
}

function syntaxWith(counts: typeof COUNTS): Syntax {
  return {
    ...ERE_SYNTAX,
    withOptions: (body, options) => ERE_SYNTAX.withOptions(basic(body, counts), options),
    features: ['backreference'],
    basic: true,
  };
}

const onGlibc: DialectDefinition<'bre'> = {
  ...LIBC,
  name: 'bre',
  title: 'BRE',
  description: 'as a source, what GNU grep and sed read; as a target, what POSIX defines, on both libcs',
  aliases: ['posix-basic'],
  engine: 'bre',
  read: (source, flags) => readPosix(GLIBC_BRE, source, flags),
  readInLocaleC: (source, flags) => readPosix({ ...GLIBC_IN_LOCALE_C, basic: true }, source, flags),
  quotings: [SHELL_WORD],
  syntax: syntaxWith(COUNTS),
  vocabulary: { ...POSIX, respell: (text) => basic(text) },
};

const onMusl: DialectDefinition<'bre'> = {
  ...onGlibc,
  title: "musl's BRE",
  engine: 'bre-musl',
  read: (source, flags) => readPosix(MUSL_BRE, source, flags),
  readInLocaleC: (source, flags) =>
    readPosix({ ...MUSL_IN_LOCALE_C, basic: true, escapes: MUSL_BRE.escapes }, source, flags),
};

/** What GNU grep and sed accept. */
export const gnuBre: DialectDefinition<'bre'> = {
  ...onGlibc,
  title: "GNU's BRE",
  syntax: { ...glibc.syntax, withOptions: syntaxWith({}).withOptions },
};

export const bre: Target<'bre'> = {
  ...onGlibc,
  members: [onGlibc, onMusl],
  extended: gnuBre,
};
