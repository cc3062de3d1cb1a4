import { ANY, alternation, chars, sequence } from '../../pattern/build.js';
import { ASCII, CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

const CARRIAGE_RETURN = CharSet.of(0x0d);

/** In ASCII, the only cluster of two characters that `\X` can meet is CR LF. */
export function asciiGraphemes(root: Node, alphabet: CharSet): Node {
  if (!alphabet.isSubsetOf(ASCII)) return root;
  const pair = sequence([chars(CARRIAGE_RETURN), chars(NEWLINE)]);
  const hasPair = CARRIAGE_RETURN.union(NEWLINE).isSubsetOf(alphabet);
  const cluster: Node = hasPair ? { type: 'atomic', body: alternation([pair, ANY]) } : ANY;
  return rewrite(root, (node) => (node.type === 'opaque' && node.construct === 'grapheme' ? cluster : node));
}
