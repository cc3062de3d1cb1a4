// Puts a pattern of the Oniguruma family into one group without reading it, so that more can stand around it.

export interface Enclosed {
  /** To be tried in order. A pattern that ends in an `x`-mode comment needs a line break before the `)`. */
  spellings: string[];
  /** Whether the group captures, and so comes before the pattern's own groups. */
  captures: boolean;
}

const ESCAPE_OR_BRACKET = /\\g(?:<0+>|'0+')|\\.|[[\]]/gs;
const NUMBERED_REFERENCE = /\\[1-9]|\\[gk][<']0*[1-9]|\(\?\([<']?\d/;
const NAMED_GROUP = /\(\?(?:<[^=!]|')/;
/** Options such as these are allowed only at the very start. */
const WHOLE_PATTERN_OPTIONS = /^\(\?[imxWDSPa]*[CIL][imxWDSPaCIL-]*\)/;

/** Nothing where `\g<0>` would come to mean the surroundings too, and cannot be pointed at the group instead. */
export function enclose(pattern: string): Enclosed | undefined {
  const name = NAMED_GROUP.test(pattern) ? 'whole_pattern' : undefined;
  let depth = 0;
  let captures = false;
  const body = pattern.replace(ESCAPE_OR_BRACKET, (token) => {
    if (token === '[') depth++;
    else if (token === ']') depth = Math.max(depth - 1, 0);
    if (token.length <= 2 || depth > 0) return token;
    captures = true;
    return `\\g<${name ?? 1}>`;
  });
  if (depth > 0 && /\\g[<']0/.test(body)) return undefined;
  if (captures && NUMBERED_REFERENCE.test(pattern)) return undefined;
  const opening = !captures ? '(?:' : name ? `(?<${name}>` : '(';
  return { spellings: [`${opening}${body})`, `${opening}${body}\n)`], captures };
}

export const CANNOT_ENCLOSE = 'the pattern cannot be put between anchors without changing its meaning';

/** The offsets of a match, less those of the group that `enclose` added. */
export function withoutFirstGroup(offsets: ArrayLike<number>): number[] {
  return Array.from(offsets).toSpliced(2, 2);
}

/** What must stay in front of anything that is put before the pattern. */
export function leadingOptions(pattern: string): string {
  return WHOLE_PATTERN_OPTIONS.exec(pattern)?.[0] ?? '';
}
