// Which assignment, in any file of a run, a Ruby constant means.
import * as ruby from '@ruby/prism/src/nodes.js';
import { ancestors, nameOf, type Visit } from './ruby-tree.js';

/** The one of `bindings` that `use` is sure to mean: by the nesting, by what its classes inherit, or at the top. */
export function constantMeant(use: Visit, bindings: readonly Visit[]): Visit | undefined {
  const within = (test: (owner: string) => boolean) => bindings.filter((binding) => test(nestingOf(binding)[0] ?? ''));
  const ending = (path: string) => within((owner) => `::${owner}`.endsWith(`::${path}`));
  const nesting = nestingOf(use);
  const { node } = use;
  const path = node instanceof ruby.ConstantPathNode ? pathOf(node.parent) : undefined;
  const tries =
    path === undefined
      ? [
          ...nesting.map((name) => within((owner) => owner === name)),
          inheritedBy(use).flatMap(ending),
          within((owner) => !owner),
        ]
      : [
          ...nesting.map((name) => within((owner) => owner === `${name}::${path}`)),
          within((owner) => owner === path),
          ending(path),
        ];
  const [binding, other] = tries.find((found) => found.length > 0) ?? [];
  // One that stands under a condition may never run.
  return !other && binding?.parent?.parent?.node === binding?.scope ? binding : undefined;
}

/** The full names of the modules and classes around a node, the innermost first. */
function nestingOf(visit: Visit): string[] {
  const names = [...ancestors(visit)].filter(isModule).map(({ constantPath }) => pathOf(constantPath));
  return names.map((_, index) => names.slice(index).reverse().join('::'));
}

/** The superclass and the included modules of the innermost class, as they are written. */
function inheritedBy(visit: Visit): string[] {
  const owner = [...ancestors(visit)].find(isModule);
  const body = owner?.body instanceof ruby.StatementsNode ? owner.body.body : [];
  const included = body.flatMap((each) =>
    each instanceof ruby.CallNode && each.name === 'include' ? (each.arguments_?.arguments_ ?? []) : [],
  );
  return [...included, ...(owner instanceof ruby.ClassNode && owner.superclass ? [owner.superclass] : [])].map(pathOf);
}

function pathOf(node: ruby.Node | null): string {
  if (node instanceof ruby.ConstantPathNode && node.parent) return `${pathOf(node.parent)}::${node.name}`;
  return !node || node.constructor.name.startsWith('Constant') ? nameOf(node) : '?';
}

function isModule(node: ruby.Node): node is ruby.ClassNode | ruby.ModuleNode {
  return node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode;
}
