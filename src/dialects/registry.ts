// The one list of dialects. Types, help texts, the schemas' lists and the docs' tables are derived from it.
import { UsageError } from '../pattern/errors.js';
import type { DialectDefinition } from '../syntax/dialect.js';
import { glibc } from './glibc/index.js';
import { js } from './js/index.js';
import { musl } from './musl/index.js';
import { oniguruma } from './oniguruma/index.js';
import { posix } from './posix/index.js';
import { re2 } from './re2/index.js';
import { ruby } from './ruby/index.js';
import { rust } from './rust/index.js';

export { membersOf, rowsOf } from '../syntax/dialect.js';

/** In the order that reports list them. */
const REGISTRY = [ruby, oniguruma, re2, rust, js, glibc, musl, posix] as const;

export type DialectName = (typeof REGISTRY)[number]['name'];
export type Dialect = DialectDefinition<DialectName>;

const ALL: readonly Dialect[] = REGISTRY;
export const DIALECT_NAMES: readonly DialectName[] = ALL.map(({ name }) => name);
export const DIALECTS = Object.fromEntries(ALL.map((each) => [each.name, each])) as Readonly<
  Record<DialectName, Dialect>
>;
export const DEFAULT_TARGETS: readonly Dialect[] = ALL.filter(({ isDefaultTarget }) => isDefaultTarget);

/** Takes a name or an alias, in any case. */
export function dialectNamed(name: string): Dialect {
  const wanted = String(name).trim().toLowerCase();
  const dialect = ALL.find((each) => each.name === wanted || each.aliases.includes(wanted));
  if (dialect) return dialect;
  throw new UsageError(`unknown dialect '${name}'; the dialects are ${DIALECT_NAMES.join(', ')}`, 'unknown-dialect');
}

/** The targets that are checked when none is named. */
export function defaultTargets(from: Dialect): Dialect[] {
  return DEFAULT_TARGETS.filter((dialect) => dialect !== from);
}
