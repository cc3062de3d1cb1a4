// The four awks, each an ERE with escapes of its own. `[\.]` is a dot in gawk and also a backslash in BusyBox, and
// `a{2}` is plain text in mawk 1.3.4-20200120. glibc stands in for their engines, on the text respelled.
import type { Engine, Unanswered } from '../../engines/engine.js';
import { BEYOND_ASCII, CharSet, codePointsOf, SURROGATES } from '../../pattern/char-set.js';
import { LimitError, PatternError, RxportError } from '../../pattern/errors.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Caveat, Node, Pattern } from '../../pattern/tree.js';
import { allNodes, nodesOfType } from '../../pattern/walk.js';
import type { Reader, Target } from '../../syntax/dialect.js';
import { spanOf } from '../../syntax/nodes.js';
import type { Escape, Libc } from '../../syntax/posix/libc.js';
import { readPosix } from '../../syntax/posix/read.js';
import { ERE_SYNTAX } from '../../syntax/posix/spellings.js';
import { whereBytesShow } from '../../syntax/whole-characters.js';
import { GLIBC, GLIBC_IN_LOCALE_C } from '../glibc/read.js';
import { posix } from '../posix/index.js';
import { bwkCaveats, hasAmbiguousLoop, mawkCaveats } from './awk-caveats.js';
import { AWK_QUOTING, AWK_TEMPLATE, CONTROLS, fromEre, OCTAL, tokensOf, withoutOctals } from './awk-text.js';

interface Build {
  release: string;
  title: string;
  description: string;
  source: string;
  /** GNU's escapes that it has, by the letter that glibc has for each. */
  gnu?: Readonly<Record<string, string>>;
  /** Where a `{` opens a count; `always` rejects any other. */
  counts?: 'always' | 'beforeDigit';
  /** In a bracket, a backslash before punctuation is itself. */
  plainBackslash?: boolean;
  /** It also compiles each pattern for `IGNORECASE`, under which `[_-z]` runs backwards. */
  compilesCaseless?: boolean;
  /** It may read bytes, whatever the locale. */
  bytes?: boolean;
  /** Text that it reads in a way of its own, beside `NOT_MODELLED`. */
  notModelled?: RegExp;
  caveats?(root: Node): Caveat[];
}

const GNU = Object.fromEntries([...'wWsSB<>'].map((letter) => [letter, letter]));

export const AWKS: readonly Build[] = [
  {
    release: 'gawk',
    title: 'gawk',
    description: "GNU's escapes, with `\\y` for `\\b`",
    source: 'gawk 5.2',
    gnu: { ...GNU, y: 'b' },
    counts: 'beforeDigit',
    // A repeat of nothing, as in `(?:`, may be a plain character.
    notModelled: /(?:^|[(|])[*+?]/,
  },
  {
    release: 'mawk',
    title: 'mawk',
    description: 'no counts, which came later in 2020; nothing empty',
    source: "Debian 12's mawk 1.3.4-20200120",
    // For want of an operand it takes one from before the group: `x(a|)` is `x|a`.
    notModelled: /[^(|]\(.*(?:(?<=[(|])[|*+?]|\|\))|\|[*+?]/,
    caveats: mawkCaveats,
    bytes: true,
  },
  {
    release: 'bwk',
    title: 'the one true awk',
    description: "nothing empty; a Mac's awk derives from it",
    source: 'original-awk 20220912',
    // It writes a count out, and a repeat after it is then for the last copy alone.
    notModelled: /\d,?\}[*+?]/,
    caveats: bwkCaveats,
    counts: 'beforeDigit',
    bytes: true,
  },
  {
    release: 'busybox',
    title: "BusyBox's awk",
    description: 'a backslash in a bracket is itself',
    source: 'BusyBox 1.35 on glibc',
    gnu: GNU,
    counts: 'always',
    plainBackslash: true,
    compilesCaseless: true,
    notModelled: /\\e/,
    bytes: true,
  },
];

/** Other escapes by number, collating elements, broken counts, and repeats and anchors where the standard leaves them open. */
const NOT_MODELLED =
  /\\[\dxu`']|\[[.=]|\{[,}]|\{\d(?!\d*,?\d*\})|[$^<>yB](?<=[$^]|\\.)(?:[*+?]|\{\d)|(?:^|[(|])\{\d|[^(|]\^|\$(?!a(?:$|[)|]))[^)|]|(?:[*+?]|\d,?\})\{\d/;
const WIDE_RANGE = /(\P{ASCII})-(\P{ASCII})/gu;

/** Brackets and escaped operators become letters, so that only the operators and the doubtful escapes are left. */
function shapeOf(build: Build, source: string): string {
  const masked = (part: string): string => (/^\\[\dxue]|^\[[.=]/.test(part) ? part : '_'.repeat(part.length));
  return withoutOctals(source, 4).replace(tokensOf(build), (token) =>
    /^\[|^\\[^\w<>`']/.test(token) ? token.replace(/\\.|(?<!^)\[[.=]|./gs, masked) : token,
  );
}

const notModelled = ({ title }: Build, span?: Span): LimitError =>
  new LimitError(`rxport does not model what ${title} makes of this`, span);

/** What is wrong in a bracket, such as a range that runs backwards, an awk with a matcher of its own lets pass. */
function readLeniently(build: Build, libc: Libc, source: string, flags: string): Pattern {
  const brackets = [...source.matchAll(tokensOf(build))].filter(([token]) => /^\[./s.test(token));
  const halfWide = brackets.find(([token]) =>
    /(?<!^\[\^?)-\P{ASCII}|\P{ASCII}-../su.test(token.replace(WIDE_RANGE, '')),
  );
  if (halfWide) throw notModelled(build, spanOfMatch(halfWide));
  try {
    return readPosix(libc, source, flags);
  } catch (error) {
    const at = error instanceof PatternError && !build.gnu ? error.span[0] : -1;
    const bracket = brackets.map(spanOfMatch).find(([start, end]) => start <= at && at < end);
    throw bracket ? notModelled(build, bracket) : error;
  }
}

const spanOfMatch = ({ 0: text, index }: RegExpExecArray): Span => [index, index + text.length];

/** The standard defines awk's own escapes, and the braces of a count are not stray even where it is read as text. */
function findingsOf({ counts, title }: Build, { findings, source }: Pattern, shape: string): Finding[] {
  const asText = counts ? [] : [...shape.matchAll(/\{\d+,?\d*\}/g)].map(spanOfMatch);
  const isDefined = (span: Span): boolean =>
    /^\\[abfnrtv/"]$/.test(source.slice(...span)) || asText.some(([start, end]) => start <= span[0] && span[0] < end);
  const message = `this release of ${title} has no counts, though later ones have`;
  return [
    ...findings.filter(({ span }) => !span || !isDefined(span)),
    ...asText.map((span): Finding => ({ code: 'engine-version', severity: 'warning', message, span })),
  ];
}

function reader(build: Build, base: Libc): Reader {
  const controls = Object.entries(CONTROLS).map(([letter, character]) => [letter, character.charCodeAt(0)] as const);
  const libc: Libc = {
    ...base,
    name: build.title,
    escapes: new Map<string, Escape>([
      ...controls.map(([letter, point]) => [letter, { kind: 'character', point }] as const),
      ...Object.entries(build.gnu ?? {}).map(([letter, own]) => [letter, GLIBC.escapes.get(own) as Escape] as const),
    ]),
    octal: OCTAL,
    braces: build.counts ?? 'never',
    bracket: {
      ...base.bracket,
      maxRangeEnd: Infinity,
      escapes: { controls: new Map(controls), others: !build.plainBackslash },
    },
  };
  return (source, flags) => {
    const shape = shapeOf(build, source);
    const open = NOT_MODELLED.exec(shape) ?? build.notModelled?.exec(shape) ?? /^$|\n/.exec(source);
    if (open) throw notModelled(build, spanOfMatch(open));
    const pattern = readLeniently(build, libc, source, flags);
    if (build.compilesCaseless && source.includes('-')) readPosix(libc, source, 'i');
    const empty =
      !build.gnu && allNodes(pattern.root).find((node) => node.type === 'sequence' && node.items.length === 0);
    if (empty) {
      if (shape.includes('()')) throw notModelled(build, empty.span);
      throw new PatternError('an alternative or a group cannot be empty', empty.span ?? [0, source.length]);
    }
    const [boundary] = nodesOfType(pattern.root, 'boundary').map((node) => ({
      span: spanOf(node),
      characters: BEYOND_ASCII,
    }));
    const shown = build.bytes && !libc.bytes ? (whereBytesShow(pattern.root, source) ?? boundary) : undefined;
    const message = `${build.title} may read each byte of a character beyond ASCII as a character`;
    const onBytes = shown ? [{ code: 'locale', message, ...shown, level: 'match' } as const] : [];
    return {
      ...pattern,
      caveats: [...pattern.caveats, ...onBytes, ...(build.caveats?.(pattern.root) ?? [])],
      findings: findingsOf(build, pattern, shape),
    };
  };
}

/** glibc has no range beyond ASCII. */
function listed(range: string, first: string, last: string): string {
  const [low, high] = codePointsOf(first + last);
  if (low > high) return range;
  return [...CharSet.range(low, high).minus(SURROGATES).codePoints()]
    .map((point) => String.fromCodePoint(point))
    .join('');
}

/** The text that means to glibc what `pattern` means to the build. */
function forGlibc(build: Build, { pattern, flags }: PatternText): PatternText {
  const inBracket = (escaped: string, letter: string): string =>
    CONTROLS[letter] ?? (build.plainBackslash ? escaped : letter > '~' ? letter : `[.${letter}.]`);
  const respelled = withoutOctals(pattern).replace(tokensOf(build), (token, at, whole) => {
    if (token[0] === '[') return token.replace(/\\(.)/gsu, inBracket).replace(WIDE_RANGE, listed);
    if (token[0] === '{')
      return build.counts === 'always' || (build.counts && /\d/.test(whole[at + 1] ?? '')) ? token : `\\${token}`;
    const [, letter] = token;
    if (token[0] !== '\\' || !/[\w<>]/.test(letter ?? '')) return token;
    return CONTROLS[letter] ?? (build.gnu?.[letter] ? `\\${build.gnu[letter]}` : letter);
  });
  return { pattern: respelled, flags };
}

function syntaxFor(builds: readonly Build[]): Target['syntax'] {
  const gnu = builds.every(({ gnu }) => gnu) ? ['\\y', '\\B', '\\<', '\\>'] : [];
  return {
    ...ERE_SYNTAX,
    never: '$a',
    avoidsNever: true,
    fixed: { ignoreCase: false, multiline: false },
    assertions: [...ERE_SYNTAX.assertions, ...gnu],
    maxRepeat: builds.every(({ counts }) => counts) ? ERE_SYNTAX.maxRepeat : 1,
    withOptions: (body) => ({ pattern: fromEre(body), flags: '' }),
  };
}

function readOrError(read: Reader, pattern: string): Pattern | RxportError {
  try {
    return read(pattern, '');
  } catch (error) {
    if (error instanceof RxportError) return error;
    throw error;
  }
}

export function awkOf(build: Build): Target<'posix' | 'glibc' | 'musl'> {
  const read = reader(build, GLIBC);
  const engines = async ({ pattern }: PatternText, own: Engine): Promise<Engine | Unanswered> => {
    // glibc is no witness for a text that is not modelled.
    const reading = readOrError(read, pattern);
    if (reading instanceof LimitError) return { status: 'unknown', reason: reading.message };
    return {
      ...own,
      run: (given, ...rest) => own.run(forGlibc(build, given), ...rest),
      runAll: (given, ...rest) => own.runAll(forGlibc(build, given), ...rest),
    };
  };
  return {
    ...posix,
    members: undefined,
    title: build.title,
    flags: {},
    host: { engines, compare: 'span', replaces: true, calls: [], fault: () => undefined },
    read,
    readInLocaleC: reader(build, GLIBC_IN_LOCALE_C),
    parseLiteral: (literal) => (/^\/.+\/$/s.test(literal) ? { pattern: literal.slice(1, -1), flags: '' } : undefined),
    quotings: [AWK_QUOTING],
    syntax: syntaxFor([build]),
    template: AWK_TEMPLATE,
  };
}

/** As a source it is gawk. */
export const everyAwk: Target<'posix' | 'glibc' | 'musl'> = {
  ...awkOf(AWKS[0]),
  members: AWKS.map(awkOf),
  syntax: syntaxFor(AWKS),
};

/** glibc, which stands in for mawk, does not backtrack, so it cannot show this. */
export function mayStallMawk(pattern: string, to: Target): boolean {
  const reading = readOrError(to.read, pattern);
  return (to.release ?? 'mawk') === 'mawk' && !(reading instanceof RxportError) && hasAmbiguousLoop(reading.root);
}
