import type { PatternText } from '../../pattern/settings.js';
import type { Look, Node, Pattern } from '../../pattern/tree.js';
import { allNodes, mapChildren } from '../../pattern/walk.js';
import type { Cursor } from '../cursor.js';
import { alternationAt, sequenceAt } from '../nodes.js';
import { withoutNeedlessTexts } from './case-fold.js';
import { addFoldCaveats } from './caseless-text.js';
import { findSharedCaveats } from './caveats.js';
import type { Flavour, Options } from './flavour.js';
import { numberGroups } from './numbering.js';
import { readAlternatives } from './parse.js';
import { type OwnSyntax, Reading, reject, spanOf } from './reading.js';
import { CallGraph, checkRecursion } from './recursion.js';

/** What a flavour looks for once the whole pattern is read. */
interface OwnChecks {
  /** Rejects a lookbehind that the engine rejects. */
  checkLookbehind(look: Look, reading: Reading, calls: CallGraph): void;
  /** Adds caveats for the engine's own bugs. */
  findCaveats(root: Node, reading: Reading, calls: CallGraph, text: PatternText): void;
}

export type OnigFlavour = Flavour & OwnSyntax & OwnChecks;

/** `cursor` holds the text as the engine gets it, and gives spans in `source`. */
export function readOnig(flavour: OnigFlavour, cursor: Cursor, source: string, flags: string): Pattern {
  const reading = new Reading(cursor, flavour, initialOptions(flavour, flags));
  const parsed = readAlternatives(reading);
  if (!cursor.done) cursor.fail('this ) closes no group; write \\) for the character', cursor.at);
  const misplaced = reading.wholeOptionGroups.find((group) => group !== parsed);
  if (misplaced) reject('this option must come first and cover the whole pattern', misplaced);

  const draft = numberGroups(parsed, reading);
  const calls = new CallGraph(draft, reading);
  const draftNodes = allNodes(draft);
  if (draftNodes.some((node) => node.type === 'call')) checkRecursion(draft, calls, reading);
  for (const node of draftNodes) if (node.type === 'look' && node.behind) flavour.checkLookbehind(node, reading, calls);

  const root = finish(draft, reading);
  const nodes = allNodes(root);
  addFoldCaveats(nodes, reading);
  findSharedCaveats(nodes, reading, calls);
  flavour.findCaveats(root, reading, calls, { pattern: source, flags });
  const { groupCount, caveats, tables, findings } = reading;
  return { source, flags, root, groupCount, rules: flavour.rules, caveats, drift: tables.drift, findings };
}

function initialOptions(flavour: Flavour, flags: string): Options {
  return {
    ignoreCase: flags.includes('i'),
    dotAll: flags.includes('m'),
    extended: flags.includes('x'),
    asciiWord: false,
    asciiDigit: false,
    asciiSpace: false,
    asciiBrackets: false,
    asciiBoundary: false,
    asciiPosix: false,
    asciiCase: false,
    longest: false,
    wordSegments: false,
    ...flavour.defaults,
  };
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
