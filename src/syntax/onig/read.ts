import type { PatternText } from '../../pattern/settings.js';
import type { Look, Node, Pattern } from '../../pattern/tree.js';
import { allNodes, isAnchor, mapChildren } from '../../pattern/walk.js';
import type { Cursor } from '../cursor.js';
import { alternationAt, sequenceAt, spanOf } from '../nodes.js';
import { withoutNeedlessTexts } from './case-fold.js';
import { addFoldCaveats } from './caseless-text.js';
import { findSharedCaveats } from './caveats.js';
import type { Flavour } from './flavour.js';
import { numberGroups } from './numbering.js';
import { readAlternatives } from './parse.js';
import { type OwnSyntax, Reading, reject } from './reading.js';
import { CallGraph, checkRecursion } from './recursion.js';

/** What a flavour looks for once the whole pattern is read. */
interface OwnChecks {
  /** What to call `node`, if this flavour alone allows none inside `look`. */
  refusedBehind(node: Node, look: Look, reading: Reading): string | undefined;
  /** Rejects a lookbehind for its length. */
  checkLookbehind(look: Look, reading: Reading, calls: CallGraph): void;
  /** Adds caveats for the engine's own bugs. */
  findCaveats(root: Node, reading: Reading, calls: CallGraph, text: PatternText): void;
}

export type OnigFlavour = Flavour & OwnSyntax & OwnChecks;

/** `cursor` holds the text as the engine gets it, and gives spans in `source`. */
export function readOnig(flavour: OnigFlavour, cursor: Cursor, source: string, flags: string): Pattern {
  const options = { ignoreCase: flags.includes('i'), dotAll: flags.includes('m'), extended: flags.includes('x') };
  const reading = new Reading(cursor, flavour, { ...options, ...flavour.defaults });
  const parsed = readAlternatives(reading);
  if (!cursor.done) cursor.fail('this ) closes no group; write \\) for the character', cursor.at);
  const misplaced = reading.wholeOptionGroups.find((group) => group !== parsed);
  if (misplaced) reject('this option must come first and cover the whole pattern', misplaced);

  const draft = numberGroups(parsed, reading);
  const calls = new CallGraph(draft, reading);
  const draftNodes = allNodes(draft);
  if (draftNodes.some((node) => node.type === 'call')) checkRecursion(draft, calls, reading);
  for (const node of draftNodes)
    if (node.type === 'look' && node.behind) checkLookbehind(node, flavour, reading, calls);

  const root = finish(draft, reading);
  const nodes = allNodes(root);
  addFoldCaveats(nodes, reading);
  findSharedCaveats(nodes, reading, calls);
  flavour.findCaveats(root, reading, calls, { pattern: source, flags });
  const { groupCount, caveats, tables, findings } = reading;
  return { source, flags, root, groupCount, rules: flavour.rules, caveats, drift: tables.drift, findings };
}

function checkLookbehind(look: Look, flavour: OnigFlavour, reading: Reading, calls: CallGraph): void {
  for (const node of allNodes(look.body)) {
    const refused = calls.step(node, () => refusedByBoth(node, look) ?? flavour.refusedBehind(node, look, reading));
    if (refused) reject(`a lookbehind cannot hold ${refused}`, node);
  }
  flavour.checkLookbehind(look, reading, calls);
}

function refusedByBoth(node: Node, { negated }: Look): string | undefined {
  if (node.type === 'capture' && negated) return 'a capture group, when it is negative';
  if (node.type === 'look' && !node.behind) return 'a lookahead';
  return isAnchor(node, 'textEnd') || isAnchor(node, 'finalNewline') ? '\\z or \\Z' : undefined;
}

/** Flattens the draft into the meaning tree. */
function finish(draft: Node, reading: Reading): Node {
  const span = spanOf(draft);
  const construct = reading.unmodelled.get(span);
  if (construct) return { type: 'opaque', construct, span };
  if (draft.type === 'alternation' && draft.origin) return draft;
  const node = mapChildren(draft, (child) => finish(child, reading));
  if (node.type === 'sequence') return sequenceAt(node.items, span);
  if (node.type === 'alternation') return alternationAt(node.branches, span);
  return node.type === 'repeat' ? withoutNeedlessTexts(node) : node;
}
