// A dialect as it is when its engine reads byte by byte: on any bytes, or on the UTF-8 of text.

import { hostedReader } from '../../dialects/profiles/derive.js';
import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import type { Mode } from '../../pattern/settings.js';
import type { Reader } from '../../syntax/dialect.js';
import { takesBytes, vary } from '../../syntax/dialect.js';
import { hex } from '../../syntax/spellings.js';
import { asText } from './as-text.js';

/** With what the dialect's host adds. */
function byteReaderOf(dialect: Dialect): Reader | undefined {
  const read = dialect.readInLocaleC ?? dialect.onBytes?.read;
  return read && dialect.host ? hostedReader(read, dialect.host) : read;
}

export const BYTE_DIALECTS: readonly string[] = Object.values(DIALECTS)
  .filter(takesBytes)
  .map(({ name }) => name);

/** For the alphabet `bytes`. One that has no such mode keeps its reader, and its engine gives no answer. */
export function onBytes(dialect: Dialect): Dialect {
  return vary(dialect, 'bytes', (each) => {
    const runOptions = { bytes: true, locale: 'C' } as const;
    if (!takesBytes(each)) return { runOptions };
    const { syntax, onBytes: own } = each;
    const { prefix = '', ...overrides } = own ?? {};
    return {
      ...overrides,
      read: byteReaderOf(each) as Reader,
      runOptions,
      syntax: {
        ...syntax,
        bytes: true,
        variants: [],
        propertyName: undefined,
        escape: syntax.escape && ((byte) => (byte <= 0xff ? `\\x${hex(byte)}` : undefined)),
        withOptions(body, options) {
          const { pattern, flags } = syntax.withOptions(body, options);
          return { pattern: prefix + pattern, flags: flags + (own?.neededFlags ?? '') };
        },
      },
    };
  });
}

/** For text, in the locale C. `mode` is how it is matched, unless its host decides. */
export function inLocale(dialect: Dialect, mode: Mode = 'search'): Dialect {
  if (!byteReaderOf(dialect) || dialect.runOptions) return dialect;
  return vary(dialect, `locale C ${mode}`, (each) => {
    const read = byteReaderOf(each) as Reader;
    return {
      title: each.readInLocaleC ? `${each.title} in the locale C` : each.title,
      read: (source, flags) => asText(read(source, flags), each.host?.mode ?? mode),
      runOptions: { locale: 'C' },
    };
  });
}
