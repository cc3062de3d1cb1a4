// Walking tree-sitter's trees.
import type { Node } from 'web-tree-sitter';

export type { Node };

export interface Binding {
  name: Node;
  /** Absent for a parameter, a loop's variable and the like. */
  value?: Node;
  /** It changes a name that may have been declared further out. */
  changes?: boolean;
  /** The name that it has in the file that it is imported from. */
  imports?: string;
}

export const COMMENTS = ['comment', 'line_comment', 'block_comment'];

export function field(node: Node | null | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

export const isField = (node: Node, parent: Node, name: string): boolean => field(parent, name)?.id === node.id;

/** The nearest node above whose type matches. */
export function enclosing(node: Node | null | undefined, type: RegExp): Node | undefined {
  let above = node?.parent;
  while (above && !type.test(above.type)) above = above.parent;
  return above ?? undefined;
}

/** Of a call or an annotation. */
export const argumentsOf = (call: Node | null | undefined): Node[] => parts(field(call, 'arguments'));

/** The named children but for comments. */
export function parts(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter(({ type }) => !COMMENTS.includes(type)) ?? [];
}

/** Every name in `target`, bound to something unknown. */
export function namesIn(target: Node | undefined, changes = false, type = 'identifier'): Binding[] {
  return target?.descendantsOfType(type).map((name) => ({ name, changes })) ?? [];
}
