// YAML and JSON with positions. One parser reads both: it knows each value's place and goes on after an error.
import { type Document, isAlias, isScalar, LineCounter, type Node, parseAllDocuments, type Scalar, visit } from 'yaml';
import { UsageError } from '../../pattern/errors.js';
import type { Position, Region } from '../entry.js';

export type DataSyntax = 'json' | 'yaml';

export interface Fault {
  offset: number;
  message: string;
  /** It marks a broken place, and another fault names the cause. */
  isEcho?: boolean;
}

export interface DataFile {
  documents: Document[];
  faults: Fault[];
  /** Among the faults is a space that is none to YAML. */
  hasFalseSpace: boolean;
  positionAt(offset: number): Required<Position>;
}

const JSON_STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[\s\S]*?\*\//g;
const FALSE_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
const BACKSLASH_HINT = 'in double quotes, a backslash is written twice';

export function parseData(text: string, syntax: DataSyntax): DataFile {
  const lineCounter = new LineCounter();
  const unix = text.replace(/\r\n?/g, '\n');
  const source = syntax === 'json' ? blankComments(unix) : unix;
  const schema = syntax === 'json' ? 'json' : 'core';
  const options = { lineCounter, schema, merge: true, prettyErrors: false, logLevel: 'error' } as const;
  const documents: Document[] = [...parseAllDocuments(source, options)];
  const faults: Fault[] = [];
  for (const document of documents) {
    for (const { code, message, pos } of document.errors) {
      faults.push({ offset: pos[0], message: code === 'BAD_DQ_ESCAPE' ? `${message}; ${BACKSLASH_HINT}` : message });
    }
    visit(document, {
      Scalar(_, scalar) {
        if (syntax === 'yaml') keepSpelling(scalar);
        else if (!isJsonScalar(scalar, source)) {
          faults.push({ offset: startOf(scalar), message: `this string is not JSON; ${BACKSLASH_HINT}` });
        }
      },
    });
  }
  const positionAt = (offset: number): Required<Position> => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(line, 1), column: col };
  };
  const spaces = syntax === 'yaml' ? falseSpaces(source, documents, faults) : [];
  const causes = [...codeFence(source, faults), ...spaces];
  // What the parser says near one of these is about its consequences.
  const consequences = faults.map(({ offset, message }) => ({ offset, message, isEcho: causes.length > 0 }));
  return { documents, faults: [...causes, ...consequences], hasFalseSpace: spaces.length > 0, positionAt };
}

function codeFence(source: string, faults: readonly Fault[]): Fault[] {
  const message = 'it starts with a Markdown code fence; remove the lines of backticks';
  return faults.length > 0 && /^\s*```/.test(source) ? [{ offset: source.indexOf('`'), message }] : [];
}

/**
 * A space pasted from a web page is a letter to YAML. As indentation, or after a dash or a colon, it gives a
 * baffling error or, worse, another structure.
 */
function falseSpaces(source: string, documents: readonly Document[], faults: readonly Fault[]): Fault[] {
  if (!FALSE_SPACE.test(source)) return [];
  const literal: [number, number][] = [];
  for (const document of documents) {
    visit(document, {
      Scalar(_, { type, range }) {
        if (type !== 'PLAIN' && range) literal.push([range[0], range[1]]);
      },
    });
  }
  return [...source.matchAll(/^.*$/gm)].flatMap(({ 0: line, index: start }) => {
    const isAtFault = faults.some(({ offset }) => offset >= start && offset <= start + line.length);
    const structure = /^\s*(?:(?:-\s+)*(?:[\w$-]+|"[^"]*"):(?:\s+|$)|(?:-\s+)+|#|$)/.exec(line)?.[0] ?? '';
    // A value in plain words may well begin with one.
    const opensText = !/['"[{|>]/.test(line[structure.length] ?? '');
    const masked = (text: string) =>
      text.replace(/./gs, (unit, at) =>
        literal.some(([from, to]) => from <= start + at && start + at < to) ? 'x' : unit,
      );
    const found =
      FALSE_SPACE.test(line) &&
      FALSE_SPACE.exec(masked(isAtFault ? line : opensText ? structure.replace(/([:-] )\s+$/, '$1') : structure));
    if (!found) return [];
    const point = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    const name = /[\u00a0\u2007\u202f]/.test(found[0]) ? 'a non-breaking space' : 'a Unicode space';
    const message = `${name} (U+${point}) at column ${found.index + 1} is no space to YAML; replace it with a plain one`;
    return [{ offset: start + found.index, message }];
  });
}

export function regionOf(node: Node, { positionAt }: DataFile): Region {
  const { line: endLine, column: endColumn } = positionAt(node.range?.[1] ?? 0);
  return { ...positionAt(startOf(node)), endLine, endColumn };
}

export function startOf(node: Node): number {
  return node.range?.[0] ?? 0;
}

export function resolved(node: unknown, document: Document): unknown {
  return isAlias(node) ? node.resolve(document) : node;
}

export function plainValue(node: Node, document: Document): unknown {
  try {
    return node.toJS(document);
  } catch (error) {
    // An alias with no anchor, a bad merge, or aliases that multiply without end.
    throw new UsageError((error as Error).message, 'bad-syntax');
  }
}

/** An unquoted `!a` is a tag to YAML, which would leave another pattern than the one that was typed. */
export function rejectTag(node: unknown): void {
  if (isScalar(node) && node.tag?.startsWith('!')) {
    throw new UsageError(`YAML reads '${node.tag}' as a tag; put the bare pattern in single quotes`, 'bad-value');
  }
}

/** To YAML, `1.10` and `007` are numbers and `true` a boolean; here they are the text that was typed. */
function keepSpelling(scalar: Scalar): void {
  if (typeof scalar.value === 'number' || typeof scalar.value === 'boolean') scalar.value = scalar.source;
}

/** YAML accepts escapes such as `\v` and `\0`, which in a JSON file are a slip. */
function isJsonScalar(scalar: Scalar, source: string): boolean {
  if (scalar.type !== 'QUOTE_DOUBLE') return true;
  try {
    JSON.parse(source.slice(startOf(scalar), scalar.range?.[1]));
    return true;
  } catch {
    return false;
  }
}

function blankComments(json: string): string {
  return json.replace(JSON_STRING_OR_COMMENT, (token) => (token[0] === '"' ? token : token.replace(/[^\n]/g, ' ')));
}
