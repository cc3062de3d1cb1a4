// The values of Ruby expressions that are known without running the program.
import * as ruby from '@ruby/prism/src/nodes.js';
import { LIMITS } from '../../pattern/limits.js';
import type { PatternText } from '../../pattern/settings.js';
import { SKIPS, type Skip } from '../skips.js';
import type { RubyNames } from './ruby-names.js';
import { isRegexpClass, positionalArguments } from './ruby-tree.js';
import { joined, joinedBy, type Known, KnownStrings } from './strings.js';

const OPTION_BITS = new Map([
  ['IGNORECASE', 1],
  ['EXTENDED', 2],
  ['MULTILINE', 4],
  ['FIXEDENCODING', 16],
  ['NOENCODING', 32],
]);
const FLAG_BITS = Object.entries({ m: 4, i: 1, x: 2, n: 32 });
const DEEPEST_CONSTANT = 8;
const SPACE_ESCAPES: Readonly<Record<string, string>> = { '\t': 't', '\n': 'n', '\v': 'v', '\f': 'f', '\r': 'r' };

export class RubyValues {
  private readonly strings = new KnownStrings<ruby.Node>();

  /** With `builds` it follows interpolation, unions and local variables too. */
  constructor(
    private readonly names: RubyNames,
    private readonly builds: boolean,
  ) {}

  /** `node` without parentheses and `.freeze`, and with a name that the file assigns once replaced. */
  resolve(node: ruby.Node, depth = 0): ruby.Node {
    const inner = this.unwrap(node);
    return inner && depth < DEEPEST_CONSTANT ? this.resolve(inner, depth + 1) : node;
  }

  /** `undefined` for a node that makes no regexp. */
  regexp(node: ruby.Node): PatternText | Skip | undefined {
    if (node instanceof ruby.RegularExpressionNode || node instanceof ruby.MatchLastLineNode) {
      const { value, encoding, validEncoding } = node.unescaped;
      // Prism's reader takes the flag x of a regexp for the flag of a binary string, and gives a character a byte.
      const isBytes = node.isExtended() && encoding === 'ascii-8bit';
      const pattern = isBytes ? new TextDecoder().decode(Uint8Array.from(value, (byte) => byte.charCodeAt(0))) : value;
      return validEncoding ? withOptionsOf(node, pattern) : SKIPS.encoding;
    }
    if (node instanceof ruby.InterpolatedRegularExpressionNode || node instanceof ruby.InterpolatedMatchLastLineNode) {
      const pattern = this.builds ? this.string(node, true) : undefined;
      return pattern === undefined ? SKIPS.interpolated : withOptionsOf(node, pattern);
    }
    if (!(node instanceof ruby.CallNode) || !isRegexpClass(node.receiver)) return undefined;
    const given = positionalArguments(node);
    if (node.name === 'union') return (this.builds && this.strings.guarded(() => this.union(given))) || SKIPS.dynamic;
    if (node.name !== 'new' && node.name !== 'compile') return undefined;
    const [source, options] = given;
    const pattern = source && this.string(source);
    const flags = this.flags(options);
    if (pattern !== undefined && flags !== undefined) return { pattern, flags };
    return source instanceof ruby.InterpolatedStringNode ? SKIPS.interpolated : SKIPS.dynamic;
  }

  string(expression: ruby.Node, ofRegexp = false): Known {
    const node = this.resolve(expression);
    const isRegexp =
      node instanceof ruby.InterpolatedRegularExpressionNode || node instanceof ruby.InterpolatedMatchLastLineNode;
    if (isRegexp !== ofRegexp) return undefined;
    return this.strings.of(node, () => (isRegexp ? this.concatenated(node.parts) : this.textOf(node)));
  }

  private textOf(node: ruby.Node): Known {
    if (node instanceof ruby.StringNode) return node.unescaped.validEncoding ? node.unescaped.value : undefined;
    const parts = node instanceof ruby.InterpolatedStringNode ? node.parts : operands(node, '+');
    if (parts) return this.concatenated(parts);
    if (!this.builds || !(node instanceof ruby.CallNode) || !node.receiver) return undefined;
    const [first] = positionalArguments(node);
    if (isRegexpClass(node.receiver))
      return first && /^(?:escape|quote)$/.test(node.name) ? escaped(this.string(first)) : undefined;
    if (node.name === 'source') return this.knownRegexp(node.receiver)?.pattern;
    if (node.name === 'to_s') return this.shown(node.receiver);
    const items = node.name === 'join' ? this.items(node.receiver)?.map((item) => this.shown(item)) : undefined;
    return items && joinedBy(first ? this.string(first) : '', items);
  }

  private concatenated(parts: ruby.Node[]): Known {
    return joined(
      parts.map((part) => {
        if (!(part instanceof ruby.EmbeddedStatementsNode)) return this.string(part);
        return this.builds && part.statements?.body.length === 1 ? this.shown(part.statements.body[0]) : undefined;
      }),
    );
  }

  /** What `to_s` gives, as far as it bears on the meaning. */
  private shown(expression: ruby.Node): Known {
    const node = this.resolve(expression);
    if (node instanceof ruby.IntegerNode) return String(node.value);
    if (node instanceof ruby.SymbolNode) return node.unescaped.value;
    const regexp = this.knownRegexp(node);
    if (!regexp) return this.string(node);
    const { pattern, flags } = regexp;
    // Bytes beyond ASCII would change the encoding of whatever holds it.
    if (flags.includes('n') && /\\(?:x[89a-f]|[23]\d\d)/i.test(pattern)) return undefined;
    const [on, off] = [true, false].map((isOn) => [...'mix'].filter((flag) => flags.includes(flag) === isOn).join(''));
    return `(?${on}${off && `-${off}`}:${pattern})`;
  }

  private knownRegexp(expression: ruby.Node): PatternText | undefined {
    const regexp = this.regexp(this.resolve(expression));
    return regexp && 'pattern' in regexp ? regexp : undefined;
  }

  private union(given: ruby.Node[]): PatternText | undefined {
    const items = (given.length === 1 && this.items(given[0])) || this.spread(given);
    const only = items?.length === 1 && this.knownRegexp(items[0]);
    if (!items || only) return only || undefined;
    const branches = items.map((item) => (this.knownRegexp(item) ? this.shown(item) : escaped(this.shown(item))));
    const pattern = items.length === 0 ? '(?!)' : joinedBy('|', branches);
    return pattern === undefined ? undefined : { pattern, flags: '' };
  }

  /** The elements of an array, or the keys or values of a hash. */
  private items(expression: ruby.Node): ruby.Node[] | undefined {
    const node = this.resolve(expression);
    if (node instanceof ruby.ArrayNode) return this.strings.guarded(() => this.spread(node.elements));
    if (!(node instanceof ruby.CallNode) || !node.receiver || !/^(?:keys|values)$/.test(node.name)) return undefined;
    const hash = this.resolve(node.receiver);
    if (!(hash instanceof ruby.HashNode) || !hash.elements.every((each) => each instanceof ruby.AssocNode))
      return undefined;
    return hash.elements.map((pair) => (node.name === 'keys' ? pair.key : pair.value));
  }

  private spread(nodes: ruby.Node[]): ruby.Node[] | undefined {
    const all: ruby.Node[] = [];
    for (const node of nodes) {
      const items = node instanceof ruby.SplatNode ? node.expression && this.items(node.expression) : [node];
      if (!items || all.length > LIMITS.patternLength) return undefined;
      for (const item of items) all.push(item);
    }
    return all;
  }

  /** The flags that the second argument of `Regexp.new` stands for. */
  private flags(expression: ruby.Node | undefined): Known {
    const node = expression && this.resolve(expression);
    if (!node || node instanceof ruby.NilNode || node instanceof ruby.FalseNode) return '';
    if (node instanceof ruby.TrueNode) return 'i';
    const bits = this.bits(node);
    if (bits === undefined) return this.string(node);
    return FLAG_BITS.map(([flag, bit]) => (bits & bit ? flag : '')).join('');
  }

  private bits(node: ruby.Node): number | undefined {
    if (node instanceof ruby.IntegerNode) return Number(node.value);
    if (node instanceof ruby.ConstantPathNode && isRegexpClass(node.parent)) return OPTION_BITS.get(node.name ?? '');
    const [left, right] = (operands(node, '|') ?? []).map((operand) => this.bits(operand));
    return left === undefined || right === undefined ? undefined : left | right;
  }

  private unwrap(node: ruby.Node): ruby.Node | null | undefined {
    if (node instanceof ruby.CallNode && node.name === 'freeze') return node.receiver;
    if (node instanceof ruby.ParenthesesNode && node.body instanceof ruby.StatementsNode) {
      return node.body.body.length === 1 ? node.body.body[0] : undefined;
    }
    return this.names.valueOf(node, this.builds);
  }
}

type Options = Pick<
  ruby.RegularExpressionNode,
  `is${'EucJp' | 'Windows31j' | 'MultiLine' | 'IgnoreCase' | 'Extended' | 'Ascii8bit'}`
>;

function withOptionsOf(node: Options, pattern: string): PatternText | Skip {
  if (node.isEucJp() || node.isWindows31j()) return SKIPS.encoding;
  const letters = { m: node.isMultiLine(), i: node.isIgnoreCase(), x: node.isExtended(), n: node.isAscii8bit() };
  return { pattern, flags: Object.entries(letters).reduce((all, [letter, isSet]) => (isSet ? all + letter : all), '') };
}

function escaped(text: Known): Known {
  return text?.replace(/[[\]{}()|\-*.\\?+^$# \t-\r]/g, (special) => `\\${SPACE_ESCAPES[special] ?? special}`);
}

function operands(node: ruby.Node, operator: string): ruby.Node[] | undefined {
  if (!(node instanceof ruby.CallNode) || node.name !== operator || !node.receiver) return undefined;
  return node.arguments_?.arguments_.length === 1 ? [node.receiver, node.arguments_.arguments_[0]] : undefined;
}
