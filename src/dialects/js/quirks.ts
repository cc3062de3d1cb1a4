// Where V8 does not do what the tree, and the standard, say. A bug that later versions mend is looked for
// in the running one.
import { type AST, visitRegExpAST } from '@eslint-community/regexpp';
import { ASCII, ASTRAL, CharSet } from '../../pattern/char-set.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { engineQuirk } from '../reading/caveat.js';
import { mayMatchInside } from '../reading/inside-character.js';
import { spanOf } from './classes.js';
import { nodeMatches } from './node.js';

export function findQuirks(root: Node, syntax: AST.Pattern, flags: string): Caveat[] {
  const caveats = flags.includes('v') ? setNotationBugs(syntax, flags.includes('i')) : [];
  if (/[uv]/.test(flags) && mayMatchInside(root, ASTRAL)) {
    const message = 'V8 can find an empty match between the halves of a surrogate pair';
    caveats.push(engineQuirk(message, spanOf(syntax), ASTRAL));
  }
  return caveats;
}

function setNotationBugs(syntax: AST.Pattern, caseless: boolean): Caveat[] {
  const caveats: Caveat[] = [];
  let operation: AST.ExpressionCharacterClass | undefined;
  let operands: CharSet[] = [];
  const report = (message: string, node: AST.Node, characters: CharSet): void => {
    if (!characters.isEmpty)
      caveats.push(engineQuirk(`with the flag v, this Node ${message}`, spanOf(node), characters));
  };
  visitRegExpAST(syntax, {
    onCharacterClassEnter(node) {
      if (node.negate && node.elements.length === 0 && nodeMatches('[^]{2}', 'v', 'a')) {
        report('miscounts what [^] takes', node, CharSet.all);
      }
    },
    onExpressionCharacterClassEnter(node) {
      if (operation) return;
      operation = node;
      operands = [];
    },
    onExpressionCharacterClassLeave(node) {
      if (node !== operation) return;
      operation = undefined;
      if (caseless && !nodeMatches('[a&&A]', 'iv', 'a')) {
        report('applies && and -- before it ignores case', node, CharSet.unionOf(operands.map(withMissingCase)));
      }
    },
    onCharacterEnter: ({ value }) => operands.push(CharSet.of(value)),
    onCharacterClassRangeEnter: ({ min, max }) => operands.push(CharSet.range(min.value, max.value)),
    onCharacterSetEnter(node) {
      if (!caseless || node.kind !== 'property' || node.key !== 'ASCII') return;
      operands.push(ASCII);
      if (node.negate && nodeMatches('\\P{ASCII}', 'iv', 'k')) {
        report('lets \\P{ASCII} take k and s when it ignores case', node, withMissingCase(ASCII));
      }
    },
  });
  return caveats;
}

/** All cases of the letters that `set` has in some cases only. */
function withMissingCase(set: CharSet): CharSet {
  return foldSimple(foldSimple(set).minus(set));
}
