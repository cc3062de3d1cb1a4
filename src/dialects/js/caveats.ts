// Where V8 does not do what the tree says. A bug that later versions mend is looked for
// in the running one.

import type { AST } from '@eslint-community/regexpp';
import { ASCII, ASTRAL, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { hasOneLength } from '../../pattern/measure.js';
import type { Caveat, Chars, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, branchesOf, contains, holdsGroup, nodesOfType } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayMatchInside } from '../../syntax/inside-character.js';
import { spanOf } from './classes.js';
import { nodeMatches } from './probe.js';

export function findCaveats(root: Node, syntax: AST.Pattern, flags: string): Caveat[] {
  const caveats = flags.includes('v') ? setNotationBugs(syntax, flags) : [];
  if (/\(\?<[=!]/.test(syntax.raw)) caveats.push(...backwardGroups(root));
  if (!/[uv]/.test(flags) && flags.includes('i')) caveats.push(...truncatedLetters(root));
  if (/[uv]/.test(flags) && mayMatchInside(root, ASTRAL)) {
    const message = 'V8 can find an empty match between the halves of a surrogate pair';
    caveats.push(engineCaveat(message, spanOf(syntax), ASTRAL));
  }
  return caveats;
}

/** Without `u`, `ſ` and its kin have no other case. In a repeated group V8 may compare their low byte: `(ſ|a)+` matches DEL. */
function truncatedLetters(root: Node): Caveat[] {
  const isAlone = ({ set, spelling }: Chars): boolean =>
    spelling?.form === 'literal' && (set.only ?? 0) > 0xff && foldSimple(set).size > 1;
  const letters = nodesOfType(root, 'chars').filter(isAlone);
  if (letters.length === 0 || !nodeMatches('(ſ|a)+', 'i', '\x7f')) return [];
  const repeated = new Set(nodesOfType(root, 'repeat').filter(holdsGroup).flatMap(allNodes));
  const message = 'with case ignored, this Node may match this letter against its low byte';
  return letters
    .filter((letter) => repeated.has(letter))
    .map((letter) => engineCaveat(message, letter, CharSet.of((letter.set.only as number) & 0xff)));
}

/** A lookbehind runs from right to left, which no tree says. It shows only through the groups inside it. */
function backwardGroups(root: Node): Caveat[] {
  const referenced = new Set(nodesOfType(root, 'backreference').flatMap((reference) => reference.groups));
  return nodesOfType(root, 'look').flatMap(({ behind, body, span }) => {
    const groups = new Set(behind ? nodesOfType(body, 'capture').map((group) => group.index) : []);
    if (groups.size === 0) return [];
    const refersInside = contains(
      body,
      (node) => node.type === 'backreference' && node.groups.some((group) => groups.has(group)),
    );
    if (!refersInside && !branchesOf(body).some(capturesByDirection)) return [];
    const level = [...groups].some((group) => referenced.has(group)) ? 'match' : 'captures';
    const message = 'JavaScript runs a lookbehind from right to left, which decides what its groups capture';
    return [{ ...engineCaveat(message, span as Span, CharSet.all, level), cause: 'lookbehind-groups' }];
  });
}

function capturesByDirection(branch: Node): boolean {
  if (!hasOneLength(branch)) return holdsGroup(branch);
  return contains(branch, (node) => node.type === 'repeat' && node.max > 1 && holdsGroup(node.body));
}

function setNotationBugs(syntax: AST.Pattern, flags: string): Caveat[] {
  const caseless = flags.includes('i') || /\(\?[ms]*i/.test(syntax.raw);
  const bug = (does: string, node: AST.Node, characters: CharSet): Caveat[] =>
    characters.isEmpty ? [] : [engineCaveat(`with the flag v, this Node ${does}`, spanOf(node), characters)];
  return descendants(syntax).flatMap((node) => {
    if (node.raw === '[^]' && node.type === 'CharacterClass' && nodeMatches('[^]{2}', 'v', 'a')) {
      return bug('miscounts what [^] matches', node, CharSet.all);
    }
    if (!caseless) return [];
    if (isAsciiProperty(node) && nodeMatches(`[${node.raw}]`, 'iv', 'ſ') === node.raw.startsWith('\\P')) {
      return bug(`does not ignore the case of k and s in ${node.raw}`, node, withMissingCase(ASCII));
    }
    if (node.type === 'StringAlternative' && node.elements.length === 1 && !nodeMatches('[\\q{A}]', 'iv', 'A')) {
      return bug(
        'does not ignore the case of a single character in \\q{…}',
        node,
        withMissingCase(listedBy(node.elements[0])),
      );
    }
    if (node.type === 'ExpressionCharacterClass' && !nodeMatches('[a&&A]', 'iv', 'a')) {
      const unfolded = descendants(node).map((operand) => withMissingCase(listedBy(operand)));
      return bug('applies && and -- before it ignores case', node, CharSet.unionOf(unfolded));
    }
    return [];
  });
}

/** regexpp's own visitor recurses, and a long chain of set operations would overflow the stack. */
function descendants(root: AST.Node): AST.Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if ('alternatives' in node) for (const child of node.alternatives) nodes.push(child);
    else if ('elements' in node) for (const child of node.elements) nodes.push(child);
    else if ('element' in node) nodes.push(node.element);
    else if ('expression' in node) nodes.push(node.expression);
    else if ('left' in node) nodes.push(node.left, node.right);
  }
  return nodes;
}

/** The operands that V8 leaves unfolded. */
function listedBy(node: AST.Node): CharSet {
  if (node.type === 'Character') return CharSet.of(node.value);
  if (node.type === 'CharacterClassRange') return CharSet.range(node.min.value, node.max.value);
  return isAsciiProperty(node) ? ASCII : CharSet.empty;
}

function isAsciiProperty(node: AST.Node): boolean {
  return node.type === 'CharacterSet' && node.kind === 'property' && node.key === 'ASCII';
}

/** All cases of the letters that `set` has in some cases only. */
function withMissingCase(set: CharSet): CharSet {
  return foldSimple(foldSimple(set).minus(set));
}
