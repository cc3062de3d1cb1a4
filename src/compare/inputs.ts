// Inputs to run on the engines, drawn from a tree with a seed: `ab?` gives matches such as `ab`, and near misses.
import { CharSet, codePointsOf } from '../pattern/char-set.js';
import type { Pattern } from '../pattern/tree.js';
import { multiCharFolds } from '../pattern/unicode/case-fold.js';
import { Subjects } from './subjects.js';

export const DEFAULT_SEED = 1;

/** A search can take time quadratic in the subject, so long inputs are rationed by their square. */
const SQUARED_LENGTH_PER_INPUT = 4000;
const FEWEST_INPUTS = 12;
const FEW = 16;
/** A recursion is mostly ambiguous, and Oniguruma then takes exponential time. */
const LONGEST_FOR_RECURSION = 32;

/** Up to `count` distinct inputs over `alphabet`, shortest first. The same arguments give the same inputs. */
export function generateInputs(pattern: Pattern, alphabet: CharSet, count: number, seed = DEFAULT_SEED): string[] {
  const underCaveat = CharSet.unionOf(pattern.caveats.map((caveat) => caveat.characters)).intersect(alphabet);
  // The letter of an escape is what an engine that lacks the escape matches.
  const escaped = codePointsOf([...new Set(pattern.source.match(/(?<=\\)[a-zA-Z]/g))].join(''));
  const extra = [...escaped, ...(underCaveat.size <= FEW ? underCaveat.codePoints() : [])];
  const numRuns = Math.max(FEWEST_INPUTS, Math.min(count, Math.floor((count * 2000) / (pattern.source.length + 1))));
  const drawn = new Subjects(pattern.root, alphabet, extra).draw(numRuns, seed);
  const provoking = underCaveat.isEmpty ? [] : [...withFoldsJoined(drawn, underCaveat), ...ledBy(drawn, underCaveat)];
  const likely = pattern.caveats.flatMap(({ inputs = [] }) => inputs).filter((input) => isWithin(input, alphabet));
  const distinct = [...new Set(['', ...likely, ...drawn, ...provoking])].sort((a, b) => a.length - b.length);
  const longest = pattern.caveats.some(({ cause }) => cause === 'call-depth') ? LONGEST_FOR_RECURSION : Infinity;
  let allowance = count * SQUARED_LENGTH_PER_INPUT;
  return distinct.filter((input, index) => {
    const affordable = (allowance > 0 && input.length <= longest) || index < FEWEST_INPUTS / 2;
    allowance -= input.length ** 2;
    return affordable;
  });
}

/** Some inputs after a character that may put an engine out of step, as `ɐ` does a caseless glibc. */
function ledBy(inputs: readonly string[], characters: CharSet): string[] {
  return inputs.slice(0, FEW).map((input) => String.fromCodePoint(characters.first as number) + input);
}

/** The inputs with `ss` written `ß`, and so on, which no draw of single characters would come upon. */
function withFoldsJoined(inputs: readonly string[], characters: CharSet): string[] {
  return multiCharFolds()
    .filter(({ char }) => characters.has(char))
    .flatMap(({ char, folded }) => {
      const spelledOut = new RegExp(String.fromCodePoint(...folded), 'giu');
      return inputs
        .flatMap((input) =>
          [...input.matchAll(spelledOut)].map(
            ({ index, 0: text }) =>
              input.slice(0, index) + String.fromCodePoint(char) + input.slice(index + text.length),
          ),
        )
        .slice(0, 16);
    });
}

export function isWithin(input: string, alphabet: CharSet): boolean {
  for (let at = 0; at < input.length; at++) {
    const point = input.codePointAt(at) as number;
    if (!alphabet.has(point)) return false;
    if (point > 0xffff) at++;
  }
  return true;
}
