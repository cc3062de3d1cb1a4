// Where V8 does not do what the tree, and the standard, say.
import type { AST } from '@eslint-community/regexpp';
import { ASTRAL } from '../../pattern/char-set.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { engineQuirk } from '../reading/caveat.js';
import { mayMatchInside } from '../reading/inside-character.js';
import { spanOf } from './classes.js';

export function findQuirks(root: Node, syntax: AST.Pattern, flags: string): Caveat[] {
  if (!/[uv]/.test(flags) || !mayMatchInside(root, ASTRAL)) return [];
  return [engineQuirk('V8 can find an empty match between the halves of a surrogate pair', spanOf(syntax), ASTRAL)];
}
