// The one list of dialects. Types, help texts, the schemas' lists and the docs' tables are derived from it.

import { UsageError } from '../pattern/errors.js';
import { intendedKey } from '../pattern/typos.js';
import type { Target } from '../syntax/dialect.js';
import { bre } from './bre/index.js';
import { dotnet } from './dotnet/index.js';
import { fancy } from './fancy/index.js';
import { glibc } from './glibc/index.js';
import { icu } from './icu/index.js';
import { java } from './java/index.js';
import { js } from './js/index.js';
import { NODE_RELEASES } from './js/releases.js';
import { macos } from './macos/index.js';
import { musl } from './musl/index.js';
import { oniguruma } from './oniguruma/index.js';
import { pcre2 } from './pcre2/index.js';
import { posix } from './posix/index.js';
import { postgres } from './postgres/index.js';
import { BUILDS } from './profiles/builds.js';
import { dialectOf } from './profiles/derive.js';
import { PROFILES } from './profiles/rows.js';
import { python } from './python/index.js';
import { re2 } from './re2/index.js';
import { atRelease } from './releases.js';
import { ruby } from './ruby/index.js';
import { rust } from './rust/index.js';
import { xsd } from './xsd/index.js';

export { lacksBytes, membersOf, rowsOf } from '../syntax/dialect.js';

/** In the order that reports list them. */
const REGISTRY = [
  ruby,
  oniguruma,
  re2,
  rust,
  js,
  glibc,
  musl,
  posix,
  bre,
  python,
  pcre2,
  java,
  fancy,
  macos,
  icu,
  postgres,
  dotnet,
  xsd,
] as const;

export type DialectName = (typeof REGISTRY)[number]['name'];
export type Dialect = Target<DialectName>;

const ALL: readonly Dialect[] = REGISTRY;
export const DIALECT_NAMES: readonly DialectName[] = ALL.map(({ name }) => name);
export const DIALECTS = Object.fromEntries(ALL.map((each) => [each.name, each])) as Readonly<
  Record<DialectName, Dialect>
>;
export const DEFAULT_TARGETS: readonly Dialect[] = [ruby, re2, rust, js, posix];

export type ProfileName = (typeof PROFILES)[number]['name'];
/** A profile is named wherever a dialect is, and either may have a release or a build: `python@3.8`, `sed@macos`. */
export type DialectOrProfile = DialectName | ProfileName | `${string}@${string}`;

export const PROFILE_NAMES: readonly ProfileName[] = PROFILES.map(({ name }) => name);
export const HOSTED: readonly Dialect[] = PROFILES.map((row) => dialectOf<DialectName>(row));
/** With no release, `node` is another name for `js`. */
const NODE: Dialect = { ...js, profile: 'node', title: 'Node', releases: NODE_RELEASES };
/** One for each line of releases. */
export const RELEASED: readonly Dialect[] = [
  ruby,
  python,
  java,
  pcre2,
  js,
  NODE,
  ...HOSTED.filter(({ profile }) => profile === 'go' || profile === 'safari' || profile === 'ripgrep'),
];
export const BUILT = BUILDS.map(dialectOf) as readonly Dialect[];

/** How a result names its target. */
export interface TargetNames {
  to: DialectName;
  profile?: string;
  /** The release or build that was named after `@`. */
  release?: string;
}

/** How a result names its source. */
export interface SourceNames {
  from: DialectName;
  fromProfile?: string;
  fromRelease?: string;
}

/** What it is called on the command line. */
export function nameOf({ name, profile, release }: Pick<Dialect, 'name' | 'profile' | 'release'>): DialectOrProfile {
  return ((profile ?? name) + (release ? `@${release}` : '')) as DialectOrProfile;
}

export const targetName = ({ to, profile, release }: TargetNames): DialectOrProfile =>
  nameOf({ name: to, profile, release });
export const sourceName = ({ from, fromProfile, fromRelease }: SourceNames): DialectOrProfile =>
  nameOf({ name: from, profile: fromProfile, release: fromRelease });
export const isSameTarget = (a: TargetNames, b: TargetNames): boolean =>
  a.to === b.to && targetName(a) === targetName(b);

/** What a result says of a target besides its dialect. */
export function qualifiers({ profile, release }: Omit<TargetNames, 'to'>): Omit<TargetNames, 'to'> {
  return { ...(profile && { profile }), ...(release && { release }) };
}

export function rowNames(dialect: Dialect): TargetNames {
  return { to: dialect.name, ...qualifiers(dialect) };
}

export function sourceNames({ name, profile, release }: Dialect): SourceNames {
  return { from: name, ...(profile && { fromProfile: profile }), ...(release && { fromRelease: release }) };
}

/** The target of a result's row. */
export function dialectOfRow(row: TargetNames): Dialect {
  const named = dialectNamed(targetName(row));
  return named.name === row.to ? named : (named.members?.find(({ name }) => name === row.to) ?? named);
}

/** Accepts the name or an alias of a dialect or a profile, in any case, with a release or a build after `@`. */
export function dialectNamed(name: string): Dialect {
  const [, wanted, release] = /^([^@]*)(?:@(.*))?$/s.exec(String(name).trim().toLowerCase()) as RegExpExecArray;
  const dialect = [...HOSTED, ...ALL].find((each) => nameOf(each) === wanted || each.aliases.includes(wanted));
  if (dialect) return release === undefined ? dialect : released(wanted === 'node' ? NODE : dialect, release);
  if (/^onig(?:uruma)?:/.test(wanted)) {
    const message = `'${name}' is no dialect: Oniguruma's other syntaxes serve only match --on, and fuzz PATTERN --to`;
    throw new UsageError(message, 'unknown-dialect');
  }
  const nearest = nearNames(wanted);
  const hint =
    nearest.length > 0
      ? `did you mean ${nearest.slice(0, 4).join(' or ')}?`
      : `the dialects are ${DIALECT_NAMES.join(', ')}.`;
  throw new UsageError(`unknown dialect '${name}'; ${hint} \`rxport engines\` lists every name`, 'unknown-dialect');
}

/** Those that are one slip from `wanted`, or share its start. */
function nearNames(wanted: string): string[] {
  const isNear = (name: string): boolean =>
    intendedKey(wanted, [name]) !== undefined ||
    (Math.min(wanted.length, name.length) > 2 && (name.startsWith(wanted) || wanted.startsWith(name)));
  return [...ALL, ...HOSTED].filter((each) => [nameOf(each), ...each.aliases].some(isNear)).map(nameOf);
}

/** Each dialect, with the profiles and builds that rest on it. */
export function namesByDialect(): { dialect: DialectName; hosts: DialectOrProfile[] }[] {
  return ALL.map(({ name }) => ({
    dialect: name,
    hosts: [...HOSTED, ...BUILT].filter((each) => each.name === name).map(nameOf),
  }));
}

function released(dialect: Dialect, release: string): Dialect {
  const name = nameOf(dialect);
  const builds = BUILT.filter((each) => nameOf(each).startsWith(`${name}@`));
  const found = builds.find((each) => each.release === release) ?? atRelease(dialect, release);
  if (found) return found;
  const { releases: line } = dialect;
  const range = line && `the releases of ${line.title} from ${name}@${line.earliest ?? line.oldest} on`;
  const known = [...builds.map(nameOf), ...(range ? [range] : [])].join(', ') || 'none';
  throw new UsageError(`${name} has no release or build '${release}'; rxport knows ${known}`, 'unknown-dialect');
}

/** The targets that are checked when none is named. */
export function defaultTargets(from: Dialect): Dialect[] {
  return DEFAULT_TARGETS.filter(({ name }) => name !== from.name);
}
