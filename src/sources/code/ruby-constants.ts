// Which assignment, in any file of a run, a Ruby constant means.
import * as ruby from '@ruby/prism/src/nodes.js';
import { inheritedBy, nameOf, ownersOf, parentOf, scopeOf } from './ruby-tree.js';

/** The one of `bindings` that `use` is sure to mean: by the nesting, by what its classes inherit, or at the top. */
export function constantMeant(use: ruby.Node, bindings: readonly ruby.Node[]): ruby.Node | undefined {
  const within = (test: (owner: string) => boolean) => bindings.filter((binding) => test(nestingOf(binding)[0] ?? ''));
  const ending = (path: string) => within((owner) => `::${owner}`.endsWith(`::${path}`));
  const nesting = nestingOf(use);
  const path = use instanceof ruby.ConstantPathNode ? pathOf(use.parent) : undefined;
  const inherited = ownersOf(use).slice(0, 1).flatMap(inheritedBy).map(pathOf);
  const named = (name: string) => within((owner) => owner === name);
  const tries =
    path === undefined
      ? [...nesting.map(named), inherited.flatMap(ending), named('')]
      : [...nesting.map((name) => named(`${name}::${path}`)), named(path), ending(path)];
  const [binding, other] = tries.find((found) => found.length > 0) ?? [];
  // One that stands under a condition may never run.
  return binding && !other && parentOf(parentOf(binding)) === scopeOf(binding) ? binding : undefined;
}

/** The full names of the modules and classes around a node, the innermost first. */
function nestingOf(node: ruby.Node): string[] {
  const names = ownersOf(node).map(({ constantPath }) => pathOf(constantPath));
  return names.map((_, index) => names.slice(index).reverse().join('::'));
}

function pathOf(node: ruby.Node | null): string {
  if (node instanceof ruby.ConstantPathNode && node.parent) return `${pathOf(node.parent)}::${node.name}`;
  return !node || node.constructor.name.startsWith('Constant') ? nameOf(node) : '?';
}
