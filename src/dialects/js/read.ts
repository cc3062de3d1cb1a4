// JavaScript's RegExp: the legacy syntax on UTF-16 units, and `u` and `v` on code points.

import type { AST } from '@eslint-community/regexpp';
import { PatternError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { entryOf } from '../../pattern/maps.js';
import type { MatchRules, Node, Pattern } from '../../pattern/tree.js';
import { usualRules } from '../../syntax/dialect.js';
import { alternationAt, sequenceAt } from '../../syntax/nodes.js';
import { requires } from '../../syntax/releases.js';
import { TableUse } from '../../syntax/table-use.js';
import { findCaveats } from './caveats.js';
import { ClassReader, LINE_TERMINATORS, spanOf } from './classes.js';
import { parse } from './parse.js';
import { CHANGES } from './releases.js';

const POINT_RULES: MatchRules = { ...usualRules('ecmascript'), resetsCaptures: true, unsetBackreference: 'empty' };
const UNIT_RULES: MatchRules = { ...POINT_RULES, unit: 'codeUnit' };

/** V8 reads a count from here on as no bound at all. */
const UNBOUNDED_COUNT = 2 ** 31 - 1;
const MAX_GROUPS = 2 ** 15 - 1;

const CALL_FLAGS: Readonly<Record<string, string>> = {
  g: "the flag g is not carried over: to find every match, use the target's call for that",
  d: 'the flag d is not carried over: it only adds the offsets of groups to a result',
};

export function readJs(source: string, flags: string): Pattern {
  const syntax = parse(source, flags);
  const reader = new JsReader(flags);
  const body = reader.readAlternatives(syntax.alternatives);
  const root = flags.includes('y')
    ? sequenceAt([{ type: 'anchor', kind: 'searchStart', span: [0, 0] }, body], [0, source.length])
    : body;
  const findings = [...flags]
    .filter((flag) => flag in CALL_FLAGS)
    .map((flag): Finding => ({ code: 'flag-not-carried', severity: 'note', message: CALL_FLAGS[flag] }));
  const rules = /[uv]/.test(flags) ? POINT_RULES : UNIT_RULES;
  const { groupCount, tables } = reader;
  const caveats = findCaveats(root, syntax, flags);
  return { source, flags, root, groupCount, rules, caveats, drift: tables.drift, findings };
}

class JsReader {
  readonly tables = new TableUse();
  groupCount = 0;
  private classes: ClassReader;
  private readonly groupsByName = new Map<string, number[]>();

  constructor(flags: string) {
    this.classes = new ClassReader(flags, this.tables);
  }

  readAlternatives(alternatives: readonly AST.Alternative[]): Node {
    const branches = alternatives.map((branch) =>
      sequenceAt(
        branch.elements.map((element) => this.readElement(element)),
        spanOf(branch),
      ),
    );
    return alternationAt(branches, [alternatives[0].start, alternatives[alternatives.length - 1].end]);
  }

  private readElement(node: AST.Element): Node {
    switch (node.type) {
      case 'Character':
      case 'CharacterSet':
        return this.classes.readSingle(node);
      case 'CharacterClass':
      case 'ExpressionCharacterClass':
        return this.classes.readBracket(node);
      case 'Quantifier': {
        const min = Math.min(node.min, UNBOUNDED_COUNT);
        const max = node.max >= UNBOUNDED_COUNT ? Infinity : node.max;
        return {
          type: 'repeat',
          body: this.readElement(node.element),
          min,
          max,
          lazy: !node.greedy,
          span: spanOf(node),
        };
      }
      case 'Group':
        return node.modifiers ? this.readModified(node, node.modifiers) : this.readAlternatives(node.alternatives);
      case 'CapturingGroup':
        return this.readCapture(node);
      case 'Backreference': {
        const groups = typeof node.ref === 'number' ? [node.ref] : this.groupsNamed(node.ref);
        return { type: 'backreference', groups, caseless: this.classes.caseless, span: spanOf(node) };
      }
      case 'Assertion':
        return this.readAssertion(node);
    }
  }

  private readModified(node: AST.Group, modifiers: AST.Modifiers): Node {
    requires(CHANGES.modifiers, [node.start, modifiers.end + 1]);
    const outer = this.classes;
    const flags = [...(outer.flags + modifiers.add.raw)].filter((flag) => !modifiers.remove?.raw.includes(flag));
    this.classes = new ClassReader(flags.join(''), this.tables);
    const body = this.readAlternatives(node.alternatives);
    this.classes = outer;
    return body;
  }

  private readCapture(node: AST.CapturingGroup): Node {
    const { name } = node;
    const span = spanOf(node);
    const index = ++this.groupCount;
    if (index > MAX_GROUPS) throw new PatternError(`JavaScript allows no more than ${MAX_GROUPS} groups`, span);
    if (name !== null) {
      requires(CHANGES.names, span);
      if (this.groupsNamed(name).push(index) > 1) requires(CHANGES.sharedNames, span);
    }
    return { type: 'capture', body: this.readAlternatives(node.alternatives), index, ...(name && { name }), span };
  }

  /** A reference may come before its group, so it holds the list that the groups of that name are added to. */
  private groupsNamed(name: string): number[] {
    return entryOf(this.groupsByName, name, () => []);
  }

  private readAssertion(node: AST.Assertion): Node {
    const span = spanOf(node);
    switch (node.kind) {
      case 'word':
        return { type: 'boundary', kind: node.negate ? 'none' : 'any', word: this.classes.word, span };
      case 'lookahead':
      case 'lookbehind': {
        if (node.kind === 'lookbehind') requires(CHANGES.lookbehind, span);
        const body = this.readAlternatives(node.alternatives);
        return { type: 'look', body, behind: node.kind === 'lookbehind', negated: node.negate, span };
      }
      default:
        if (this.classes.flags.includes('m'))
          return { type: 'line', edge: node.kind, terminators: LINE_TERMINATORS, span };
        return { type: 'anchor', kind: node.kind === 'start' ? 'textStart' : 'textEnd', span };
    }
  }
}
