// A pattern that no legal name matches. Every reader agrees with it, and yet the consumer gets nothing.
import { relate } from '../../compare/automata/index.js';
import type { Model } from '../../compare/automata/types.js';
import { DRAWS } from '../../compare/source.js';
import { EMPTY } from '../../pattern/build.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { unmatchableParts } from '../../pattern/unmatchable.js';
import { quoted } from '../../pattern/visible.js';
import { branchesOf } from '../../pattern/walk.js';
import { applyEdits } from '../../translate/neutral.js';
import { isLegalName, LEGAL_NAMES, NAME_CHARACTERS } from './names.js';
import type { Selector } from './selector.js';

export interface NoTopic {
  finding: Finding;
  /** The pattern without the stray characters at its ends, if those are all that is wrong. */
  repaired?: string;
}

const NAMES = new Map(Object.entries({ ' ': 'the space', '\n': 'the newline', '\t': 'the tab', '/': 'the slash' }));
const RULE = "a name is 1 to 249 letters, digits, '.', '_' and '-'";

/** With `byBranch`, one such alternative is enough. */
export async function noTopic(meant: Selector, seed?: number, byBranch = false): Promise<NoTopic | undefined> {
  const { pattern } = meant.text;
  const { root } = meant.pattern as Model;
  const parts = byBranch ? branchesOf(root) : [root];
  const spans = parts
    .flatMap((part) => unmatchableParts(part, NAME_CHARACTERS))
    .flatMap(({ span }): Span[] => (span ? [span] : []));
  const subject = parts.length > 1 ? 'one pattern of this list' : 'this pattern';
  const message = `no topic name matches ${subject}`;
  const finding: Finding = { code: 'matches-no-topic', severity: 'error', message, help: RULE };
  if (spans.length === 0) return (await isEmpty(meant, seed)) ? { finding } : undefined;
  const [span] = spans;
  const text = pattern.slice(...span);
  const character = NAMES.get(text) ?? quoted(text);
  const hasSlashes = /^\^?\/.*\/[a-z]*$/s.test(pattern);
  const blanked = applyEdits(
    pattern,
    spans.map((each) => ({ span: each, text: '\0' })),
  );
  const areAtEnds = blanked.split(parts.length > 1 ? '|' : /$^/).every((part) => /^\^?\0*[^\0]+\0*\$?\0*$/.test(part));
  return {
    finding: {
      ...finding,
      message: `${finding.message}, as none has ${character} at column ${span[0] + 1}`,
      span,
      help: hasSlashes ? 'the slashes are read as a part of the pattern; leave them out' : RULE,
    },
    ...(areAtEnds && { repaired: blanked.replaceAll('\0', '') }),
  };
}

async function isEmpty(meant: Selector, seed?: number): Promise<boolean> {
  const matched = await meant.matching(meant.sampleNames(DRAWS.proved, seed));
  if (!matched || matched.size > 0) return false;
  const relation = relate(meant.model as Model, EMPTY, LEGAL_NAMES);
  return relation.kind === 'relation' && !isLegalName(relation.both ?? '');
}
