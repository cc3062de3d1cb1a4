// .NET's classes and its rule of case. It looks at one UTF-16 unit at a time.
import { ASTRAL, CharSet } from '../../pattern/char-set.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { combineProperties, type UnicodeProperty, unicodeProperty } from '../../pattern/unicode/properties.js';
import type { Member } from '../../syntax/perl/flavour.js';
import { namedClass } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { block } from '../java/classes.js';

export const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;
/** The tables hold characters only, so these are empty there. */
const SURROGATE_BLOCKS = new Map([
  ['HighSurrogates', CharSet.range(0xd800, 0xdb7f)],
  ['HighPrivateUseSurrogates', CharSet.range(0xdb80, 0xdbff)],
  ['LowSurrogates', CharSet.range(0xdc00, 0xdfff)],
]);
const DOTTED_I = CharSet.of(0x130);

export function shorthand(letter: string): UnicodeProperty {
  if (letter === 'w') return combineProperties('dotnet:word', ['gc=L', 'gc=Mn', 'gc=Nd', 'gc=Pc']);
  return unicodeProperty(letter === 'd' ? 'gc=Nd' : 'White_Space');
}

/** What `\b` and the names of groups count as a word's: the two joiners too. */
export const boundaryWord = (): UnicodeProperty =>
  combineProperties('dotnet:boundary', [shorthand('w')], CharSet.of(0x200c, 0x200d));

/** Two units are equal when they have the same lower case, so `ſ` is no `s`, and `ς` no `σ`. */
function foldByLowerCase(set: CharSet): CharSet {
  const lower = (unit: number): string => String.fromCharCode(unit).toLowerCase();
  const hasKin = (unit: number): boolean =>
    [...foldSimple(CharSet.of(unit)).intersect(set).codePoints()].some((other) => lower(other) === lower(unit));
  return set.union(CharSet.of(...[...foldSimple(set).minus(set).minus(ASTRAL).codePoints()].filter(hasKin)));
}

/** As the invariant culture has it. */
export function fold(scanner: Scanner, set: CharSet): CharSet {
  const folded = scanner.tables.fold(set, foldByLowerCase);
  const isCultural = folded.has(0x69) !== folded.overlaps(DOTTED_I);
  if (isCultural && !scanner.caveats.some(({ characters }) => characters === DOTTED_I)) {
    const message =
      'without RegexOptions.CultureInvariant, İ is a case of i in most cultures (and in Turkish, I is none)';
    scanner.caveat(message, 0, DOTTED_I);
  }
  return folded;
}

/** It has those of Unicode 4.0 below U+10000. They are looked up loosely, and .NET has the last word on the spelling. */
function blockNamed(name: string): CharSet | undefined {
  const [, bare] = /^Is(?!CyrillicSupplementary)([A-Z][^_]*)$/.exec(name) ?? [];
  const set = bare ? block(bare === 'PrivateUse' ? 'PrivateUseArea' : bare)?.set : undefined;
  return set?.overlaps(unicodeProperty('age=4.0').set.minus(ASTRAL)) ? set : SURROGATE_BLOCKS.get(bare);
}

export function readProperty(scanner: Scanner, start: number, letter: string): Member {
  const [, name] = scanner.eatMatch(/\{([\w-]*)\}/y) ?? scanner.fail('\\p needs a name in braces', start);
  if (CATEGORY.test(name)) {
    const key = scanner.has('i') && /^L[ult]/.test(name) ? 'gc=LC' : `gc=${name}`;
    return namedClass(scanner, start, unicodeProperty(key), letter === 'P');
  }
  const known = 'it knows categories, as in \\p{Lu}, and blocks, as in \\p{IsGreek}';
  const members = blockNamed(name) ?? scanner.fail(`.NET has no class '${name}'; ${known}`, start);
  const { item, set } = namedClass(scanner, start, members, letter === 'P');
  return { item, set: scanner.has('i') ? fold(scanner, set) : set };
}
