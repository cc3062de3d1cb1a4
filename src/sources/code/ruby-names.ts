// What a Ruby name stands for.
import * as ruby from '@ruby/prism/src/nodes.js';
import { append } from '../../pattern/maps.js';
import { parseRuby } from '../../platform/node/prism.js';
import type { Reading } from '../reading.js';
import { constantMeant } from './ruby-constants.js';
import { ancestors, nameOf, parentOf, scopeOf, walkRuby } from './ruby-tree.js';

const BINDS = /^(?:ConstantWrite|(?:Local|Instance)Variable(?!Read)|BlockLocalVariable|.*ParameterNode$)/;
const CHANGES_RECEIVER =
  /^(?:<<|\[\]=|push|append|prepend|unshift|insert|concat|replace|clear|delete.*|store|update|.*!)$/;

/** A file's names, by where they are bound and where their values are changed in place. */
export class RubyNames {
  readonly nodes: ReadonlySet<ruby.Node>;
  private readonly bindings = new Map<string, ruby.Node[]>();
  private readonly changed = new Set<string>();
  /** By `A::B = …`, `||=` and the like. */
  private readonly reassigned = new Set<string>();
  /** The other files whose nodes have been given out. */
  private readonly others = new Set<RubyNames>();

  constructor(
    root: ruby.Node,
    private readonly reading?: Pick<Reading, 'file' | 'project'>,
  ) {
    this.nodes = new Set(walkRuby(root));
    for (const node of this.nodes) {
      if (BINDS.test(node.constructor.name)) append(this.bindings, keyOf(node), node);
      if (/^Constant.+WriteNode$/.test(node.constructor.name))
        this.reassigned.add(nameOf('target' in node ? (node.target as ruby.Node) : node));
      if (node instanceof ruby.CallNode && CHANGES_RECEIVER.test(node.name)) this.changed.add(nameOf(node.receiver));
    }
  }

  /** What the file's one assignment to a name gives it, whether or not that value is changed later. */
  assignedTo(name: ruby.Node): ruby.Node | undefined {
    const [binding, other] = this.bindings.get(keyOf(name)) ?? [];
    return binding && !other && 'value' in binding ? (binding.value as ruby.Node) : undefined;
  }

  /** What a constant that the file assigns once stands for; with `builds`, also `A::B`, a local, and another file's. */
  valueOf(node: ruby.Node, builds: boolean): ruby.Node | undefined {
    const home = this.nodes.has(node) ? this : [...this.others].find(({ nodes }) => nodes.has(node));
    const isConstant = node instanceof ruby.ConstantReadNode || node instanceof ruby.ConstantPathNode;
    return home?.inFile(node, builds) ?? (builds && isConstant ? this.inProject(node) : undefined);
  }

  private inProject(node: ruby.Node): ruby.Node | undefined {
    const { project, file } = this.reading ?? {};
    if (!project) return undefined;
    const name = nameOf(node);
    const mayAssign = new RegExp(String.raw`${name}\s*(?:=|\|\||\+=|<<|\[|\.)`);
    const holders = project.holding(name).filter(({ input, text }) => input.name !== file && mayAssign.test(text));
    const files = holders.map((each) =>
      project.parsed(each, (text) => new RubyNames(parseRuby(text.replaceAll('\r\n', '\n')).value)),
    );
    for (const each of files) this.others.add(each);
    if ([this, ...files].some(({ changed, reassigned }) => changed.has(name) || reassigned.has(name))) return undefined;
    const bindings = [this, ...files].flatMap((each) => each.bindings.get(name) ?? []);
    return (constantMeant(node, bindings) as ruby.ConstantWriteNode | undefined)?.value;
  }

  private inFile(node: ruby.Node, builds: boolean): ruby.Node | undefined {
    const isLocal = node instanceof ruby.LocalVariableReadNode;
    const isPath = node instanceof ruby.ConstantPathNode;
    if (!(node instanceof ruby.ConstantReadNode || (builds && (isLocal || isPath)))) return undefined;
    const [binding, other] = this.bindings.get(keyOf(node)) ?? [];
    if (!binding || other || (builds && this.changed.has(nameOf(node)))) return undefined;
    // Only an assignment in a body that encloses the use is sure to be the one that is meant.
    const isMeant = isPath
      ? node.parent !== null && nameOf(scopeOf(binding)) === nameOf(node.parent)
      : [...ancestors(node)].includes(parentOf(binding) as ruby.Node);
    const isAssignment = binding instanceof ruby.ConstantWriteNode || binding instanceof ruby.LocalVariableWriteNode;
    return isMeant && isAssignment ? binding.value : undefined;
  }
}

function keyOf(node: ruby.Node): string {
  const isLocal = /Local|Parameter/.test(node.constructor.name);
  return isLocal ? `${nameOf(node)} ${scopeOf(node)?.location.startOffset}` : nameOf(node);
}
