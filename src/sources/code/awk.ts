// The regex literals of an awk program. A slash opens one where an operand may stand, and divides elsewhere.
import type { DialectOrProfile } from '../../dialects/registry.js';
import type { Span } from '../../pattern/finding.js';
import { Lines } from '../lines.js';
import type { Read } from '../reading.js';
import { notModelled, type Skip } from '../skips.js';

const TOKEN = /#[^\r\n]*|"(?:\\.|[^"\\])*"|[\w.]+|\+\+|--|\\\r?\n|./gsy;
const LITERAL = /\/((?:\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\n])*\]|[^/\n])*)\//y;
const BEFORE_OPERAND = /^(?:print|printf|return|else|do|in|case|[^\w.")\]])$/s;

interface Part {
  kind: 'regex' | 'comment';
  /** Without its delimiters. */
  text: string;
  span: Span;
  /** Code stands before it on its line. */
  trailing: boolean;
}

export function awkParts(program: string): Part[] {
  const parts: Part[] = [];
  let before = '\n';
  for (let at = 0; at < program.length; ) {
    const sticky = program[at] === '/' && BEFORE_OPERAND.test(before) ? LITERAL : TOKEN;
    sticky.lastIndex = at;
    const [token, pattern] = sticky.exec(program) ?? [program.slice(at)];
    const place = { span: [at, at + token.length] as Span, trailing: before !== '\n' };
    if (pattern) parts.push({ kind: 'regex', text: pattern, ...place });
    if (token[0] === '#') parts.push({ kind: 'comment', text: token.slice(1), ...place });
    if (!/^(?:[ \t#]|\\\r?\n)/.test(token)) before = pattern === undefined ? token : ')';
    at += token.length;
  }
  return parts;
}

/** The dialect of the command `tool`. */
export const awkNamed = (tool = ''): DialectOrProfile =>
  tool === 'gawk' || tool === 'mawk' || tool === 'busybox' ? `awk@${tool}` : 'awk';

export const caseSkip = (text: string): Skip | undefined =>
  /\bIGNORECASE\b/.test(text) ? notModelled("gawk's IGNORECASE") : undefined;

export const scanAwk: Read = (program, _, reading) => {
  const [lines, skip] = [new Lines(program), caseSkip(program)];
  const from = awkNamed(/^#!.*?\b([gm]awk|busybox)\b/.exec(program)?.[1]);
  for (const { kind, text, span, trailing } of awkParts(program)) {
    const at = lines.regionOf(span);
    if (kind === 'comment') reading.comments.push({ line: at.line, endLine: at.line, text, trailing });
    else reading.add(at, skip ?? { pattern: text, flags: '' }, `/${text}/`, { from, calls: ['search'], edition: 2 });
  }
};
