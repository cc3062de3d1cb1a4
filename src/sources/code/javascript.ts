// Regexps in JavaScript, TypeScript and JSX: literals, `RegExp` of what is built from constants, and strings given to `match`.
import { type ParserOptions, type ParserPlugin, parse } from '@babel/parser';
import type { File, Node, SourceLocation } from '@babel/types';
import type { PatternText } from '../../pattern/settings.js';
import type { ReadKind } from '../kinds.js';
import type { Read, Reading } from '../reading.js';
import { looksLikePattern, type Skip } from '../skips.js';
import { isNamed, JavaScriptValues, walkJavaScript } from './javascript-values.js';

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

export const scanJavaScript: Read = (text, { read }, reading) => scan(text, [['jsx'], ['jsx', 'flow']], read, reading);

// `<T>x` is a cast in one syntax and a tag in the other.
export const scanTypeScript: Read = (text, { read }, reading) => {
  const syntaxes: ParserPlugin[][] = [['typescript'], ['typescript', 'jsx']];
  scan(text, reading.file.endsWith('x') ? syntaxes.reverse() : syntaxes, read, reading);
};

function scan(text: string, syntaxes: ParserPlugin[][], read: ReadKind[] | undefined, reading: Reading): void {
  const file = parseAsAny(text, syntaxes, reading);
  if (!file) return;
  for (const { value, start = 0, loc } of file.comments ?? []) {
    const { start: first, end: last } = loc as SourceLocation;
    const trailing = /[^\s{]/.test(text.slice(start - first.column, start));
    reading.comments.push({ line: first.line, endLine: last.line, text: value.replace(/^[\s*]+/, ''), trailing });
  }
  const builds = Boolean(read?.includes('built'));
  const built = new JavaScriptValues(file.program, true);
  const values = builds ? built : new JavaScriptValues(file.program, false);
  const record = (node: Node, regexp: PatternText | Skip): void => {
    const { start, end } = node.loc as SourceLocation;
    const at = { line: start.line, column: start.column + 1 };
    if ('code' in regexp) {
      reading.skip(at, regexp.code, regexp.reason, text.slice(start.index, end.index));
    } else {
      const { pattern, flags } = regexp;
      reading.patterns.push({ ...at, endLine: end.line, endColumn: end.column + 1, pattern, flags, from: 'js' });
    }
  };
  for (const node of walkJavaScript(file.program)) {
    const regexp = values.regexp(node);
    if (regexp) record(node, regexp);
    const given = stringGivenToMatch(node, built);
    if (builds) {
      if (given) record(given.argument, given);
    } else if (given || (regexp && 'code' in regexp && 'pattern' in (built.regexp(node) ?? {}))) {
      reading.more.add('built');
    }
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

/** `match`, `matchAll` and `search` of a string compile their argument. Other objects have methods of these names. */
function stringGivenToMatch(node: Node, values: JavaScriptValues): (PatternText & { argument: Node }) | undefined {
  if ((node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') || node.arguments.length !== 1)
    return undefined;
  const {
    callee,
    arguments: [argument],
  } = node;
  if (!('property' in callee && 'object' in callee) || !MATCH_METHODS.some((name) => isNamed(callee.property, name)))
    return undefined;
  const pattern = values.string(argument);
  if (pattern === undefined) return undefined;
  return values.string(callee.object) !== undefined || looksLikePattern(pattern, 'js')
    ? { pattern, flags: '', argument }
    : undefined;
}
