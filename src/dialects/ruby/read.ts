import { ASCII, CharSet } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Pattern } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { type Flavour, type Members, type Options, toggle } from '../onig/flavour.js';
import { readOnig } from '../onig/read.js';
import { ASCII_CLASSES, foldAscii } from '../reading/ascii-classes.js';
import { engineQuirk } from '../reading/caveat.js';
import { rejectLoneSurrogates } from '../reading/cursor.js';
import { checkLookbehind } from './lookbehind.js';
import { readOwnGroup } from './own-groups.js';
import { preprocess } from './preprocess.js';
import { findProperty } from './properties.js';
import { findQuirks } from './quirks.js';

/** The letters whose cases lie both inside ASCII and outside it: k with the Kelvin sign, s with long s. */
const CROSSING_LETTERS = CharSet.of(0x4b, 0x6b, 0x212a, 0x53, 0x73, 0x17f);
const LATIN_1 = CharSet.range(0, 0xff);

const ONIGMO: Flavour = {
  rules: {
    preference: 'first',
    emptyRound: 'onigmo',
    resetsCaptures: false,
    unsetBackreference: 'fails',
    unit: 'codePoint',
  },
  defaults: asciiOptions(true, false),
  optionLetters: new Map([
    ['i', toggle('ignoreCase')],
    ['m', toggle('dotAll')],
    ['x', toggle('extended')],
    ['a', { on: asciiOptions(true, true) }],
    ['d', { on: asciiOptions(true, false) }],
    ['u', { on: asciiOptions(false, false) }],
  ]),
  findProperty,
  bracketProperties: { punct: 'XPosixPunct' },
  isAscii: ({ form }, options) => (form === 'escape' ? options.asciiWord : form === 'bracket' && options.asciiBrackets),
  foldClass,
  foldsProperties: true,
  joinsStrings: false,
  joinsRepeatedStrings: true,
  foldsInputInClass: true,
  expandsInLookbehind: true,
  unwrapsSingletons: true,
  rangeSkipsNestedClass: true,
  codePointEscapes: false,
  ownEscapes: new Map(),
  reversedInterval: false,
  repeatsAssertions: true,
  splitsGroupAfterOne: false,
  lazyPlusReductions: {},
  freeNames: true,
  forwardReferences: false,
  namesSilencePlainGroups: true,
  recursesThroughZeroRepeat: true,
  readOwnGroup,
  checkLookbehind,
  findQuirks,
};

/** With the flag `n` the pattern is bytes, and only the properties with a POSIX name exist. */
const BINARY_ONIGMO: Flavour = {
  ...ONIGMO,
  findProperty: (name) =>
    ASCII_CLASSES.has(name.toLowerCase()) || name === 'XPosixPunct' ? findProperty(name) : undefined,
  defaults: { ...ONIGMO.defaults, asciiCase: true },
};

export function readRuby(source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  if (!flags.includes('n')) return readOnig(ONIGMO, preprocess(source, flags), source, flags);
  const at = source.search(/\P{ASCII}/u);
  if (at >= 0) throw new PatternError('with the flag n, only ASCII may stand unescaped', [at, at + 1]);
  const pattern = readOnig(BINARY_ONIGMO, preprocess(source, flags), source, flags);
  const message = 'with the flag n, Ruby warns or raises an error when the text is not ASCII';
  pattern.caveats.push(engineQuirk(message, [0, source.length], ASCII.complement()));
  return pattern;
}

function asciiOptions(escapes: boolean, others: boolean): Partial<Options> {
  return { asciiWord: escapes, asciiDigit: escapes, asciiSpace: escapes, asciiBrackets: others, asciiBoundary: others };
}

/** Onigmo files a folded member below U+0100 as a byte, where no character above ASCII is looked up. */
function foldClass({ set, crossing }: Members): CharSet {
  const beyondAscii = set.minus(ASCII);
  const crossed = foldSimple(set.intersect(crossing).intersect(CROSSING_LETTERS));
  return CharSet.unionOf([foldAscii(set), foldSimple(beyondAscii).minus(LATIN_1), crossed]);
}
