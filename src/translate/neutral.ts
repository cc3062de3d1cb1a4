// The neutral spelling: the author's text, with each construct that a target reads another way spelled so that all
// read it alike. It goes back into the author's program, so flags, groups, layout and comments stay, and in its own
// dialect it must be the very same tree on all characters, whatever alphabet and level the targets are held to.

import { charactersFor, resolveAlphabet } from '../compare/alphabet.js';
import { tryInputs } from '../compare/differential.js';
import { generateInputs } from '../compare/inputs.js';
import { sameNumbers } from '../compare/judge.js';
import { Runner } from '../compare/runner.js';
import { DRAWS, type Source } from '../compare/source.js';
import { carryFlags, lostFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { acrossReleases } from '../dialects/releases.js';
import { isAssertion } from '../pattern/assertions.js';
import { ASTRAL, type CharRange, CharSet, SURROGATES } from '../pattern/char-set.js';
import { CONTROL_ESCAPES } from '../pattern/control-escapes.js';
import type { Span } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { Chars, Node, Pattern } from '../pattern/tree.js';
import { allNodes, contains, nodesOfType } from '../pattern/walk.js';
import { dependsOnRelease, soleNode } from '../syntax/write/context.js';
import { writeTarget, writeTree } from '../syntax/write/index.js';
import { forWriting } from './releases.js';

export interface Edit {
  span: Span;
  text: string;
}

/** A construct's own text, with what must stand around it to make a pattern. */
interface Piece {
  span: Span;
  before?: string;
  after?: string;
  others(text: string): Iterable<string>;
}

/** In Ruby this flag leaves the anchors alone, and elsewhere it makes them Ruby's. */
const LINE_ANCHORS = '(?m)';
/** Nobody wants more than this in place of a `\s`. */
const LONGEST_GROWTH = 24;
/** Onigmo and PCRE2 try this once a line, and a bracket in its place at every character. */
const OPENS_WITH_DOTS = /^(?:\((?:\?:|\?<\w+>)?)*\.[*+]$/;
const LATIN_1 = CharSet.range(0, 0xff);
const ALPHANUMERIC = CharSet.fromRanges([
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x61, 0x7a],
]);

/**
 * Proved and run against the source in its own dialect. Whether the targets then agree is for the caller to check.
 * With `isEnough`, a construct that has no such spelling stays as it is, and the first text that is enough is given.
 */
export async function neutralSpelling(
  given: Source,
  named: readonly Dialect[],
  isEnough?: (text: PatternText) => Promise<boolean>,
): Promise<PatternText | undefined> {
  const [source, targets] = [forWriting(given), named.map((to) => acrossReleases(to, 'all'))];
  const { dialect, pattern } = source;
  if (!isEnough && targets.some((to) => lostFlags(pattern.flags, dialect, to).length > 0)) return undefined;
  const leads = contains(pattern.root, ({ type }) => type === 'line') ? ['', LINE_ANCHORS] : [''];
  for (const lead of leads) {
    const readers = new Readers(source, targets, lead);
    const text = respelled(pattern, readers, isEnough !== undefined);
    if (text === undefined || text === pattern.source || !(isEnough || readers.accept(text))) continue;
    const neutral = { pattern: text, flags: pattern.flags };
    if (!isSameInOwnDialect(dialect, pattern.source, neutral) || !(await runsAlike(source, neutral))) continue;
    if ((await isEnough?.(neutral)) ?? true) return neutral;
  }
  return undefined;
}

/** Whether both texts are one tree, with the same groups, on every character and from every start. */
export function isSameInOwnDialect(dialect: Dialect, original: string, { pattern, flags }: PatternText): boolean {
  const [a, b] = [original, pattern].map((text) => tryRead(acrossReleases(dialect, 'newest'), text, flags));
  if (a instanceof Error || b instanceof Error || a.caveats.length + b.caveats.length > 0) return false;
  const names = ({ root }: Pattern): string => JSON.stringify(nodesOfType(root, 'capture').map(({ name }) => name));
  const rulesAgree = JSON.stringify(a.rules) === JSON.stringify(b.rules);
  return rulesAgree && names(a) === names(b) && a.drift.equals(b.drift) && haveOneShape(a, b, CharSet.all);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, end] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.span[0] - b.span[0])) {
    result += text.slice(end, edit.span[0]) + edit.text;
    end = edit.span[1];
  }
  return result + text.slice(end);
}

/** Reads scraps of pattern as the source and as the targets do, under the source's flags. */
export class Readers {
  constructor(
    readonly source: Source,
    readonly targets: readonly Dialect[],
    readonly lead = '',
  ) {}

  own(text: string): Pattern | undefined {
    const { dialect, pattern } = this.source;
    // A new spelling may not need a newer release than the author's flags do.
    const oldest = acrossReleases(dialect.unbound ?? dialect, 'all');
    const hasFlags = !(tryRead(oldest, 'a', pattern.flags) instanceof Error);
    const reading = tryRead(hasFlags ? oldest : dialect, text, pattern.flags);
    return reading instanceof Error ? undefined : reading;
  }

  /** Whether every release of every target reads `text`, and in one way. */
  accept(text: string): boolean {
    const { dialect, pattern, settings } = this.source;
    return this.targets.every((to) => {
      const reading = to.across && tryRead(to, text, carryFlags(pattern.flags, dialect, to));
      return !reading || !(reading instanceof Error || dependsOnRelease(reading, settings.alphabet.characters));
    });
  }

  agreeOn(text: string): boolean {
    const { dialect, pattern, settings } = this.source;
    const own = this.own(this.lead + text);
    return this.targets.every((to) => {
      const other = tryRead(to, this.lead + text, carryFlags(pattern.flags, dialect, to));
      if (!own || other instanceof Error || dependsOnRelease(other, settings.alphabet.characters)) return false;
      const characters = charactersFor(settings.alphabet, [own, other], [dialect, to]);
      // Whether splitting astral characters shows depends on the rest of the pattern.
      return haveOneShape(own, other, own.rules.unit === other.rules.unit ? characters : characters.minus(ASTRAL));
    });
  }
}

function haveOneShape(a: Pattern, b: Pattern, alphabet: CharSet): boolean {
  const groups = sameNumbers(a.groupCount);
  return a.groupCount === b.groupCount && sameShape(a.root, b.root, { alphabet, groups, everyStart: true });
}

async function runsAlike(source: Source, text: PatternText): Promise<boolean> {
  const { dialect, pattern, seed } = source;
  const characters = charactersFor(resolveAlphabet('unicode'), [pattern], [dialect]).minus(SURROGATES);
  const [from, to] = [source.runner.text, text].map((each) => new Runner(source.engineOf(dialect), each, 'search'));
  const inputs = generateInputs(pattern, characters, DRAWS.proved, seed);
  return (await tryInputs({ from, to, compare: 'captures' }, inputs)).status === 'agree';
}

function respelled({ root, source }: Pattern, readers: Readers, mayLeave: boolean): string | undefined {
  const spellings = new Map<string, string | undefined>();
  const edits = new Map<number, Edit>();
  for (const piece of allNodes(root).flatMap((node) => pieceOf(node, source, readers) ?? [])) {
    const original = source.slice(...piece.span);
    if (!spellings.has(original)) spellings.set(original, sharedSpelling(original, piece, readers));
    const text = spellings.get(original);
    if (text === original) continue;
    const isSlower = original === '.' && OPENS_WITH_DOTS.test(source.slice(0, piece.span[1] + 1));
    if (text !== undefined && !isSlower) edits.set(piece.span[0], { span: piece.span, text });
    else if (!mayLeave) return undefined;
  }
  return readers.lead + applyEdits(source, [...edits.values()]);
}

function sharedSpelling(original: string, piece: Piece, readers: Readers): string | undefined {
  const scrap = (text: string): string => (piece.before ?? '') + text + (piece.after ?? '');
  const meaning = readers.own(scrap(original));
  // What is no pattern by itself is left to the check of the whole.
  if (!meaning) return original;
  const fits = (text: string): boolean => {
    const reading = readers.own(readers.lead + scrap(text));
    return reading !== undefined && haveOneShape(meaning, reading, CharSet.all) && readers.agreeOn(scrap(text));
  };
  if (fits(original)) return original;
  for (const text of piece.others(original)) if (isPasteable(text, original, readers) && fits(text)) return text;
  return undefined;
}

function isPasteable(text: string, original: string, { source }: Readers): boolean {
  // The file may be in any encoding, and one `\u` or `\p` makes a Ruby regexp raise on binary strings.
  const news = source.dialect.name === 'ruby' ? /[^ -~]|\\[upP]/g : /[^ -~]/g;
  const isFamiliar = (text.match(news) ?? []).every((each) => original.includes(each));
  return isFamiliar && text.length <= original.length + LONGEST_GROWTH;
}

function pieceOf(node: Node, source: string, readers: Readers): Piece | undefined {
  if (!node.span) return undefined;
  const { span } = node;
  const text = source.slice(...span);
  if (node.type === 'chars') {
    return /^[a-z0-9]$/i.test(text) ? undefined : { span, others: (own) => characterSpellings(own, readers) };
  }
  if (isAssertion(node)) {
    // Ruby's `^` is everyone's where a character follows.
    const after = node.type === 'line' && node.edge === 'start' ? 'a' : '';
    return { span, after, others: () => ['\\A', '\\z', '\\Z', '^', '$'] };
  }
  if (node.type === 'capture' && node.name !== undefined) {
    const openers = [`(?<${node.name}>`, `(?P<${node.name}>`, `(?'${node.name}'`];
    const opener = openers.find((each) => text.startsWith(each));
    if (opener) return { span: [span[0], span[0] + opener.length], after: 'a)', others: () => openers };
  }
  const count = node.type === 'repeat' && /\{,\d+\}\??$/.exec(text);
  if (!count) return undefined;
  return { span: [span[0] + count.index, span[1]], before: 'a', others: (own) => [own.replace('{', '{0')] };
}

/** The closest to the author's text first. */
function* characterSpellings(text: string, readers: Readers): Generator<string> {
  const reading = readers.own(text);
  const node = reading && soleNode(reading.root);
  if (node?.type !== 'chars') return;
  const { only } = node.set;
  if (only !== undefined) yield* [String.fromCodePoint(only), `\\${String.fromCodePoint(only)}`];
  if (only !== undefined && LATIN_1.has(only)) yield escapeOf(only);
  if (node.spelling?.form === 'bracket') yield withPlainMembers(node, text, readers);
  yield* plainBrackets(node.set);
  for (const dialect of [acrossReleases(readers.source.dialect, 'all'), ...readers.targets]) {
    for (const { pattern } of writeTree(node, writeTarget(dialect, SURROGATES.complement())).writings) yield pattern;
  }
}

function withPlainMembers({ spelling }: Chars, text: string, readers: Readers): string {
  const items = (spelling?.items ?? []).filter(({ set, span }) => {
    const member = text.slice(...span);
    // `^` alone in a bracket would negate it.
    return set.isSubsetOf(LATIN_1) && member !== '^' && !readers.agreeOn(`[${member}]`);
  });
  return applyEdits(
    text,
    items.map(({ set, span }) => ({ span, text: membersOf(set, '\\-') })),
  );
}

/** Brackets for a set that holds, or lacks, only characters for which every dialect has an escape. */
export function plainBrackets(set: CharSet): string[] {
  const outside = CharSet.range(0, set.overlaps(ASTRAL) ? 0x10ffff : 0xffff)
    .minus(set)
    .minus(SURROGATES);
  const [listed, opener] = set.isSubsetOf(LATIN_1) ? [set, '['] : [outside, '[^'];
  if (listed.isEmpty || !listed.isSubsetOf(LATIN_1)) return [];
  const bracket = `${opener}${membersOf(listed, '-')}]`;
  // In extended mode, some dialects skip these even in a bracket.
  return [bracket, bracket.replace(/[ #]/g, (character) => escapeOf(character.charCodeAt(0)))];
}

function membersOf(set: CharSet, hyphen: string): string {
  const spell = (point: number): string => {
    const character = String.fromCodePoint(point);
    return /[ -~]/.test(character) ? character.replace(/[\\\]^[]/, '\\$&') : escapeOf(point);
  };
  const range = ([first, last]: CharRange): string =>
    first === last ? spell(first) : spell(first) + (last > first + 1 ? '-' : '') + spell(last);
  const others = set.minus(ALPHANUMERIC).minus(CharSet.of(0x2d));
  return (
    [...set.intersect(ALPHANUMERIC).ranges(), ...others.ranges()].map(range).join('') + (set.has(0x2d) ? hyphen : '')
  );
}

function escapeOf(point: number): string {
  return CONTROL_ESCAPES.get(point) ?? `\\x${point.toString(16).toUpperCase().padStart(2, '0')}`;
}
