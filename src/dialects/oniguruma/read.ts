import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { Cursor, rejectLoneSurrogates } from '../../syntax/cursor.js';
import { usualRules } from '../../syntax/dialect.js';
import { complementOf, dotNode } from '../../syntax/nodes.js';
import { type NamedClass, type Options, toggle } from '../../syntax/onig/flavour.js';
import { type OnigFlavour, readOnig } from '../../syntax/onig/read.js';
import type { Reading } from '../../syntax/onig/reading.js';
import { findCaveats } from './caveats.js';
import { checkLookbehind, refusedBehind } from './lookbehind.js';
import { readOwnGroup } from './own-groups.js';
import { findProperty } from './syntax.js';

const ONIGURUMA: OnigFlavour = {
  rules: usualRules('oniguruma'),
  optionLetters: new Map([
    ['i', toggle('ignoreCase')],
    ['m', toggle('dotAll')],
    ['x', toggle('extended')],
    ['W', { on: { asciiWord: true, asciiBoundary: true }, off: { asciiWord: false, asciiBoundary: false } }],
    ['D', toggle('asciiDigit')],
    ['S', toggle('asciiSpace')],
    ['P', toggle('asciiPosix')],
    ['y{g}', { on: { wordSegments: false } }],
    ['y{w}', { on: { wordSegments: true } }],
    ['I', { on: { asciiCase: true }, whole: true }],
    ['L', { on: { longest: true }, whole: true }],
  ]),
  findProperty,
  isAscii,
  foldClass: ({ set }) => foldSimple(set),
  joinsStrings: true,
  expandsClasses: true,
  codePointEscapes: true,
  wrapsOctal: true,
  ownEscapes: new Map([
    ['N', ({ options }, span) => dotNode(complementOf(NEWLINE), span, options.ignoreCase)],
    ['O', ({ options }, span) => dotNode(CharSet.all, span, options.ignoreCase)],
    ['y', segmentBoundary],
    ['Y', segmentBoundary],
  ]),
  reversedInterval: true,
  splitsGroupAfterOne: true,
  lazyPlusReductions: { '*': '*', '+': '+' },
  forwardReferences: true,
  deepestCall: 20,
  alwaysAnchorsDotStar: true,
  readOwnGroup,
  refusedBehind,
  checkLookbehind,
  findCaveats,
};

export function readOniguruma(source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  return readOnig(ONIGURUMA, new Cursor(source), source, flags);
}

function isAscii(
  { name }: NamedClass,
  { asciiPosix, asciiWord, asciiDigit, asciiSpace }: Options,
): boolean | undefined {
  return asciiPosix || (name === 'word' ? asciiWord : name === 'digit' ? asciiDigit : name === 'space' && asciiSpace);
}

function segmentBoundary(reading: Reading, span: Span): Node {
  return reading.opaque('a boundary of text segments', span);
}
