// The engines fold a string as a whole, so that `/ss/i` matches `ß`. No tree of single characters says that
// readably, so it is left to a caveat on the characters concerned.

import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { itemsOf } from '../../pattern/walk.js';
import { spanOf } from '../nodes.js';
import { multiFoldOf, multiFoldsAt } from './multi-folds.js';
import type { Reading } from './reading.js';

/** All that is needed of a reading, so that another family's reader can ask too. */
type Letters = Pick<Reading, 'letters' | 'caveats'> & { flavour: Partial<Reading['flavour']> };

/** Neighbouring caseless letters. */
export interface Text {
  points: number[];
  nodes: Node[];
}

/** The caseless strings among `items`, cut where the engine cuts them. */
export function caselessTexts(items: readonly Node[], reading: Letters): Text[] {
  const texts: Text[] = [];
  let current: Text | undefined;
  for (const node of items) {
    const letter = reading.letters.get(node);
    if (!letter || !(letter.joined || reading.flavour.joinsStrings)) current = undefined;
    if (!letter) continue;
    if (!current) {
      current = { points: [], nodes: [] };
      texts.push(current);
    }
    current.points.push(letter.point);
    current.nodes.push(node);
  }
  return texts;
}

export function spanOfText({ nodes }: Text): Span {
  return [spanOf(nodes[0])[0], spanOf(nodes[nodes.length - 1])[1]];
}

/** `nodes` are all those of the finished tree. */
export function addFoldCaveats(nodes: readonly Node[], reading: Letters): void {
  if (reading.letters.size === 0) return;
  const inSequence = new Set(nodes.flatMap((node) => (node.type === 'sequence' ? node.items : [])));
  for (const node of nodes) {
    if (node.type === 'sequence') for (const text of caselessTexts(node.items, reading)) addCaveat(text, reading);
    else if (reading.letters.has(node) && !inSequence.has(node)) addCaveat(caselessTexts([node], reading)[0], reading);
    else if (node.type === 'repeat' && node.min > 1 && reading.flavour.joinsRepeatedStrings) {
      const items = itemsOf(node.body);
      const [text] = caselessTexts(items, reading);
      if (text?.nodes.length !== items.length) continue;
      const points = [...text.points, ...text.points];
      addCaveat({ points, nodes: points.map(() => node) }, reading);
    }
  }
}

function addCaveat(text: Text, reading: Letters): void {
  if (text.points.length === 1 && text.points[0] < 0x80) return;
  const expansions = text.points.map((point) => multiFoldOf(point)?.folded ?? [point]);
  const points = expansions.flat();
  const owners = expansions.flatMap((expansion, index) => expansion.map(() => index));
  const sets: CharSet[] = [];
  const nodes: Node[] = [];
  owners.forEach((owner, at) => {
    for (const { folded, characters } of multiFoldsAt(points, at)) {
      const lastOwner = owners[at + folded.length - 1];
      if (lastOwner === owner && folded.length === expansions[owner].length) continue;
      sets.push(characters);
      nodes.push(text.nodes[owner], text.nodes[lastOwner]);
    }
  });
  if (sets.length === 0) return;
  const characters = CharSet.unionOf(sets);
  const example = String.fromCodePoint(characters.first as number);
  reading.caveats.push({
    code: 'multi-character-fold',
    message: `with case ignored, one character such as ${example} can match several letters of this text`,
    span: spanOfText({ points, nodes }),
    characters,
    level: 'match',
  });
}
