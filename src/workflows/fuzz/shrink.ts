// Shrinks text by cutting characters out. A pattern's structure is no guide here, since what is being looked
// for is often a place where that structure is misread.
import type { PatternText } from '../../pattern/settings.js';

/** As `shrinkText`, for a pattern and then its flags. */
export async function shrinkPattern(
  { pattern, flags }: PatternText,
  stillFails: (candidate: PatternText) => Promise<boolean>,
): Promise<PatternText> {
  const shorter = await shrinkText(pattern, (candidate) => stillFails({ pattern: candidate, flags }));
  return {
    pattern: shorter,
    flags: await shrinkText(flags, (fewer) => stillFails({ pattern: shorter, flags: fewer })),
  };
}

/** The shortest text found for which `stillFails` holds. It must hold for `text`. */
export async function shrinkText(text: string, stillFails: (candidate: string) => Promise<boolean>): Promise<string> {
  const tried = new Set([text]);
  let best = text;
  for (let improved = true; improved; ) {
    improved = false;
    for (const candidate of shorterTexts([...best])) {
      if (tried.has(candidate)) continue;
      tried.add(candidate);
      improved = await stillFails(candidate);
      if (!improved) continue;
      best = candidate;
      break;
    }
  }
  return best;
}

const LONGEST_SMALL_CUT = 6;

function* shorterTexts(characters: readonly string[]): Generator<string> {
  const { length } = characters;
  const without = (from: number, to: number): string[] => characters.toSpliced(from, to - from);
  for (let size = length; size > LONGEST_SMALL_CUT; size >>= 1) {
    for (let at = 0; at < length; at += size) yield without(at, at + size).join('');
  }
  const open: number[] = [];
  for (const [at, character] of characters.entries()) {
    if (character === '(' || character === '[') open.push(at);
    const start = character === ')' || character === ']' ? open.pop() : undefined;
    if (start === undefined) continue;
    yield without(start, at + 1).join('');
    // The group's body alone, whichever length its opening has.
    for (let size = 1; size <= 5 && start + size <= at; size++)
      yield without(at, at + 1)
        .toSpliced(start, size)
        .join('');
  }
  for (let size = Math.min(length, LONGEST_SMALL_CUT); size > 0; size--) {
    for (let at = 0; at + size <= length; at++) yield without(at, at + size).join('');
  }
}
