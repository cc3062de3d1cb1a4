// What a source scanner leaves unchecked, and why.

import { tryRead } from '../dialects/read.js';
import { DIALECTS, type DialectName } from '../dialects/registry.js';
import type { Code } from '../pattern/codes.js';

export interface Skip {
  code: Code;
  reason: string;
}

/** Why a regexp in source code cannot be checked. */
export const SKIPS = {
  interpolated: { code: 'interpolated', reason: 'interpolated: its text is known only at run time' },
  dynamic: { code: 'dynamic', reason: 'built from values that are known only at run time' },
  encoding: { code: 'other-encoding', reason: 'it is in a legacy encoding, and rxport models UTF-8' },
  bytes: { code: 'other-encoding', reason: 'it matches bytes, and is not read as text' },
  laterEdition: { code: 'later-edition', reason: 'this kind of place is read under edition 2' },
  otherEngine: { code: 'other-engine', reason: 'it is for an engine that rxport has no dialect for' },
} as const satisfies Record<string, Skip>;

/** For a string given to a method that may be another class's, such as a router's `match`. */
export function looksLikePattern(text: string, dialect: DialectName): boolean {
  return /[\\^$*+?[({|]/.test(text) && !(tryRead(DIALECTS[dialect], text) instanceof Error);
}

export const notModelled = (what: string): Skip => ({ code: 'other-option', reason: `rxport does not model ${what}` });
