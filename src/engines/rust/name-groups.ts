// rregex leaves unmatched groups out of its list, so only a name says which group is which. The crate's own
// parser is asked which parentheses open a group, so that no second reading of its syntax can be wrong.
import { type Rregex, tryCompile } from './package.js';

/** An escape, which is passed over, or a `(` with no `?` straight after it. */
const ESCAPE_OR_OPENING = /\\.|\((?!\?)/gs;
/** In `x` mode, space and comments may stand between a `(` and its `?`. */
const SPACED_QUESTION_MARK = /(?:\p{White_Space}|#[^\n]*\n)+(?=\?)/uy;

/** A valid `source` with a name for each capture group. `unnamed`, how many lack one, may spare the asking. */
export function nameGroups(rregex: Rregex, source: string, unnamed?: number): string {
  let starts = [...source.matchAll(ESCAPE_OR_OPENING)].filter(([text]) => text === '(').map(({ index }) => index + 1);
  if (starts.length !== unnamed) starts = starts.filter((start) => beginsCapture(rregex, source, start));
  let prefix = 'g';
  while (source.includes(`<${prefix}`)) prefix += '_';
  const named = starts.map((start, index) => `?P<${prefix}${index}>${source.slice(start, starts[index + 1])}`);
  return source.slice(0, starts[0]) + named.join('');
}

function beginsCapture(rregex: Rregex, source: string, start: number): boolean {
  if (!takesGroupName(rregex, source.slice(0, start))) return false;
  SPACED_QUESTION_MARK.lastIndex = start;
  return !SPACED_QUESTION_MARK.test(source) || !takesGroupName(rregex, source.slice(0, SPACED_QUESTION_MARK.lastIndex));
}

/** Whether `?P<` after `head` begins a group's name. It fails in the parser, so nothing is compiled. */
function takesGroupName(rregex: Rregex, head: string): boolean {
  const result = tryCompile(rregex, `${head}?P<`);
  if (typeof result === 'string') return result.endsWith('error: unclosed capture group name');
  result.free();
  return false;
}
