// Patterns in Java: `Pattern`, the methods of `String` that accept one, and Bean Validation's `@Pattern`.
import { guess, textUsed } from '../certainty.js';
import { SKIPS } from '../skips.js';
import { codePoint, unescaped } from './escapes.js';
import { JavaTypes } from './java-types.js';
import { argumentsOf, field, type Node, namesIn, parts } from './nodes.js';
import { formatted, JAVA_FLAGS, joined, joinedBy, type Known, replaced } from './strings.js';
import { flagLetters, type SourceFile, scannerOf, type Use } from './syntax-tree.js';
import { JAVA_TRACING, javaRuns } from './typed-flows.js';

/** With how many arguments they are `String`'s, rather than `Matcher`'s or a library's. */
const STRING_METHODS = new Map([
  ['matches', [1]],
  ['replaceAll', [2]],
  ['replaceFirst', [2]],
  ['split', [1, 2]],
]);
const PATTERN_CLASS = /^(?:[a-z]\w*\.)*Pattern$/;
const CONSTRAINTS = /^(?:javax|jakarta)\.validation\.constraints(?:\.Pattern|\.Email)?$/;

const RE2J = guess('it is for RE2/J, and is read as RE2 would');
const NO_IMPORT = guess('no import shows which Pattern this is');
const NO_STRING = guess('no declaration shows that the receiver is a String');
const NO_SCANNER = guess('the receiver is taken for a Scanner');
const SCANNER_USE: Use = { from: 'java', flags: '', calls: ['offset'], doubt: NO_SCANNER, edition: 2 };
const IN_MESSAGE = textUsed("the constraint's message may show its text");

const named = (node: Node) => namesIn(field(node, 'name'));

export const scanJava = scannerOf({
  kind: 'java',
  title: 'Java',
  grammar: 'java',
  scopes: [
    ...['class_body', 'interface_body', 'enum_body', 'record_declaration', 'method_declaration'],
    ...['constructor_declaration', 'lambda_expression', 'block', 'for_statement', 'enhanced_for_statement'],
  ],
  bindings: {
    variable_declarator: (node) => named(node).map(({ name }) => ({ name, value: field(node, 'value') })),
    formal_parameter: named,
    enhanced_for_statement: named,
    instanceof_expression: named,
    resource: named,
    catch_formal_parameter: named,
    type_pattern: (node) => namesIn(node.lastChild ?? undefined),
    record_pattern_component: (node) => namesIn(node.lastChild ?? undefined),
    lambda_expression: (node) =>
      namesIn(field(node, 'parameters')).filter(({ name }) => name.parent?.type !== 'formal_parameter'),
    assignment_expression: (node) => namesIn(field(node, 'left'), true),
  },
  strings: {
    string_literal: ({ text }) => literal(text),
    identifier: (node, file) => file.string(file.valueOf(node)),
    field_access(node, file) {
      const classes = file.all('class_declaration', 'interface_declaration');
      const owner = classes.find((each) => field(each, 'name')?.text === field(node, 'object')?.text);
      const inside = field(owner, 'body')?.lastChild;
      return inside ? file.string(file.valueOf(inside, field(node, 'field')?.text)) : undefined;
    },
    binary_expression(node, file) {
      // A number or a character is text only beside a string.
      const operands = parts(node);
      const isText = field(node, 'operator')?.text === '+' && operands.some((each) => file.string(each) !== undefined);
      return isText ? joined(operands.map((each) => shown(each, file))) : undefined;
    },
    method_invocation(node, file) {
      const callee = `${field(node, 'object')?.text}.${field(node, 'name')?.text}`;
      const [first, ...rest] = argumentsOf(node).map((each) => shown(each, file));
      if (callee === 'Pattern.quote') return joined(['\\Q', first?.replaceAll('\\E', '\\E\\\\E\\Q'), '\\E']);
      if (callee === 'String.join') return joinedBy(first, rest);
      return callee === 'String.format' ? formatted(first, rest) : undefined;
    },
  },
  tracing: JAVA_TRACING,
  find(file) {
    const types = new JavaTypes(file);
    for (const call of file.all('method_invocation')) addCall(call, types, file);
    for (const annotation of file.all('annotation')) {
      if (/(?:^|\.)(?:Pattern|Email)$/.test(field(annotation, 'name')?.text ?? ''))
        addConstraint(annotation, types, file);
    }
  },
});

function addCall(call: Node, types: JavaTypes, file: SourceFile): void {
  const method = field(call, 'name')?.text ?? '';
  const receiver = field(call, 'object');
  const given = argumentsOf(call);
  const [source, options] = given;
  if (source && method === 'useDelimiter' && !/\bPattern\./.test((file.valueOf(source) ?? source).text)) {
    file.add(source, file.string(source), SCANNER_USE);
  }
  if (!source || !(method === 'compile' || STRING_METHODS.has(method))) return;
  const owner = receiver ? receiver.text : types.qualified(method, PATTERN_CLASS)?.replace(/\.?\w+$/, '');
  const pattern = file.string(source);
  const isWhole = method === 'matches' || (method === 'compile' && isOnlyMatchedWhole(call, file));
  const direct = javaRuns(call);
  const use = { ...(isWhole && { mode: 'full' as const }), ...(direct ? { calls: direct } : { made: call }) };
  if (owner && PATTERN_CLASS.test(owner)) {
    if (method === 'compile' && /\bLITERAL\b/.test(options?.text ?? '')) return;
    const flags = method === 'compile' ? flagLetters(options, file, flagLetter) : '';
    const origin = types.qualified(owner, /^(?:java\.util\.regex|com\.google\.re2j)$/);
    const isRe2j = origin === 'com.google.re2j.Pattern';
    const isOther = origin && !isRe2j && origin !== 'java.util.regex.Pattern';
    const doubt = isRe2j ? RE2J : origin ? undefined : NO_IMPORT;
    file.add(source, isOther ? SKIPS.otherEngine : pattern, { from: isRe2j ? 're2' : 'java', flags, doubt, ...use });
  } else if (receiver && STRING_METHODS.get(method)?.includes(given.length)) {
    const isString = file.string(receiver) !== undefined || types.isString(receiver);
    // A constant of another file is more often a `Pattern` or a splitter.
    if (isString === false || (!isString && (pattern === undefined || /^[A-Z]\w*$/.test(receiver.text)))) return;
    file.add(source, pattern, { from: 'java', flags: '', doubt: isString ? undefined : NO_STRING, ...use });
  }
}

function isOnlyMatchedWhole(compiled: Node, file: SourceFile): boolean {
  const methodOn = (use: Node) => field(use.parent, 'name')?.text;
  const methods = file.usesOf(compiled).flatMap((use) => {
    return use.parent && methodOn(use) === 'matcher' ? file.usesOf(use.parent).map(methodOn) : [methodOn(use)];
  });
  const isWhole = (method: Known) => method === 'matches' || method === 'asMatchPredicate';
  return (
    methods.some(isWhole) && methods.every((method) => isWhole(method) || /^(?:group|start|end)/.test(method ?? ''))
  );
}

function addConstraint(annotation: Node, types: JavaTypes, file: SourceFile): void {
  const pairs = new Map(argumentsOf(annotation).map((pair) => [field(pair, 'key')?.text, field(pair, 'value')]));
  const [source, options, message] = ['regexp', 'flags', 'message'].map((key) => pairs.get(key));
  const names = options?.type === 'element_value_array_initializer' ? parts(options) : [options ?? []].flat();
  const flags = joined(names.map(flagLetter));
  const isKnown = CONSTRAINTS.test(types.qualified(field(annotation, 'name')?.text ?? '', CONSTRAINTS) ?? '');
  // The default message has `{regexp}`, as may one that comes from a bundle.
  const doubt = !isKnown ? NO_IMPORT : (file.string(message)?.includes('{') ?? true) ? IN_MESSAGE : undefined;
  const edition = field(annotation, 'name')?.text.endsWith('Email') ? 2 : undefined;
  if (source)
    file.add(source, file.string(source), { from: 'java', flags, mode: 'full', calls: ['full'], doubt, edition });
}

function flagLetter({ text }: Node): Known {
  return JAVA_FLAGS.get(text.slice(text.lastIndexOf('.') + 1));
}

function shown(node: Node, file: SourceFile): Known {
  const { type, text } = file.valueOf(node) ?? node;
  if (type === 'character_literal') return literal(text);
  return /^(?:0|[1-9]\d*)$/.test(text) ? text : file.string(node);
}

function literal(quoted: string): Known {
  // The compiler resolves `\uXXXX` before it sees any other escape.
  const text = replaced(quoted, /\\\\|\\u+(\w{4})/g, (whole, digits) => (digits ? codePoint(digits) : whole));
  const body = text?.startsWith('"""') ? withoutIndent(text.slice(text.indexOf('\n') + 1, -3)) : text?.slice(1, -1);
  return unescaped(body, 'java');
}

/** The line of a text block's closing quotes counts even if it is blank. */
function withoutIndent(block: string): string {
  const lines = block.split('\n');
  const counted = lines.filter((line, index) => line.trim() !== '' || index === lines.length - 1);
  const indent = counted.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
