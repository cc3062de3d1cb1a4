// The regex literals of an awk program. A slash opens one where an operand may stand, and divides elsewhere.

const TOKEN = /#.*|"(?:\\.|[^"\\])*"|[\w.]+|\+\+|--|\\\n|./gsy;
const LITERAL = /\/((?:\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\n])*\]|[^/\n])*)\//y;
const BEFORE_OPERAND = /^(?:print|printf|return|else|do|in|case|[^\w.")\]])$/s;

export function awkRegexes(program: string): string[] {
  const found: string[] = [];
  const before: string[] = [];
  for (let at = 0; at < program.length; ) {
    const sticky = program[at] === '/' && BEFORE_OPERAND.test(before.at(-1) ?? '\n') ? LITERAL : TOKEN;
    sticky.lastIndex = at;
    const [token, pattern] = sticky.exec(program) ?? [program.slice(at)];
    if (pattern) found.push(pattern);
    const text = token[0] === '#' ? token.split('\n')[0] : token;
    if (!/^(?:[ \t#]|\\\n)/.test(text)) before.push(pattern === undefined ? text : ')');
    at += text.length;
  }
  return found;
}
