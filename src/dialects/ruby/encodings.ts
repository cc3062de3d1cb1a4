// Ruby compiles a regexp that is all ASCII twice: for ASCII when it is made, and for UTF-8, for good, when it first
// meets other text. The second reading can fail, and can differ from the first even on ASCII text.
import { ASCII, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { sameShape } from '../../pattern/shape.js';
import type { Caveat, Chars, Node, Pattern } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';

/** The letters whose cases lie both inside ASCII and outside it. */
const CROSSINGS = [
  { inside: CharSet.fromText('kK'), outside: 0x212a },
  { inside: CharSet.fromText('sS'), outside: 0x17f },
];

/** A caseless class that gains ASCII text from its other members: `[[:alpha:]]` matches `ss`, as it matches `ß`. */
export function classThatGainsAscii(root: Node): Node | undefined {
  const isAsciiText = (text: Node): boolean =>
    text.type === 'sequence' && text.items.every((item) => (item as Chars).set.overlaps(ASCII));
  return allNodes(root).find((node) => {
    if (node.type === 'alternation') return node.origin === 'fold' && node.branches.some(isAsciiText);
    const items = node.type === 'chars' && node.spelling?.caseless ? node.spelling.items : [];
    return CROSSINGS.some(
      ({ inside, outside }) =>
        items.some(({ set }) => set.has(outside)) && !items.some(({ set }) => set.overlaps(inside)),
    );
  });
}

/** `primed` is the second reading. `change` says what it does that the first does not. */
export function withState(primed: Pattern, fresh: Pattern, change: string, span: Span): Pattern {
  const groups = Array.from({ length: fresh.groupCount }, (_, index) => index + 1);
  if (sameShape(fresh.root, primed.root, { alphabet: ASCII, groups })) return primed;
  const message = `once the Regexp meets text beyond ASCII, ${change}`;
  const caveat: Caveat = { code: 'regexp-state', message, span, characters: CharSet.all, level: 'match' };
  return { ...withCaveat(primed, caveat), fresh: withCaveat(fresh, { ...caveat, except: BEYOND_ASCII }) };
}

/** The first reading, where the second fails. */
export function raisingLater(fresh: Pattern, error: string, span: Span): Pattern {
  const caveat = engineCaveat(`on text that is not ASCII, Ruby raises an error (${error})`, span, BEYOND_ASCII);
  return withCaveat(fresh, { ...caveat, except: BEYOND_ASCII });
}

export function withCaveat(pattern: Pattern, caveat: Caveat): Pattern {
  return { ...pattern, caveats: [...pattern.caveats, caveat] };
}
