// Findings that `check` and `translate` both give.

import type { Dialect } from '../dialects/registry.js';
import { isPastCallLimit } from '../engines/call-limit.js';
import { ASCII } from '../pattern/char-set.js';
import type { Finding, Severity, Span } from '../pattern/finding.js';
import type { Caveat, Pattern } from '../pattern/tree.js';
import { nodesOfType } from '../pattern/walk.js';
import type { Alphabet } from './alphabet.js';

export function caveatFinding({ code, message, span }: Caveat, severity: Severity): Finding {
  return { code, severity, message, span };
}

export function engineFailed(dialect: Dialect, reason: string): Finding {
  const help = isPastCallLimit() && 'ask about one target at a time, or raise RXPORT_TIMEOUT_MS';
  return {
    code: 'engine-failed',
    severity: 'warning',
    message: `${dialect.title} gave no answer: ${reason}`,
    ...(help && { help }),
  };
}

export function modelFault(what: string): Finding {
  return {
    code: 'model-fault',
    severity: 'warning',
    message: `rxport's model is at fault, and the engines win: ${what}`,
    help: 'please report this pattern as a bug in rxport',
  };
}

export function notProved(reason: string, span?: Span): Finding {
  return {
    code: 'not-proved',
    severity: 'note',
    message: `tested on the engines but not proved: ${reason}`,
    ...(span && { span }),
  };
}

const JOINER = 0x200d;

export function driftNotes(pattern: Pattern, alphabet: Alphabet): Finding[] {
  if (pattern.drift.isEmpty || alphabet.characters.isSubsetOf(ASCII)) return [];
  const item = nodesOfType(pattern.root, 'chars')
    .flatMap((node) => node.spelling?.items ?? [])
    .find((each) => each.property && each.set.rangeCount > 12);
  const message =
    'engines ship different Unicode versions; characters that were added or reclassified lately are not compared';
  if (item) return [{ code: 'unicode-drift', severity: 'note', message, span: item.span }];
  const boundary = nodesOfType(pattern.root, 'boundary').find(({ word }) => word.has(JOINER));
  if (!boundary || !pattern.drift.has(JOINER) || !alphabet.characters.has(JOINER)) return [];
  const onJoiners = 'U+200C and U+200D are not compared: only recent releases of Ruby count them as part of a word';
  return [{ code: 'unicode-drift', severity: 'note', message: onJoiners, span: boundary.span }];
}
