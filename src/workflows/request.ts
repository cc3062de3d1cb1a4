// The door: a request becomes a source and targets here, each with its host, its mode and its engine, and nothing below
// reads the request again. `{ to: 'grep', locale: 'C' }` gives BRE, hosted by grep, on a glibc that reads bytes.
// Requests may come from plain JavaScript, so nothing about them is taken on trust.

import { BYTE_ALPHABET, resolveAlphabet } from '../compare/alphabet.js';
import { BYTE_DIALECTS, inLocale, onBytes } from '../compare/bytes/dialects.js';
import { DEFAULT_SEED } from '../compare/inputs.js';
import { Source } from '../compare/source.js';
import { hosted } from '../dialects/profiles/derive.js';
import { readPattern, tryRead } from '../dialects/read.js';
import { type Dialect, type DialectOrProfile, defaultTargets, dialectNamed } from '../dialects/registry.js';
import { acrossReleases } from '../dialects/releases.js';
import { PatternError, UsageError } from '../pattern/errors.js';
import {
  COMPARE_LEVELS,
  type Compare,
  FIRST_MATCH_MODES,
  type HostRequest,
  LOCALES,
  type Locale,
  MODES,
  type Mode,
} from '../pattern/settings.js';
import { lacksBytes, vary } from '../syntax/dialect.js';
import { readOrAdvise } from './wrong-dialect.js';

/** Who judges Ruby: the bundled engine, or the `ruby` on the PATH. */
export const RUBY_ENGINES = ['bundled', 'cruby'] as const;
export type RubyEngine = (typeof RUBY_ENGINES)[number];

export interface Abortable {
  /** Once it is aborted, the call rejects with its reason. */
  signal?: AbortSignal;
}

export interface CommonRequest extends Abortable {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  /** Default `ruby`. */
  from?: DialectOrProfile;
  compare?: Compare;
  /** `unicode`, `everyday`, `line`, `ascii`, `printable`, `topic`, `bytes`, or a bracket class such as `[a-z0-9]`. */
  alphabet?: string;
  mode?: Mode;
  /** The libcs' locale. In `C` they read text byte by byte. Default: `C.UTF-8`, with a note where `C` would differ. */
  locale?: Locale;
  seed?: number;
  rubyEngine?: RubyEngine;
}

/** `isForWriting`: it is read alike on every machine, and not as the installed release reads it. */
export function sourceOf(request: CommonRequest, isForWriting = false): Source {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  request.signal?.throwIfAborted();
  const named = sourceDialect(request);
  const dialect = isForWriting ? acrossReleases(named, 'newest') : named;
  const settings = {
    compare: oneOf('compare', request.compare ?? 'captures', COMPARE_LEVELS),
    mode: oneOf('mode', request.mode ?? 'search', MODES),
    alphabet: resolveAlphabet(text('alphabet', request.alphabet ?? 'unicode')),
    ...(request.locale !== undefined && { locale: request.locale }),
  };
  const seed = request.seed ?? DEFAULT_SEED;
  if (!Number.isSafeInteger(seed)) throw new UsageError('seed must be a whole number');
  const [pattern, flags] = [text('pattern', request.pattern), text('flags', request.flags ?? '')];
  try {
    return new Source(dialect, readOrAdvise(dialect, { pattern, flags }), settings, seed);
  } catch (error) {
    // What the newest release has dropped still has a meaning on an installed one that accepts it.
    if (dialect === named || !(error instanceof PatternError) || tryRead(named, pattern, flags) instanceof Error)
      throw error;
    return sourceOf(request);
  }
}

/** What a request says of how engines run. */
export type EngineRequest = Pick<CommonRequest, 'alphabet' | 'locale' | 'mode' | 'rubyEngine'>;

export function asksForBytes({ alphabet }: EngineRequest): boolean {
  return typeof alphabet === 'string' && alphabet.trim().toLowerCase() === BYTE_ALPHABET.name;
}

/** The dialect on the engine that the request chooses, reading characters, the bytes of text, or any bytes. */
export function asRequested(request: EngineRequest, named: Dialect): Dialect {
  const engine = oneOf('rubyEngine', request.rubyEngine ?? 'bundled', RUBY_ENGINES);
  const dialect = named.engine === 'ruby' && engine !== 'bundled' ? vary(named, engine, () => ({ engine })) : named;
  const locale = request.locale === undefined ? undefined : oneOf('locale', request.locale, LOCALES);
  if (!asksForBytes(request))
    return locale === 'C' && dialect.readInLocaleC ? inLocale(dialect, request.mode) : dialect;
  if (locale === 'C.UTF-8') throw new UsageError('the alphabet bytes needs the locale C');
  return onBytes(dialect);
}

export function sourceDialect(request: EngineRequest & Pick<CommonRequest, 'from'>): Dialect {
  const dialect = asRequested(request, dialectNamed(request.from ?? 'ruby'));
  if (!lacksBytes(dialect)) return dialect;
  throw new UsageError(`${dialect.title} has no patterns of bytes; ${BYTE_DIALECTS.join(', ')} do`);
}

/** The targets when none is named. */
export function usualTargets(request: EngineRequest, from: Dialect): Dialect[] {
  return defaultTargets(from).filter((each) => !lacksBytes(asRequested(request, each)));
}

export function targetOf(request: HostRequest & EngineRequest, dialect: Dialect): Dialect {
  return asRequested(request, withHost(request, dialect));
}

function withHost({ toMode, toFlags }: HostRequest, dialect: Dialect): Dialect {
  if (toMode === undefined && toFlags === undefined) return dialect;
  const mode = toMode === undefined ? undefined : oneOf('toMode', toMode, FIRST_MATCH_MODES);
  if (mode && mode !== (dialect.host?.mode ?? mode)) {
    throw new UsageError(`${dialect.profile} always matches the whole string, so it cannot have the mode ${mode}`);
  }
  const flagsOn = toFlags === undefined ? undefined : [...new Set(text('toFlags', toFlags))].join('');
  if (flagsOn) readPattern(dialect, 'a', flagsOn);
  return hosted(dialect, { ...(mode && { mode }), flagsOn });
}

export function text(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new UsageError(`${name} must be a string`);
  return value;
}

export function texts(name: string, value: unknown): string[] {
  if (!Array.isArray(value)) throw new UsageError(`${name} must be an array of strings`);
  return value.map((item) => text(`each of ${name}`, item));
}

export function oneOf<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new UsageError(`${name} must be one of ${choices.join(', ')}, not '${String(value)}'`);
}
