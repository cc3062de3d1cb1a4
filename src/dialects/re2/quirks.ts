// Where RE2 does not do what the tree says.
import { ASCII } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import { engineQuirk } from '../reading/caveat.js';
import { mayMatchInside } from '../reading/inside-character.js';
import { complementOf } from '../reading/nodes.js';

export function findQuirks(root: Node): Caveat[] {
  return betweenBytes(root);
}

function betweenBytes(root: Node): Caveat[] {
  const multibyte = complementOf(ASCII);
  if (!mayMatchInside(root, multibyte)) return [];
  const span = nodesOfType(root, 'boundary').find((node) => node.kind === 'none')?.span as Span;
  return [engineQuirk("RE2's \\B also matches between the bytes of a non-ASCII character", span, multibyte)];
}
