// Where the changes to a pattern fall in the literal that spells it. This knows no language, so it only makes guesses;
// the file's own reader then tells which of them gives the pattern that is wanted.
import type { Span } from '../../pattern/finding.js';
import type { Edit } from '../../translate/neutral.js';

const MOST_STARTS = 20;
const PRINTABLE = /[ -~]/;
/** Of a string, for a character such as a tab or an `é`. */
const ESCAPE = /^\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[tnrfv])/i;
/** The table of two patterns' common tokens has this many cells at most. */
const LARGEST_TABLE = 2 ** 24;

/** Ways to make the literal at `span` of `text`, which spells `pattern`, spell `neutral`. The likeliest comes first. */
export function guessEdits(text: string, span: Span, pattern: string, neutral: string): Edit[][] {
  const literal = text.slice(...span);
  const changes = changesBetween(pattern, neutral);
  // How many backslashes the literal has for one of the pattern.
  const widths = literal.includes(pattern) && !literal.includes(pattern.replaceAll('\\', '\\\\')) ? [1, 2] : [2, 1];
  const guesses = widths.flatMap((width): Edit[][] => {
    const places = align(literal, pattern, width)?.map(([from, to]): Span => [span[0] + from, span[0] + to]);
    const edits = places && changes.map((change) => placed(change, places, width));
    // An edit takes away nothing but its part of the pattern: no quote between two strings, and no comment.
    const isClean = edits?.every((edit, index) => bare(text, edit.span) === bare(pattern, changes[index].span));
    return edits && isClean ? [edits] : [];
  });
  // YAML and a shell can do without quotes around `\d`, and not around `[0-9]`.
  if (literal === pattern || literal.replace(/\\(.)/g, '$1') === pattern)
    guesses.push([{ span, text: `'${neutral.replaceAll("'", "''")}'` }]);
  return guesses;
}

const bare = (text: string, span: Span): string => text.slice(...span).replaceAll('\\', '');

/** What lies outside their longest common subsequence, with an escape as one token. */
function changesBetween(pattern: string, neutral: string): Edit[] {
  const [before, after] = [pattern, neutral].map((text): string[] => text.match(/\\?./gsu) ?? []);
  if (before.length * after.length > LARGEST_TABLE) return [{ span: [0, pattern.length], text: neutral }];
  const common = Array.from({ length: before.length + 1 }, () => new Uint16Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      common[i][j] = before[i] === after[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const changes: Edit[] = [];
  for (let [i, j, at] = [0, 0, 0]; i < before.length || j < after.length; ) {
    if (before[i] === after[j]) {
      [i, j, at] = [i + 1, j + 1, at + before[i].length];
      continue;
    }
    const change = changes.at(-1)?.span[1] === at ? (changes.pop() as Edit) : { span: [at, at], text: '' };
    const removes = j === after.length || (i < before.length && common[i + 1][j] >= common[i][j + 1]);
    at += removes ? before[i++].length : 0;
    changes.push({ span: [change.span[0], at], text: change.text + (removes ? '' : after[j++]) });
  }
  return changes;
}

function placed({ span: [start, end], text }: Edit, places: readonly Span[], width: number): Edit {
  const to = end > 0 ? places[end - 1][1] : places[0][0];
  return { span: [start < end ? places[start][0] : to, to], text: text.replaceAll('\\', '\\'.repeat(width)) };
}

/** For each character of the pattern, where it stands in the shortest stretch of the literal that holds them all. */
function align(literal: string, pattern: string, width: number): Span[] | undefined {
  let best: Span[] | undefined;
  const extent = (places: Span[]): number => places[places.length - 1][1] - places[0][0];
  for (let start = 0, tried = 0; start < literal.length && tried < MOST_STARTS; start++) {
    const opens = literal[start] === pattern[0] || (literal[start] === '\\' && !PRINTABLE.test(pattern[0]));
    const before = literal[start - 1] ?? '';
    if (!opens || /\w/.test(before) || (before === '\\' && literal[start] === '\\')) continue;
    tried++;
    const places = alignFrom(literal, start, pattern, width);
    if (!places) break;
    if (!best || extent(places) < extent(best)) best = places;
  }
  return best;
}

function alignFrom(literal: string, start: number, pattern: string, width: number): Span[] | undefined {
  const places: Span[] = [];
  let at = start;
  for (const unit of pattern.split('')) {
    if (!PRINTABLE.test(unit) && literal[at] !== unit) {
      const length = ESCAPE.exec(literal.slice(at, at + 12))?.[0].length ?? 0;
      places.push([at, at + length]);
      at += length;
      continue;
    }
    const found = literal.indexOf(unit, at);
    if (found < 0) return undefined;
    at = found + (literal.startsWith('\\'.repeat(width), found) ? width : 1);
    places.push([found, at]);
  }
  return places;
}
