// Turns a tree into tokens under one choice of options, with as few parentheses as will do.
import { type Assertion, defineAssertion } from '../../pattern/assertions.js';
import { ANY, ahead, alternation, behind, chars, sequence } from '../../pattern/build.js';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import { lengthRange } from '../../pattern/measure.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Atomic, Chars, Look, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import type { Feature } from '../spellings.js';
import { spellAssertion } from './assertions.js';
import { spellCharacters } from './characters.js';
import { type Context, sourceText, withCase } from './context.js';
import { opening, type Token } from './groups.js';

/** The target has no way to write this node. */
export class Unwritable {
  constructor(readonly node: Node) {}
}

/** Where a node stands, from the loosest place to the tightest. */
type Place = 'branch' | 'item' | 'operand';

/** Whether a part needs case ignored, needs it heeded, has parts of both kinds, or does not care. */
type CaseNeed = 'ignored' | 'heeded' | 'mixed' | 'either';

export class Printer {
  readonly tokens: Token[] = [];
  /** It had to switch an option for a part of the pattern, or spell an assertion out. */
  clumsy = false;
  private addedGroups = 0;
  private readonly caseNeeds = new Map<Node, CaseNeed>();

  constructor(
    private context: Context,
    private readonly mayIgnoreCase: boolean,
  ) {}

  print(node: Node, place: Place): void {
    if (this.needsOtherCase(node)) this.underOtherCase(node);
    else if (node.type === 'look' && this.needsSplitting(node)) this.print(oneLookForEachBranch(node), place);
    else if (node.type === 'sequence') this.sequence(node.items, place);
    else if (node.type === 'alternation') this.alternation(node.branches, place);
    else if (node.type === 'repeat') this.groupedIf(place === 'operand', () => this.repeat(node));
    else if (node.type === 'chars') this.characters(node, place);
    else if (node.type === 'atomic') this.atomic(node, place);
    else if (node.type === 'anchor' || node.type === 'line' || node.type === 'boundary') this.assertion(node, place);
    else this.groupedIf(place === 'operand' && (node.type === 'look' || node.type === 'keep'), () => this.other(node));
  }

  private other(node: Node): void {
    if (node.type === 'capture') {
      this.enclosed(opening(node), node.body);
    } else if (node.type === 'look' && this.has('look')) {
      this.enclosed(`(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}`, node.body);
    } else if (node.type === 'absence' && this.has('absence')) {
      this.enclosed('(?~', node.body);
    } else if (node.type === 'conditional' && this.has('conditional') && node.groups.length === 1) {
      this.tokens.push(node);
      this.print(node.yes, 'item');
      this.tokens.push('|');
      this.print(node.no, 'item');
      this.tokens.push(')');
    } else if (node.type === 'backreference' && this.has('backreference') && node.groups.length === 1) {
      if (node.caseless !== this.context.options.ignoreCase) throw new Unwritable(node);
      this.tokens.push(node);
    } else if (node.type === 'call' && this.has('call')) {
      this.tokens.push(node);
    } else if (node.type === 'keep' && this.has('keep')) {
      this.tokens.push('\\K');
    } else if (node.type === 'opaque' && node.construct === 'grapheme' && this.has('grapheme')) {
      this.tokens.push('\\X');
    } else {
      throw new Unwritable(node);
    }
  }

  private sequence(items: readonly Node[], place: Place): void {
    if (items.length === 1) {
      this.print(items[0], place);
      return;
    }
    this.groupedIf(place === 'operand', () => {
      for (let start = 0; start < items.length; start++) {
        const end = this.endOfOtherCase(items, start);
        if (end > start) this.underOtherCase({ type: 'sequence', items: items.slice(start, end + 1) });
        else this.print(items[start], 'item');
        start = end;
      }
    });
  }

  private alternation(branches: readonly Node[], place: Place): void {
    this.groupedIf(place !== 'branch', () => {
      for (const [index, branch] of branches.entries()) {
        if (index > 0) this.tokens.push('|');
        this.print(branch, 'branch');
      }
    });
  }

  private repeat(node: Repeat): void {
    const lazy = node.lazy && node.min !== node.max;
    if (lazy && !this.has('lazy')) throw new Unwritable(node);
    this.print(node.body, 'operand');
    const { min, max } = node;
    const braces = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
    const symbol = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' }[braces];
    const hasBraces = this.context.syntax.maxRepeat > 1;
    const authorUsedBraces = hasBraces && sourceText(node, this.context)?.endsWith(braces + (lazy ? '?' : ''));
    this.tokens.push((symbol && !authorUsedBraces ? symbol : braces) + (lazy ? '?' : ''));
  }

  private characters(node: Chars, place: Place): void {
    const text = spellCharacters(node, this.context);
    const { alphabet, options, syntax } = this.context;
    if (text !== undefined) {
      this.tokens.push(text);
    } else if (!node.set.overlaps(alphabet)) {
      this.groupedIf(place === 'operand', () => this.tokens.push(syntax.never));
    } else if (syntax.posixBrackets && options.multiline && node.set.has(0x0a) && node.set.size > 1) {
      // Under REG_NEWLINE neither a dot nor a negated bracket matches a newline.
      this.alternation([chars(node.set.minus(NEWLINE)), chars(NEWLINE)], place);
    } else {
      throw new Unwritable(node);
    }
  }

  private atomic(node: Atomic, place: Place): void {
    if (this.has('atomic')) {
      this.enclosed('(?>', node.body);
    } else if (this.has('look') && this.has('backreference')) {
      // A lookahead never gives back what it consumed, and the backreference then consumes just that.
      const index = -++this.addedGroups;
      const again: Node = { type: 'backreference', groups: [index], caseless: this.context.options.ignoreCase };
      this.sequence([ahead({ type: 'capture', index, body: node.body }), again], place);
    } else {
      throw new Unwritable(node);
    }
  }

  private assertion(node: Assertion, place: Place): void {
    const text = spellAssertion(node, this.context);
    this.clumsy ||= text === undefined || text.startsWith('(');
    if (text !== undefined) {
      this.groupedIf(place === 'operand', () => this.tokens.push(text));
      return;
    }
    if (!this.has('look')) throw new Unwritable(node);
    const plain = withinAlphabet(node, this.context.alphabet) as Assertion;
    if (plain.type !== 'anchor' || plain.kind === 'finalNewline') this.print(defineAssertion(plain), place);
    else this.print(plain.kind === 'textEnd' ? ahead(ANY, true) : behind(ANY, true), place);
  }

  private needsSplitting({ behind, body }: Look): boolean {
    if (!behind || !this.context.syntax.oneLookbehindLength || body.type !== 'alternation') return false;
    const { min, max } = lengthRange(body);
    return min !== max;
  }

  private needsOtherCase(node: Node): boolean {
    const { syntax, options } = this.context;
    return Boolean(syntax.scopedCase) && this.caseNeed(node) === (options.ignoreCase ? 'heeded' : 'ignored');
  }

  /** The last item of a run from `start` that one `(?i:…)` or `(?-i:…)` can hold. */
  private endOfOtherCase(items: readonly Node[], start: number): number {
    let end = start;
    if (!this.needsOtherCase(items[start])) return end;
    for (let index = start + 1; index < items.length; index++) {
      if (this.needsOtherCase(items[index])) end = index;
      else if (this.caseNeed(items[index]) !== 'either') break;
    }
    return end;
  }

  private underOtherCase(node: Node): void {
    const outer = this.context;
    this.clumsy = true;
    this.context = withCase(outer, !outer.options.ignoreCase);
    this.enclosed(outer.options.ignoreCase ? '(?-i:' : '(?i:', node);
    this.context = outer;
  }

  private caseNeed(node: Node): CaseNeed {
    let need = this.caseNeeds.get(node);
    if (need === undefined) {
      need = this.measureCaseNeed(node);
      this.caseNeeds.set(node, need);
    }
    return need;
  }

  private measureCaseNeed(node: Node): CaseNeed {
    if (node.type === 'backreference') return node.caseless ? 'ignored' : 'heeded';
    if (node.type === 'chars') {
      if (!this.mayIgnoreCase) return 'either';
      if (spellCharacters(node, withCase(this.context, true)) === undefined) return 'heeded';
      return isFolded(node, this.context.alphabet) ? 'ignored' : 'either';
    }
    const needs = new Set(childrenOf(node).map((child) => this.caseNeed(child)));
    needs.delete('either');
    return needs.size > 1 ? 'mixed' : ([...needs][0] ?? 'either');
  }

  private groupedIf(condition: boolean, print: () => void): void {
    if (condition)
      this.tokens.push(this.context.syntax.allGroupsCapture ? { type: 'open', group: -++this.addedGroups } : '(?:');
    print();
    if (condition) this.tokens.push(')');
  }

  private enclosed(open: Token, body: Node): void {
    this.tokens.push(open);
    this.print(body, 'branch');
    this.tokens.push(')');
  }

  private has(feature: Feature): boolean {
    return this.context.syntax.features.includes(feature);
  }
}

/** `(?<=a|bc)` is `(?:(?<=a)|(?<=bc))`, and `(?<!a|bc)` is `(?<!a)(?<!bc)`. */
function oneLookForEachBranch({ body, negated }: Look): Node {
  const looks = childrenOf(body).map((branch) =>
    !negated && lengthRange(branch).max === 0 ? branch : behind(branch, negated),
  );
  return negated ? sequence(looks) : alternation(looks);
}

/** Whether ignoring case gave the node characters that its author did not write. */
export function isFolded({ set, spelling }: Chars, alphabet: CharSet): boolean {
  if (!spelling?.caseless || spelling.form === 'dot') return false;
  const written = CharSet.unionOf(spelling.items.map((item) => item.set));
  return !set.equalsWithin(spelling.negated ? written.complement() : written, alphabet);
}
