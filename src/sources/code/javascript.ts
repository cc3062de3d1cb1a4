// Regexps in JavaScript, TypeScript and JSX: literals, `RegExp` of what is built from constants, and strings given to `match`.
import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { File, Node, Program, SourceLocation } from '@babel/types';
import { lazily } from '../../pattern/memo.js';
import type { PatternText } from '../../pattern/settings.js';
import { guess } from '../certainty.js';
import type { ReadKind } from '../kinds.js';
import { type Found, type Read, Reading } from '../reading.js';
import { looksLikePattern, type Skip } from '../skips.js';
import { JavaScriptFlows } from './javascript-flows.js';
import { JavaScriptModules } from './javascript-modules.js';
import { declaredBy, isInvocation, isMember, isNamed, keyOf, walkJavaScript } from './javascript-tree.js';
import { JavaScriptValues } from './javascript-values.js';

// Finding patterns needs the shape of a program, not its validity.
const LENIENT: ParserOptions = {
  sourceType: 'unambiguous',
  errorRecovery: true,
  attachComment: false,
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowReturnOutsideFunction: true,
};
const PROPOSALS: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', 'exportDefaultFrom'];
const MATCH_METHODS = ['match', 'matchAll', 'search'];
const LONGEST_INDENT = 200;
const OWN_CLASS = guess('the file binds the name `RegExp` itself');
const ANY_RECEIVER = guess('this method compiles a string only if its receiver is a string, which is not known');

export const scanJavaScript: Read = (text, { read }, reading) => scan(text, [['jsx'], ['jsx', 'flow']], read, reading);

// `<T>x` is a cast in one syntax and a tag in the other.
export const scanTypeScript: Read = (text, { read }, reading) => {
  const syntaxes: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  scan(text, reading.file.endsWith('x') ? syntaxes.reverse() : syntaxes, read, reading);
};

function scan(text: string, syntaxes: ParserPlugin[][], read: ReadKind[] | undefined, reading: Reading): void {
  reading.language = 'js';
  const file = parseAsAny(text, syntaxes, reading);
  if (!file) return;
  for (const { value, start = 0, loc } of file.comments ?? []) {
    const { start: first, end: last } = loc as SourceLocation;
    const trailing = /[^\s{]/.test(text.slice(start - Math.min(first.column, LONGEST_INDENT), start));
    reading.comments.push({ line: first.line, endLine: last.line, text: value.replace(/^[\s*]+/, ''), trailing });
  }
  const builds = Boolean(read?.includes('built'));
  const modules = reading.project && new JavaScriptModules(file.program, reading.file, reading.project, parseOther);
  const built = new JavaScriptValues(file.program, true, modules);
  const values = builds ? built : new JavaScriptValues(file.program, false);
  const tracer = reading.flows && new JavaScriptFlows(file.program, reading.flows);
  tracer?.trace();
  const declared = lazily(() => new Set([...walkJavaScript(file.program)].flatMap(declaredBy)));
  const names = new Map<Node, string>();
  const record = (node: Node, regexp: PatternText | Skip, more: Partial<Found>): void => {
    const { start, end } = node.loc as SourceLocation;
    const at = { line: start.line, column: start.column + 1, endLine: end.line, endColumn: end.column + 1 };
    reading.add(at, regexp, text.slice(start.index, end.index), { from: 'js', ...more });
    if (tracer && 'pattern' in regexp && values.regexp(node)) reading.flows?.follow(reading.flows.at(at), node, tracer);
  };
  for (const node of walkJavaScript(file.program)) {
    const regexp = values.regexp(node);
    nameValue(node, names);
    if (regexp) {
      const isOwn = 'callee' in node && isNamed(node.callee, 'RegExp') && declared().has('RegExp');
      record(node, regexp, { name: names.get(node), doubt: isOwn ? OWN_CLASS : undefined });
    }
    const given = stringGivenToMatch(node, built);
    if (builds) {
      if (given) record(given.argument, given, given.isSure ? { calls: ['search'] } : { doubt: ANY_RECEIVER });
    } else if (given || (regexp && 'code' in regexp && 'pattern' in (built.regexp(node) ?? {}))) {
      reading.more.add('built');
    }
  }
}

/** The walk meets a declaration or a property before its value. */
function nameValue(node: Node, names: Map<Node, string>): void {
  let [name, value]: [string?, (Node | null)?] = [];
  if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier') [name, value] = [node.id.name, node.init];
  else if (node.type === 'ObjectProperty' || node.type === 'ClassProperty') [name, value] = [keyOf(node), node.value];
  else if (node.type === 'TSAsExpression') [name, value] = [names.get(node), node.expression];
  else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression')
    [name, value] = [keyOf(node.left), node.right];
  if (name && value && /^(?:RegExp|New|Call|TSAs)/.test(value.type)) names.set(value, name);
}

function parseOther(text: string, name: string): Program | undefined {
  return parseAsAny(text, [['typescript'], ['typescript', 'jsx']], new Reading(name), name)?.program;
}

function parseAsAny(
  text: string,
  syntaxes: ParserPlugin[][],
  reading: Reading,
  sourceFilename?: string,
): File | undefined {
  const faults: { message: string; loc?: { line: number } }[] = [];
  for (const plugins of syntaxes) {
    try {
      return parse(text, { ...LENIENT, sourceFilename, plugins: [...plugins, ...PROPOSALS] });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      faults.push(error);
    }
  }
  const [{ message, loc }] = faults;
  reading.error(loc?.line, 'bad-syntax', `cannot be parsed: ${message.replace(/ \(\d+:\d+\)$/, '')}`);
  return undefined;
}

/** `match`, `matchAll` and `search` of a string compile their argument. Other objects have methods of these names. */
function stringGivenToMatch(
  node: Node,
  values: JavaScriptValues,
): (PatternText & { argument: Node; isSure: boolean }) | undefined {
  if (!isInvocation(node) || node.type === 'NewExpression' || node.arguments.length !== 1) return undefined;
  const [callee, argument] = [node.callee, node.arguments[0]];
  if (!isMember(callee) || !MATCH_METHODS.some((name) => isNamed(callee.property, name))) return undefined;
  const pattern = values.string(argument);
  if (pattern === undefined) return undefined;
  const isSure = values.string(callee.object) !== undefined;
  return isSure || looksLikePattern(pattern, 'js') ? { pattern, flags: '', argument, isSure } : undefined;
}
