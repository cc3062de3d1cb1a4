// What a Ruby name stands for.
import * as ruby from '@ruby/prism/src/nodes.js';
import { parseRuby } from '../../platform/node/prism.js';
import type { Reading } from '../reading.js';
import { constantMeant } from './ruby-constants.js';
import { ancestors, nameOf, type Visit, walkRuby } from './ruby-tree.js';

const BINDS = /^(?:ConstantWrite|(?:Local|Instance)Variable(?!Read)|BlockLocalVariable|.*ParameterNode$)/;
const CHANGES_RECEIVER =
  /^(?:<<|\[\]=|push|append|prepend|unshift|insert|concat|replace|clear|delete.*|store|update|.*!)$/;

/** A file's names, by where they are bound and where their values are changed in place. */
export class RubyNames {
  private readonly visits = new Map<ruby.Node, Visit>();
  private readonly bindings = new Map<string, Visit[]>();
  private readonly changed = new Set<string>();

  /** By `A::B = …`, `||=` and the like. */
  private readonly reassigned = new Set<string>();
  /** The other files whose nodes have been given out. */
  private readonly others = new Set<RubyNames>();

  constructor(
    visits: readonly Visit[],
    private readonly reading?: Pick<Reading, 'file' | 'project'>,
  ) {
    for (const visit of visits) {
      const { node } = visit;
      this.visits.set(node, visit);
      if (BINDS.test(node.constructor.name) && !this.bindings.get(keyOf(visit))?.push(visit)) {
        this.bindings.set(keyOf(visit), [visit]);
      }
      if (/^Constant.+WriteNode$/.test(node.constructor.name))
        this.reassigned.add(nameOf('target' in node ? (node.target as ruby.Node) : node));
      if (node instanceof ruby.CallNode && CHANGES_RECEIVER.test(node.name)) this.changed.add(nameOf(node.receiver));
    }
  }

  parentOf(node: ruby.Node): ruby.Node | undefined {
    return this.visits.get(node)?.parent?.node;
  }

  scopeOf(node: ruby.Node): ruby.Node | undefined {
    return this.visits.get(node)?.scope;
  }

  /** What the file's one assignment to a name gives it, whether or not that value is changed later. */
  assignedTo(name: ruby.Node): ruby.Node | undefined {
    const [binding, other] = this.bindings.get(keyOf(this.visits.get(name) as Visit)) ?? [];
    return binding && !other && 'value' in binding.node ? (binding.node.value as ruby.Node) : undefined;
  }

  /** What a constant that the file assigns once stands for; with `builds`, also `A::B`, a local, and another file's. */
  valueOf(node: ruby.Node, builds: boolean): ruby.Node | undefined {
    const home = this.visits.has(node) ? this : [...this.others].find(({ visits }) => visits.has(node));
    const isConstant = node instanceof ruby.ConstantReadNode || node instanceof ruby.ConstantPathNode;
    return home?.inFile(node, builds) ?? (home && builds && isConstant ? this.inProject(node, home) : undefined);
  }

  private inProject(node: ruby.Node, home: RubyNames): ruby.Node | undefined {
    const { project, file } = this.reading ?? {};
    if (!project) return undefined;
    const name = nameOf(node);
    const mayAssign = new RegExp(String.raw`${name}\s*(?:=|\|\||\+=|<<|\[|\.)`);
    const holders = project.holding(name).filter(({ input, text }) => input.name !== file && mayAssign.test(text));
    const files = holders.map((each) =>
      project.parsed(each, (text) => new RubyNames([...walkRuby(parseRuby(text.replaceAll('\r\n', '\n')).value)])),
    );
    for (const each of files) this.others.add(each);
    if ([this, ...files].some(({ changed, reassigned }) => changed.has(name) || reassigned.has(name))) return undefined;
    const bindings = [this, ...files].flatMap((each) => each.bindings.get(name) ?? []);
    return (constantMeant(home.visits.get(node) as Visit, bindings)?.node as ruby.ConstantWriteNode | undefined)?.value;
  }

  private inFile(node: ruby.Node, builds: boolean): ruby.Node | undefined {
    const isLocal = node instanceof ruby.LocalVariableReadNode;
    const isPath = node instanceof ruby.ConstantPathNode;
    if (!(node instanceof ruby.ConstantReadNode || (builds && (isLocal || isPath)))) return undefined;
    const use = this.visits.get(node) as Visit;
    const [binding, other] = this.bindings.get(keyOf(use)) ?? [];
    if (!binding || other || (builds && this.changed.has(nameOf(node)))) return undefined;
    // Only an assignment in a body that encloses the use is sure to be the one that is meant.
    const isMeant = isPath
      ? node.parent !== null && nameOf(binding.scope) === nameOf(node.parent)
      : [...ancestors(use)].some((above) => above === binding.parent?.node);
    const isAssignment =
      binding.node instanceof ruby.ConstantWriteNode || binding.node instanceof ruby.LocalVariableWriteNode;
    return isMeant && isAssignment ? (binding.node as ruby.ConstantWriteNode).value : undefined;
  }
}

function keyOf({ node, scope }: Visit): string {
  const isLocal = /Local|Parameter/.test(node.constructor.name);
  return isLocal ? `${nameOf(node)} ${scope?.location.startOffset}` : nameOf(node);
}
