// Oniguruma's other syntaxes. They have an engine and no reader, so patterns can be run on them but not checked.
import { DIALECTS, type Dialect } from '../dialects/registry.js';
import { type Engine, ONIGURUMA_SYNTAXES, type OnigurumaSyntax } from '../engines/engine.js';
import { onigurumaIn } from '../engines/index.js';
import { UsageError } from '../pattern/errors.js';
import type { Finding } from '../pattern/finding.js';

export type ImitationName = `oniguruma:${OnigurumaSyntax}`;

export interface Imitation {
  name: ImitationName;
  /** For its flags and its name; it does not read this syntax. */
  dialect: Dialect;
  engine: Engine;
}

export const IMITATION_NOTE: Finding = {
  code: 'imitation',
  severity: 'note',
  message: "Oniguruma's other syntaxes are imitations: they show what Oniguruma does, not what their namesakes do",
};

export function isImitation(name: string | undefined): name is ImitationName {
  return name?.startsWith('oniguruma:') ?? false;
}

/** Nothing for a name that is not of the form `oniguruma:…`. */
export function imitationNamed(given: string): Imitation | undefined {
  const wanted = /^onig(?:uruma)?:(.*)$/s.exec(String(given).trim().toLowerCase())?.[1];
  if (wanted === undefined) return undefined;
  const syntax = ONIGURUMA_SYNTAXES.find((each) => each === wanted);
  if (!syntax) {
    const message = `unknown syntax '${given}'; those of Oniguruma are ${ONIGURUMA_SYNTAXES.join(', ')}`;
    throw new UsageError(message, 'unknown-dialect');
  }
  const name = `oniguruma:${syntax}` as const;
  const flags = { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended' } as const;
  return { name, dialect: { ...DIALECTS.oniguruma, profile: name, flags }, engine: onigurumaIn(syntax) };
}
