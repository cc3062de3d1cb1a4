// Walking Prism's tree.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { Position } from '../entry.js';

const SCOPE = /^(?:Def|Class|Module|SingletonClass|Program)Node$/;

/** Prism's nodes do not know what holds them, so the walk notes it. */
const places = new WeakMap<ruby.Node, { parent: ruby.Node; scope?: ruby.Node }>();

export const parentOf = (node: ruby.Node | undefined): ruby.Node | undefined => node && places.get(node)?.parent;
/** The method, class or program that it is in. */
export const scopeOf = (node: ruby.Node): ruby.Node | undefined => places.get(node)?.scope;

/** Every node, in the order of the source. */
export function* walkRuby(root: ruby.Node): Generator<ruby.Node> {
  const pending = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    yield parent;
    const place = { parent, scope: SCOPE.test(parent.constructor.name) ? parent : scopeOf(parent) };
    for (const node of parent.compactChildNodes().reverse()) {
      places.set(node, place);
      pending.push(node);
    }
  }
}

export function* ancestors(node: ruby.Node): Generator<ruby.Node> {
  for (let above = parentOf(node); above; above = parentOf(above)) yield above;
}

/** The classes and modules around a node, the innermost first. */
export function ownersOf(node: ruby.Node): (ruby.ClassNode | ruby.ModuleNode)[] {
  return [...ancestors(node)].filter((above) => above instanceof ruby.ClassNode || above instanceof ruby.ModuleNode);
}

/** The calls that stand directly in the body of a block or a class. */
export function callsIn(holder: ruby.Node | null | undefined): ruby.CallNode[] {
  const body = holder && 'body' in holder && holder.body instanceof ruby.StatementsNode ? holder.body.body : [];
  return body.filter((statement) => statement instanceof ruby.CallNode);
}

/** The included modules and the superclass, as they are written. */
export function inheritedBy(owner: ruby.ClassNode | ruby.ModuleNode): ruby.Node[] {
  const included = callsIn(owner).flatMap((call) => (call.name === 'include' ? positionalArguments(call) : []));
  return owner instanceof ruby.ClassNode && owner.superclass ? [...included, owner.superclass] : included;
}

export function positionOf({ location }: Pick<ruby.Node, 'location'>): Required<Position> {
  return { line: location.startLine(), column: location.startCodeUnitsColumn('utf-16') + 1 };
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
