// Inputs made from a pattern's text alone, so that they owe nothing to how rxport reads it.
import fc from 'fast-check';

/** Characters on which engines are known to disagree. */
export const TROUBLESOME: readonly string[] = [
  ...'\n\r\t\v\f _-.!$\\09aAbBkKsSzdn',
  ...'\x1c\x7f\x85\xa0²éÉßſİıςΣ٣中\u0301\u200d\u2028\u212a\ufeffﬁ😀',
];

/** The characters of the pattern that are likely to be meant as themselves, and their other cases. */
export function charactersOf(pattern: string): string[] {
  const literal = pattern.replace(/\\[pPkg][{<][^}>]*[}>]|\[:\^?\w+:\]|\(\?[<'P]*\w*-?\w*[:>'=!)]?|\{[\d,]*\}/g, '');
  const own = [...literal.replace(/\\[A-Za-z]|(?<!\\)[()[\]|*+?^$]|\\/g, '')].filter((char) => !/\p{Cs}/u.test(char));
  return [...new Set([...own, ...own.flatMap((char) => [...char.toUpperCase(), ...char.toLowerCase()])])];
}

/** All strings over `characters`, shortest first, as far as `limit` allows. */
export function shortStrings(characters: readonly string[], limit: number): string[] {
  const strings = [''];
  for (let next = 0; next < strings.length && strings.length < limit; next++) {
    for (const character of characters) strings.push(strings[next] + character);
  }
  return strings.slice(0, limit);
}

/** Every troublesome character, all short strings over the pattern's first few, and `count` random mixtures. */
export function subjectsFor(pattern: string, seed: number, count: number): string[] {
  const own = [...new Set([...charactersOf(pattern), 'a', '\n', '1'])];
  const pool = [...own.slice(0, 4), ...own, ...own, ...TROUBLESOME];
  const mixtures: string[] = [];
  // One large draw is far quicker than a draw for each character.
  const [draws] = fc.sample(fc.noBias(fc.uint16Array({ minLength: 8 * count, maxLength: 8 * count })), {
    seed,
    numRuns: 1,
  });
  for (let at = 0; at < draws.length; at += 8) {
    const width = draws[at] % 3 === 0 ? pool.length : pool.length - TROUBLESOME.length;
    const picks = draws.subarray(at + 1, at + 3 + ((draws[at] >> 2) % 6));
    mixtures.push(Array.from(picks, (draw) => pool[draw % width]).join(''));
  }
  return [...new Set([...shortStrings(own.slice(0, 4), 1 + 4 + 16 + 64), ...own, ...TROUBLESOME, ...mixtures])];
}
