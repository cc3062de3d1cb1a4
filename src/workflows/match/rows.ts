// The engines that a request names: one row of the result each.

import { absences, orModel } from '../../compare/modelled.js';
import { judgeNotes } from '../../compare/releases.js';
import { carryFlags, lostFlags } from '../../dialects/flags.js';
import { engineFor } from '../../dialects/profiles/engine.js';
import {
  type Dialect,
  type DialectOrProfile,
  dialectNamed,
  lacksBytes,
  nameOf,
  qualifiers,
  rowsOf,
} from '../../dialects/registry.js';
import type { Engine, EngineName } from '../../engines/engine.js';
import { givenBytes } from '../../engines/index.js';
import { UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { distinctBy } from '../../pattern/maps.js';
import type { PatternText } from '../../pattern/settings.js';
import { IMITATION_NOTE, type ImitationName, imitationNamed } from '../imitations.js';
import { asksForBytes, asRequested, type EngineRequest, usualTargets } from '../request.js';
import { TRE } from './approximate.js';
import type { Engines } from './ask.js';
import type { RowNames } from './result.js';
import type { Subject } from './subjects.js';

export type RowName = DialectOrProfile | ImitationName | 'tre';

export interface Row {
  names: RowNames;
  /** Whose flags it accepts. */
  dialect: Dialect;
  engines: Engines;
  /** No reader knows its syntax, so the pattern need not be valid in the source's. */
  hasOwnSyntax?: true;
  findings: Finding[];
}

/** The bundled builds accept only text, so a runtime answers for bytes that are not UTF-8. */
const ON_BROKEN_TEXT: Partial<Record<EngineName, { engine: EngineName; title: string }>> = {
  ruby: { engine: 'cruby', title: 'the ruby on the PATH' },
  rust: { engine: 'rust-bytes', title: 'regex::bytes' },
};

export interface RowRequest extends EngineRequest {
  /** Default: the source, and the targets that `check` has by default; where errors are allowed, `tre`. */
  on?: RowName[];
}

export function rowsFor(request: RowRequest, from: Dialect): Row[] {
  const { on } = request;
  if (request.alphabet !== undefined && !asksForBytes(request) && request.alphabet !== 'unicode')
    throw new UsageError('match accepts only the alphabets unicode and bytes', 'unknown-alphabet');
  if (on !== undefined && (!Array.isArray(on) || on.length === 0))
    throw new UsageError('on must list a dialect or more');
  const requested = (dialect: Dialect): Dialect => asRequested(request, dialect);
  const onDialect = (dialect: Dialect): Row => {
    const names = { on: dialect.name, ...qualifiers(dialect), engine: dialect.engine };
    return { names, dialect, engines: enginesOf(dialect, engineFor(dialect)), findings: [] };
  };
  const named = (name: string): Row[] => {
    if (String(name).toLowerCase() === 'tre') return [{ ...onDialect(requested(TRE)), hasOwnSyntax: true }];
    const imitation = imitationNamed(name);
    if (!imitation) return rowsOf(requested(dialectNamed(name))).map(onDialect);
    const dialect = requested(imitation.dialect);
    const engines = enginesOf(dialect, lacksBytes(dialect) ? engineFor(dialect) : imitation.engine);
    const names = { on: imitation.name, engine: imitation.engine.name };
    return [{ names, dialect, engines, hasOwnSyntax: true, findings: [IMITATION_NOTE] }];
  };
  const usual = (): Dialect[] => [from, ...usualTargets(request, from).map(requested)];
  const rows = on?.flatMap(named) ?? usual().flatMap(rowsOf).map(onDialect);
  return distinctBy(rows, ({ names }) => JSON.stringify(names));
}

/** Where a libc cannot run, as glibc on a Mac, or a named release, its model answers for text. */
export async function withModel(row: Row, target: PatternText = { pattern: '', flags: '' }): Promise<Row> {
  const { dialect, engines, hasOwnSyntax } = row;
  const warnings =
    dialect.libc && !hasOwnSyntax ? await absences([dialect], 'warning') : await judgeNotes(dialect, target);
  if (!warnings.some(({ code }) => code === 'modelled')) return { ...row, findings: [...row.findings, ...warnings] };
  const text = orModel(engines.text, dialect, 'captures');
  return {
    ...row,
    engines: dialect.runOptions?.bytes ? enginesOf(dialect, text) : { ...engines, text },
    findings: [...row.findings, ...warnings],
  };
}

function enginesOf(dialect: Dialect, text: Engine): Engines {
  if (dialect.runOptions?.bytes) return { text, utf8: text, broken: text };
  const standIn = ON_BROKEN_TEXT[text.name];
  return { text, utf8: givenBytes(text), broken: givenBytes(standIn ? engineFor(dialect, standIn.engine) : text) };
}

/** Says whose answers a row shows for the subjects that are not UTF-8, if not its own engine's. */
export function standInNotes({ names }: Row, subjects: readonly Subject[]): Finding[] {
  const standIn = ON_BROKEN_TEXT[names.engine];
  if (!standIn || !subjects.some(({ kind }) => kind === 'broken')) return [];
  const message = `where a subject is not UTF-8, ${standIn.title} answers for ${names.engine}`;
  return [{ code: 'stand-in', severity: 'note', message }];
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
