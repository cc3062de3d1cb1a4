// Characters, escapes and bracket classes, with JavaScript's three ways of ignoring case.

import type { AST } from '@eslint-community/regexpp';
import { ASCII_DIGIT, ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import type { ClassItem, Node } from '../../pattern/tree.js';
import {
  alternationAt,
  bracketNode,
  characterItem,
  complementOf,
  dotNode,
  itemNode,
  namedItem,
  propertyItem,
  rangeItem,
  sequenceAt,
} from '../../syntax/nodes.js';
import { requires } from '../../syntax/releases.js';
import type { TableUse } from '../../syntax/table-use.js';
import { foldByUpperCase } from './case-fold.js';
import { findProperty } from './properties.js';
import { CHANGES } from './releases.js';

export const LINE_TERMINATORS: CharSet = CharSet.of(0x0a, 0x0d, 0x2028, 0x2029);
const SPACE = CharSet.fromText('\t\v\f \u00a0\u1680\u202f\u205f\u3000\ufeff')
  .union(CharSet.range(0x2000, 0x200a))
  .union(LINE_TERMINATORS);
/** `ſ` and the Kelvin sign fold to ASCII letters, which makes them word characters. */
const FOLDED_WORD = ASCII_WORD.union(CharSet.of(0x17f, 0x212a));
const CODE_UNITS = CharSet.range(0, 0xffff);

export type Bracket = AST.CharacterClass | AST.ExpressionCharacterClass;
type Operation = AST.ClassIntersection | AST.ClassSubtraction;
type Member = AST.CharacterClassElement | Operation;

/** What a class, or a part of one, matches. Under `v` that may be strings as well as characters. */
interface Contents {
  set: CharSet;
  /** Those that are not one character long, each by a key that is equal for strings that match alike. */
  strings?: Map<string, AST.StringAlternative>;
  /** It depends on a property of strings, for which rxport has no table. */
  opaque?: boolean;
}

export function spanOf(node: AST.Node): Span {
  return [node.start, node.end];
}

/** Reads under one setting of the flags. */
export class ClassReader {
  readonly caseless: boolean;
  private readonly unicode: boolean;

  constructor(
    readonly flags: string,
    private readonly tables: TableUse,
  ) {
    this.caseless = flags.includes('i');
    this.unicode = flags.includes('u') || flags.includes('v');
  }

  get word(): CharSet {
    return this.caseless && this.unicode ? FOLDED_WORD : ASCII_WORD;
  }

  readSingle(node: AST.Character | AST.CharacterSet): Node {
    if (node.type === 'CharacterSet' && node.kind === 'any') {
      const set = this.negate(this.flags.includes('s') ? CharSet.empty : LINE_TERMINATORS);
      return dotNode(set, spanOf(node), this.caseless);
    }
    const { item, set, opaque } = this.readMember(node);
    return opaque ? stringProperty(node) : itemNode(item, item.kind === 'named' ? set : this.fold(set), this.caseless);
  }

  readBracket(node: Bracket): Node {
    const { items, set, strings, opaque } = this.readContents(node);
    if (opaque) return stringProperty(node);
    const span = spanOf(node);
    if (!strings?.size) return bracketNode(set, span, { items, negated: node.negate, caseless: this.caseless });
    // The longest string goes first, then single characters, then the empty string.
    const sorted = [...strings.values()].sort((a, b) => b.elements.length - a.elements.length);
    const branches = sorted.map((text) =>
      sequenceAt(
        text.elements.map((one) => this.readSingle(one)),
        spanOf(text),
      ),
    );
    if (!set.isEmpty) {
      const spelling = { items: [namedItem(set, span)], negated: false, caseless: this.caseless };
      branches.splice(strings.has('') ? -1 : branches.length, 0, bracketNode(set, span, spelling));
    }
    return alternationAt(branches, span);
  }

  private fold(set: CharSet): CharSet {
    if (!this.caseless) return set;
    return this.unicode ? this.tables.fold(set) : this.tables.fold(set, foldByUpperCase);
  }

  private negate(set: CharSet): CharSet {
    return this.unicode ? complementOf(set) : CODE_UNITS.minus(set);
  }

  private readContents(node: Bracket): Contents & { items: ClassItem[] } {
    const members = (node.type === 'CharacterClass' ? node.elements : [node.expression]).map((one) =>
      this.readMember(one),
    );
    const setsOf = (named: boolean): CharSet[] =>
      members.filter(({ item }) => (item.kind === 'named') === named).map(({ set }) => set);
    const set = CharSet.unionOf([this.fold(CharSet.unionOf(setsOf(false))), ...setsOf(true)]);
    const strings = members.flatMap((member) => (member.strings ? [...member.strings] : []));
    // regexpp overlooks strings in a class that begins with a range.
    if (node.negate && strings.length > 0) throw new PatternError('a negated class cannot hold strings', spanOf(node));
    return {
      items: members.map(({ item }) => item),
      set: node.negate ? this.negate(set) : set,
      strings: strings.length > 0 ? new Map(strings) : undefined,
      opaque: members.some((member) => member.opaque),
    };
  }

  /** The set of a character or a range is not yet folded; that of a named item is. */
  private readMember(node: Member): Contents & { item: ClassItem } {
    const span = spanOf(node);
    if (node.type === 'Character' || node.type === 'CharacterClassRange') {
      const item =
        node.type === 'Character' ? characterItem(node.value, span) : rangeItem(node.min.value, node.max.value, span);
      return { item, set: item.set };
    }
    if (node.type === 'CharacterSet' && node.kind === 'property' && !node.strings) return this.readProperty(node);
    const contents = this.readNamed(node);
    return { ...contents, item: namedItem(contents.set, span) };
  }

  private readNamed(node: Exclude<Member, AST.Character | AST.CharacterClassRange>): Contents {
    switch (node.type) {
      case 'CharacterSet': {
        if (node.kind === 'property') return { set: CharSet.empty, opaque: true };
        const set = node.kind === 'digit' ? ASCII_DIGIT : node.kind === 'space' ? SPACE : this.word;
        return { set: node.negate ? this.negate(set) : set };
      }
      case 'ClassStringDisjunction':
        return this.readStrings(node);
      case 'ClassIntersection':
      case 'ClassSubtraction':
        return this.readOperation(node);
      default:
        return this.readContents(node);
    }
  }

  /** Under `iu`, `\P` negates before case is folded, so `\P{Lu}` matches every letter; under `iv`, after. */
  private readProperty(node: AST.CharacterUnicodePropertyCharacterSet): Contents & { item: ClassItem } {
    const name = node.raw.slice(3, -1);
    requires(CHANGES.properties, spanOf(node));
    const property = findProperty(name);
    if (!property) throw new PatternError(`JavaScript has no Unicode property '${name}'`, spanOf(node));
    const item = propertyItem(this.tables.use(property), node.negate, spanOf(node));
    const foldsFirst = node.negate && this.flags.includes('v');
    return { item, set: foldsFirst ? complementOf(this.fold(property.set)) : this.fold(item.set) };
  }

  private readStrings(node: AST.ClassStringDisjunction): Contents {
    const singles: CharSet[] = [];
    const strings = new Map<string, AST.StringAlternative>();
    for (const text of node.alternatives) {
      const sets = text.elements.map(({ value }) => this.fold(CharSet.of(value)));
      if (sets.length === 1) singles.push(sets[0]);
      else strings.set(sets.map((set) => set.first).join(), text);
    }
    return { set: CharSet.unionOf(singles), strings };
  }

  /** A chain of operations leans to the left without nesting in the text, so it is walked in a loop. */
  private readOperation(node: Operation): Contents {
    const operands: Member[] = [];
    let left: Member = node;
    for (; left.type === node.type; left = (left as Operation).left) operands.push((left as Operation).right);
    const keepsShared = node.type === 'ClassIntersection';
    return [left, ...operands.reverse()]
      .map((operand): Contents => {
        const member = this.readMember(operand);
        return operand.type === 'Character' ? { set: this.fold(member.set) } : member;
      })
      .reduce((a, b) => ({
        set: keepsShared ? a.set.intersect(b.set) : a.set.minus(b.set),
        strings: a.strings && new Map([...a.strings].filter(([key]) => Boolean(b.strings?.has(key)) === keepsShared)),
        opaque: a.opaque || b.opaque,
      }));
  }
}

function stringProperty(node: AST.Node): Node {
  return { type: 'opaque', construct: 'a Unicode property of strings', span: spanOf(node) };
}
