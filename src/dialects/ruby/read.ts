import { ASCII, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import { PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { rewrite } from '../../pattern/walk.js';
import { ASCII_CLASSES, foldAscii } from '../../syntax/ascii-classes.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { type Cursor, rejectLoneSurrogates } from '../../syntax/cursor.js';
import { usualRules } from '../../syntax/dialect.js';
import { spanOf } from '../../syntax/nodes.js';
import { type Members, type Options, toggle } from '../../syntax/onig/flavour.js';
import { type OnigFlavour, readOnig } from '../../syntax/onig/read.js';
import { findCaveats } from './caveats.js';
import { classThatGainsAscii, raisingLater, withCaveat, withState } from './encodings.js';
import { checkLookbehind, refusedBehind } from './lookbehind.js';
import { readOwnGroup } from './own-groups.js';
import { preprocess } from './preprocess.js';
import { RUBY_RELEASES } from './releases.js';
import { findProperty } from './syntax.js';

/** The letters whose cases lie both inside ASCII and outside it: k with the Kelvin sign, s with long s. */
const CROSSING_LETTERS = CharSet.of(0x4b, 0x6b, 0x212a, 0x53, 0x73, 0x17f);
const LATIN_1 = CharSet.range(0, 0xff);

const ONIGMO: OnigFlavour = {
  rules: usualRules('onigmo'),
  defaults: asciiOptions(true, false),
  optionLetters: new Map([
    ['i', toggle('ignoreCase')],
    ['m', toggle('dotAll')],
    ['x', toggle('extended')],
    ['a', { on: asciiOptions(true, true) }],
    ['d', { on: asciiOptions(true, false) }],
    ['u', { on: asciiOptions(false, false) }],
  ]),
  releases: RUBY_RELEASES,
  findProperty,
  bracketProperties: { punct: 'XPosixPunct' },
  isAscii: ({ form }, options) => (form === 'escape' ? options.asciiWord : form === 'bracket' && options.asciiBrackets),
  foldClass,
  foldsProperties: true,
  joinsRepeatedStrings: true,
  expandsClasses: true,
  foldsInputInClass: true,
  expandsInLookbehind: true,
  unwrapsSingletons: true,
  rangeSkipsNestedClass: true,
  plainClassReadsFirstByte: true,
  repeatsAssertions: true,
  freeNames: true,
  anyDigits: true,
  namesSilencePlainGroups: true,
  waryOfRecursion: true,
  readOwnGroup,
  refusedBehind,
  checkLookbehind,
  findCaveats,
};

/** Onigmo on ASCII or binary text, where only the properties with a POSIX name exist. */
const ASCII_ONIGMO: OnigFlavour = {
  ...ONIGMO,
  findProperty: (name) =>
    ASCII_CLASSES.has(name.toLowerCase()) || name === 'XPosixPunct' ? findProperty(name) : undefined,
  defaults: { ...ONIGMO.defaults, asciiCase: true },
};

/** Onigmo on a binary string, where no byte beyond ASCII is a letter, a digit or a space under any option. */
const BINARY_ONIGMO: OnigFlavour = {
  ...ASCII_ONIGMO,
  defaults: { ...ASCII_ONIGMO.defaults, ...asciiOptions(true, true) },
  optionLetters: new Map([...ONIGMO.optionLetters, ['d', { on: {} }], ['u', { on: {} }]]),
  findProperty(name) {
    const property = ASCII_ONIGMO.findProperty(name);
    return property && { key: `ascii:${property.key}`, set: property.set.intersect(ASCII), drift: CharSet.empty };
  },
  foldClass: ({ set }) => foldAscii(set),
  expandsClasses: false,
};

/** Classes as a fresh Regexp has them on ASCII text, with their other members taken one character at a time. */
const FRESH_ONIGMO: OnigFlavour = {
  ...ONIGMO,
  foldClass: ({ set, crossing }) => foldClass({ set, crossing: crossing.intersect(ASCII) }),
  expandsClasses: false,
};

/** What ties a regexp to one encoding once its escapes are resolved. */
const FIXES_ENCODING = /\P{ASCII}|(?<!\\)(?:\\\\)*\\[pP]/u;

/** With the flag `n`, on a binary string. */
export function readRubyBytes(source: string, flags: string): Pattern {
  checkCharacters(source, 'n');
  const pattern = readOnig(BINARY_ONIGMO, preprocess(source, `${flags}n`), source, flags);
  const withoutNextLine = (node: Node): Node =>
    node.type === 'chars' ? { ...node, set: node.set.intersect(ASCII) } : node;
  const root = rewrite(pattern.root, (node) =>
    node.type === 'alternation' && node.origin === 'linebreak' ? rewrite(node, withoutNextLine) : node,
  );
  return { ...pattern, root };
}

/** Gives the place of the first character beyond ASCII, or -1. */
function checkCharacters(source: string, flags: string): number {
  rejectLoneSurrogates(source);
  const strayAt = source.search(/\P{ASCII}/u);
  if (flags.includes('n') && strayAt >= 0) {
    throw new PatternError('with the flag n, only ASCII may stand unescaped', [strayAt, strayAt + 1]);
  }
  return strayAt;
}

export function readRuby(source: string, flags: string): Pattern {
  const strayAt = checkCharacters(source, flags);
  const text = preprocess(source, flags);
  const read = (flavour: OnigFlavour, cursor: Cursor): Pattern => readOnig(flavour, cursor, source, flags);
  const whole: Span = [0, source.length];
  // Without such a byte or property, the flag only adds a warning.
  if (flags.includes('n') && FIXES_ENCODING.test(text.source)) {
    const fault = 'on text that is not ASCII, with the flag n, Ruby raises an error';
    return withCaveat(read(ASCII_ONIGMO, text), engineCaveat(fault, whole, BEYOND_ASCII));
  }
  if (strayAt >= 0 || flags.includes('u') || FIXES_ENCODING.test(text.source)) return read(ONIGMO, text);

  try {
    // By the second reading, Ruby has forgotten `x` until the comments are dropped.
    const again = flags.includes('x') ? preprocess(source, '') : text;
    const primed = read(ONIGMO, again);
    const gaining = classThatGainsAscii(primed.root);
    if (!gaining && again.source === text.source) return primed;
    const fresh = read(gaining ? FRESH_ONIGMO : ONIGMO, preprocess(source, flags));
    return gaining
      ? withState(primed, fresh, 'this class also matches what its other members fold to, as ss for ß', spanOf(gaining))
      : withState(primed, fresh, 'Ruby reads the comments otherwise', whole);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return raisingLater(read(ASCII_ONIGMO, preprocess(source, flags)), error.message, error.span);
  }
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
