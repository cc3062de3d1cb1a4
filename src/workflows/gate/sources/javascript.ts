// Regexps in JavaScript, TypeScript and JSX: literals, and `RegExp` of a constant string.
import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { File, Node, SourceLocation } from '@babel/types';
import type { PatternText } from '../../../pattern/settings.js';
import type { Read, Reading } from '../reading.js';
import { isMember, isNamed, JavaScriptValues, walkJavaScript } from './javascript-values.js';
import { SKIPS, type Skip } from './skips.js';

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
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

export const scanJavaScript: Read = (text, _, reading) => scan(text, [['jsx'], ['jsx', 'flow']], reading);

// `<T>x` is a cast in one syntax and a tag in the other.
export const scanTypeScript: Read = (text, _, reading) => {
  const syntaxes: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  scan(text, reading.file.endsWith('x') ? syntaxes.reverse() : syntaxes, reading);
};

function scan(text: string, syntaxes: ParserPlugin[][], reading: Reading): void {
  const file = parseAsAny(text, syntaxes, reading);
  if (!file) return;
  for (const { value, start = 0, loc } of file.comments ?? []) {
    const { start: first, end: last } = loc as SourceLocation;
    const trailing = /[^\s{]/.test(text.slice(start - first.column, start));
    reading.comments.push({ line: first.line, endLine: last.line, text: value.replace(/^[\s*]+/, ''), trailing });
  }
  const values = new JavaScriptValues(file.program);
  for (const node of walkJavaScript(file.program)) {
    const regexp = regexpOf(node, values);
    if (!regexp) continue;
    const { start, end } = node.loc as SourceLocation;
    const at = { line: start.line, column: start.column + 1 };
    if ('code' in regexp) reading.skip(at, regexp.code, regexp.reason, text.slice(start.index, end.index));
    else reading.patterns.push({ ...at, endLine: end.line, ...regexp, from: 'js' });
  }
}

function parseAsAny(text: string, syntaxes: ParserPlugin[][], reading: Reading): File | undefined {
  const faults: { message: string; loc?: { line: number } }[] = [];
  for (const plugins of syntaxes) {
    try {
      return parse(text, { ...LENIENT, plugins: [...plugins, ...PROPOSALS] });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      faults.push(error);
    }
  }
  const [{ message, loc }] = faults;
  reading.error(loc?.line, 'bad-syntax', `cannot be parsed: ${message.replace(/ \(\d+:\d+\)$/, '')}`);
  return undefined;
}

/** `undefined` for a node that makes no regexp. */
function regexpOf(node: Node, values: JavaScriptValues): PatternText | Skip | undefined {
  if (node.type === 'RegExpLiteral') return { pattern: node.pattern, flags: node.flags };
  if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
  if (!isNamed(node.callee, 'RegExp') && !isMember(node.callee, GLOBAL_OBJECTS, 'RegExp')) return undefined;
  const [source, options] = node.arguments;
  if (!source) return { pattern: '', flags: '' };
  const pattern = source.type === 'RegExpLiteral' && options ? source.pattern : values.string(source);
  const flags = options ? values.string(options) : '';
  if (pattern !== undefined && flags !== undefined) return { pattern, flags };
  return source.type.includes('Template') ? SKIPS.interpolated : SKIPS.dynamic;
}
