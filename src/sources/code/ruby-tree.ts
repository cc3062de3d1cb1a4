// Walking Prism's tree.
import * as ruby from '@ruby/prism/src/nodes.js';

const SCOPE = /^(?:Def|Class|Module|SingletonClass|Program)Node$/;

/** A node with the way up to the root. */
export interface Visit {
  node: ruby.Node;
  parent?: Visit;
  /** The method, class or program that it is in. */
  scope?: ruby.Node;
}

/** Every node, in the order of the source. */
export function* walkRuby(root: ruby.Node): Generator<Visit> {
  const pending: Visit[] = [{ node: root }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    yield visit;
    const scope = SCOPE.test(visit.node.constructor.name) ? visit.node : visit.scope;
    for (const node of visit.node.compactChildNodes().reverse()) pending.push({ node, parent: visit, scope });
  }
}

export function* ancestors(visit: Visit): Generator<ruby.Node> {
  for (let above = visit.parent; above; above = above.parent) yield above.node;
}

export function isRegexpClass(node: ruby.Node | null): boolean {
  const isTopLevel = node instanceof ruby.ConstantReadNode || (node instanceof ruby.ConstantPathNode && !node.parent);
  return isTopLevel && node.name === 'Regexp';
}

export function nameOf(node: ruby.Node | null | undefined): string {
  return node && 'name' in node ? String(node.name) : '';
}

export function positionalArguments(call: ruby.CallNode): ruby.Node[] {
  return (call.arguments_?.arguments_ ?? []).filter((argument) => !(argument instanceof ruby.KeywordHashNode));
}
