// The engines that a request names: one row of the result each.
import { carryFlags, lostFlags } from '../../dialects/flags.js';
import { engineFor } from '../../dialects/profiles/engine.js';
import {
  type Dialect,
  type DialectOrProfile,
  defaultTargets,
  dialectNamed,
  nameOf,
  rowsOf,
} from '../../dialects/registry.js';
import type { Engine } from '../../engines/engine.js';
import { UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { IMITATION_NOTE, type ImitationName, imitationNamed } from '../imitations.js';
import type { RubyEngine } from '../request.js';
import { TRE } from './approximate.js';
import type { RowNames } from './result.js';

export type RowName = DialectOrProfile | ImitationName | 'tre';

export interface Row {
  names: RowNames;
  /** Whose flags it takes. */
  dialect: Dialect;
  engine: Engine;
  /** No reader knows its syntax, so the pattern need not be valid in the source's. */
  hasOwnSyntax?: true;
  findings: Finding[];
}

export function rowsFor(on: readonly RowName[] | undefined, from: Dialect, rubyEngine: RubyEngine): Row[] {
  if (on !== undefined && (!Array.isArray(on) || on.length === 0))
    throw new UsageError('on must list a dialect or more');
  const onDialect = (dialect: Dialect): Row => {
    const engine = dialect.engine === 'ruby' && rubyEngine === 'cruby' ? 'cruby' : dialect.engine;
    const names = { on: dialect.name, ...(dialect.profile && { profile: dialect.profile }), engine };
    return { names, dialect, engine: engineFor(dialect, engine), findings: [] };
  };
  const named = (name: string): Row[] => {
    if (String(name).toLowerCase() === 'tre') return [{ ...onDialect(TRE), hasOwnSyntax: true }];
    const imitation = imitationNamed(name);
    if (!imitation) return rowsOf(dialectNamed(name)).map(onDialect);
    const { dialect, engine } = imitation;
    const names = { on: imitation.name, engine: engine.name };
    return [{ names, dialect, engine, hasOwnSyntax: true, findings: [IMITATION_NOTE] }];
  };
  const rows = on?.flatMap(named) ?? [from, ...defaultTargets(from)].flatMap(rowsOf).map(onDialect);
  return [...new Map(rows.map((row) => [JSON.stringify(row.names), row])).values()];
}

/** What the row's engine is given: the same text, with its flags carried over by meaning. */
export function targetOn({ dialect }: Row, { pattern, flags }: PatternText, from: Dialect): PatternText {
  return { pattern, flags: carryFlags(flags, from, dialect) };
}

export function findingsOn({ dialect, findings }: Row, flags: string, from: Dialect): Finding[] {
  const lost = lostFlags(flags, from, dialect).map(
    (flag): Finding => ({
      code: 'flag-lost',
      severity: 'warning',
      message: `${nameOf(dialect)} has no flag like ${flag}, and ran without`,
    }),
  );
  return [...lost, ...findings];
}
