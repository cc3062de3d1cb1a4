// The one list of dialects. Types, help texts, the schemas' lists and the docs' tables are derived from it.
import { UsageError } from '../pattern/errors.js';
import type { Target } from '../syntax/dialect.js';
import { bre } from './bre/index.js';
import { fancy } from './fancy/index.js';
import { glibc } from './glibc/index.js';
import { java } from './java/index.js';
import { js } from './js/index.js';
import { musl } from './musl/index.js';
import { oniguruma } from './oniguruma/index.js';
import { pcre2 } from './pcre2/index.js';
import { posix } from './posix/index.js';
import { dialectOf } from './profiles/derive.js';
import { PROFILES } from './profiles/rows.js';
import { python } from './python/index.js';
import { re2 } from './re2/index.js';
import { ruby } from './ruby/index.js';
import { rust } from './rust/index.js';

export { lacksBytes, membersOf, rowsOf } from '../syntax/dialect.js';

/** In the order that reports list them. */
const REGISTRY = [ruby, oniguruma, re2, rust, js, glibc, musl, posix, bre, python, pcre2, java, fancy] as const;

export type DialectName = (typeof REGISTRY)[number]['name'];
export type Dialect = Target<DialectName>;

const ALL: readonly Dialect[] = REGISTRY;
export const DIALECT_NAMES: readonly DialectName[] = ALL.map(({ name }) => name);
export const DIALECTS = Object.fromEntries(ALL.map((each) => [each.name, each])) as Readonly<
  Record<DialectName, Dialect>
>;
export const DEFAULT_TARGETS: readonly Dialect[] = [ruby, re2, rust, js, posix];

export type ProfileName = (typeof PROFILES)[number]['name'];
/** A profile is named wherever a dialect is. */
export type DialectOrProfile = DialectName | ProfileName;

export const PROFILE_NAMES: readonly ProfileName[] = PROFILES.map(({ name }) => name);
export const HOSTED: readonly Dialect[] = PROFILES.map((row) => dialectOf<DialectName>(row));

/** What it is called on the command line. */
export function nameOf({ name, profile }: Pick<Dialect, 'name' | 'profile'>): DialectOrProfile {
  return (profile as ProfileName | undefined) ?? name;
}

/** How a result names its target. */
export function rowNames({ name, profile }: Dialect): { to: DialectName; profile?: string } {
  return { to: name, ...(profile && { profile }) };
}

/** How a result names its source. */
export function sourceNames({ name, profile }: Dialect): { from: DialectName; fromProfile?: string } {
  return { from: name, ...(profile && { fromProfile: profile }) };
}

/** The target of a result's row. */
export function dialectOfRow({ to, profile }: { to: DialectName; profile?: string }): Dialect {
  const named = dialectNamed(profile ?? to);
  return named.name === to ? named : (named.members?.find(({ name }) => name === to) ?? named);
}

/** Takes the name or an alias of a dialect or a profile, in any case. */
export function dialectNamed(name: string): Dialect {
  const wanted = String(name).trim().toLowerCase();
  const dialect = [...HOSTED, ...ALL].find((each) => nameOf(each) === wanted || each.aliases.includes(wanted));
  if (dialect) return dialect;
  if (/^onig(?:uruma)?:/.test(wanted)) {
    const message = `'${name}' is no dialect: Oniguruma's other syntaxes serve only match --on, and fuzz PATTERN --to`;
    throw new UsageError(message, 'unknown-dialect');
  }
  const known = `the dialects are ${DIALECT_NAMES.join(', ')}; the profiles are ${PROFILE_NAMES.join(', ')}`;
  throw new UsageError(`unknown dialect '${name}'; ${known}`, 'unknown-dialect');
}

/** The targets that are checked when none is named. */
export function defaultTargets(from: Dialect): Dialect[] {
  return DEFAULT_TARGETS.filter(({ name }) => name !== from.name);
}
