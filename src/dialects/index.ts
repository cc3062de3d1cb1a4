import { UsageError } from '../pattern/errors.js';
import { DIALECT_NAMES, type Dialect, type DialectName } from './dialect.js';
import { glibc } from './glibc/index.js';
import { js } from './js/index.js';
import { musl } from './musl/index.js';
import { oniguruma } from './oniguruma/index.js';
import { posix } from './posix/index.js';
import { re2 } from './re2/index.js';
import { ruby } from './ruby/index.js';
import { rust } from './rust/index.js';

export { carryFlags } from './flags.js';

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = { ruby, oniguruma, re2, rust, js, glibc, musl, posix };

/** Takes a name or an alias, in any case. */
export function dialectNamed(name: string): Dialect {
  const wanted = String(name).trim().toLowerCase();
  const dialect = Object.values(DIALECTS).find((each) => each.name === wanted || each.aliases.includes(wanted));
  if (dialect) return dialect;
  throw new UsageError(`unknown dialect '${name}'; the dialects are ${DIALECT_NAMES.join(', ')}`, 'unknown-dialect');
}

/** The dialects that must each agree when `dialect` is the target. */
export function membersOf(dialect: Dialect): Dialect[] {
  return dialect.members?.map((name) => DIALECTS[name]) ?? [dialect];
}

/** The targets that are checked when none is named. */
export function defaultTargets(from: Dialect): Dialect[] {
  return [ruby, re2, rust, js, posix].filter((dialect) => dialect !== from);
}
