// A dialect as it is when its engine reads byte by byte: on any bytes, or on the UTF-8 of text.
import { hosted } from '../../dialects/profiles/derive.js';
import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import type { Mode } from '../../pattern/settings.js';
import type { Reader } from '../../syntax/dialect.js';
import { hex } from '../../syntax/spellings.js';
import { asText } from './as-text.js';

const derived = new WeakMap<Dialect, Map<string, Dialect>>();

/** Dialects are told apart by identity, so each is derived once. */
function once(dialect: Dialect, key: string, derive: () => Dialect): Dialect {
  const known = derived.get(dialect) ?? new Map<string, Dialect>();
  derived.set(dialect, known);
  if (!known.has(key)) known.set(key, derive());
  return known.get(key) as Dialect;
}

/** With what the dialect's host adds. */
function byteReaderOf(dialect: Dialect): Reader | undefined {
  const read = dialect.readInLocaleC ?? dialect.onBytes?.read;
  return read && dialect.host ? hosted({ ...dialect, read, members: undefined }, dialect.host).read : read;
}

/** Other hosts than those of the libcs and of PCRE2 hand their engines text. */
export function takesBytes(dialect: Dialect): boolean {
  const isBare = dialect.profile === undefined || dialect.name === 'pcre2';
  return dialect.readInLocaleC !== undefined || (dialect.onBytes !== undefined && isBare);
}

export const BYTE_DIALECTS: readonly string[] = Object.values(DIALECTS)
  .filter(takesBytes)
  .map(({ name }) => name);

/** For the alphabet `bytes`. One that has no such mode keeps its reader, and its engine gives no answer. */
export function onBytes(dialect: Dialect): Dialect {
  return once(dialect, 'bytes', () => {
    const runOptions = { bytes: true, locale: 'C' } as const;
    if (!takesBytes(dialect)) return { ...dialect, runOptions, unfit: 'it accepts only text, not bytes' };
    const { syntax, members, onBytes: own } = dialect;
    const { prefix = '', ...overrides } = own ?? {};
    return {
      ...dialect,
      ...overrides,
      read: byteReaderOf(dialect) as Reader,
      runOptions,
      members: members?.map(onBytes),
      extended: dialect.extended && onBytes(dialect.extended),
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
  const read = byteReaderOf(dialect);
  if (!read || dialect.runOptions) return dialect;
  return once(dialect, mode, () => ({
    ...dialect,
    title: dialect.readInLocaleC ? `${dialect.title} in the locale C` : dialect.title,
    read: (source, flags) => asText(read(source, flags), dialect.host?.mode ?? mode),
    runOptions: { locale: 'C' },
    members: dialect.members?.map((member) => inLocale(member, mode)),
    extended: dialect.extended && inLocale(dialect.extended, mode),
  }));
}
