// Ruby's regular expressions with no Ruby. Ruby runs Onigmo, a fork of Oniguruma, so the pattern is read by
// Onigmo's rules and spelled out for Oniguruma. Where that cannot be done exactly, there is no answer.

import type { CharSet } from '../../pattern/char-set.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine, Piece } from '../engine.js';
import type { Compiled } from '../in-thread.js';
import type { OnigurumaInstance } from '../oniguruma/instance.js';
import { onOniguruma, Searcher, type Program as SearchProgram } from '../oniguruma/search.js';
import { EarlyAnswer, unknown } from '../runs.js';
import { looksBehindEmptyReference } from './empty-reference.js';
import { parse } from './parse.js';
import { Pattern } from './resolve.js';
import { giveUp } from './source.js';
import { Starts } from './starts.js';
import { substitute } from './substitute.js';
import { newWordCharacters } from './tables.js';
import { unescapeAgain, unescapeSource } from './unescape.js';
import { write } from './write.js';

const NOT_ASCII = /[\u0080-\uffff]/;

/** A pattern compiled for one encoding. */
interface Program extends Required<Omit<Compiled, 'split'>> {
  /** Compiling it for the other would change nothing. */
  suitsAnyText: boolean;
}

export const rubyEngine: Engine = onOniguruma(
  { name: 'ruby', description: 'Oniguruma, corrected to answer as Ruby 3.4.8 does', flags: 'imxoun', replaces: true },
  compile,
);

/** Each subject meets a fresh Regexp: one that has met other text runs even ASCII text by Unicode's rules. */
function compile(instance: OnigurumaInstance, { pattern, flags }: PatternText, mode: Mode): Compiled {
  const { source, binary, utf8 } = unescapeSource(pattern, flags);
  const first = compileFor(instance, source, flags, mode, !utf8);
  let again: Program | undefined;
  const programFor = (subject: string): Program => {
    if (utf8 || !NOT_ASCII.test(subject)) return first;
    if (binary) giveUp('a pattern of bytes on text that is not ASCII');
    again ??= raisingLater(() => {
      const text = flags.includes('x') ? unescapeAgain(pattern, flags) : source;
      return text === source && first.suitsAnyText ? first : compileFor(instance, text, flags, mode, false);
    });
    return again;
  };
  return {
    first: (subject, from) => programFor(subject).first(subject, from),
    split: (subject) => split(programFor(subject), subject),
    all: (subject) => programFor(subject).all(subject),
    replaceAll: (subject, template) => programFor(subject).replaceAll(subject, template),
    free() {
      for (const program of new Set([first, again])) program?.free();
    },
  };
}

/** `String#split` with a negative limit. An empty match where the search starts only counts the second time. */
function split(program: Program, subject: string): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (let from = 0; from <= subject.length; ) {
    const match = program.first(subject, from);
    if (!match) break;
    if (match.span[1] === start && match.span[0] === from) {
      from += (subject.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
      continue;
    }
    pieces.push(subject.slice(start, match.span[0]), ...match.groups.filter((group) => group !== null));
    start = from = match.span[1];
  }
  return subject === '' ? [] : [...pieces, subject.slice(start)];
}

function raisingLater(compileAgain: () => Program): Program {
  try {
    return compileAgain();
  } catch (error) {
    if (!(error instanceof EarlyAnswer) || error.answer.status !== 'rejected') throw error;
    throw new EarlyAnswer(unknown(`on text that is not ASCII, it raises an error: ${error.answer.error}`));
  }
}

function compileFor(instance: OnigurumaInstance, source: string, flags: string, mode: Mode, ascii: boolean): Program {
  const parsed = parse(source, flags, ascii);
  const pattern = new Pattern(parsed, ascii);
  if (looksBehindEmptyReference(pattern)) giveUp('^ or a word boundary after a backreference that may be empty');
  const starts = new Starts(pattern);
  const marksStart = starts.maySkip && source.includes('\\K');
  const written = write(pattern, mode, marksStart);
  const passOver: SearchProgram['passOver'] = (subject, from, offsets) =>
    starts.passOver(subject, from, offsets[marksStart ? 2 : 0]);

  const searcherFor = (spelled: string, numbers: readonly number[], skips = false): Searcher => {
    const scanner = instance.compile(spelled, []);
    if (typeof scanner !== 'number') giveUp(`this pattern (Oniguruma says: ${scanner.error})`);
    const pick = (offsets: Int32Array) =>
      [0, ...numbers].flatMap((group) => [offsets[2 * group], offsets[2 * group + 1]]);
    return new Searcher(instance, {
      scanner,
      mostGroups: written.groupCount,
      pickGroups: numbers.length === written.groupCount ? undefined : pick,
      passOver: skips ? passOver : undefined,
      compileOrEnd: () => instance.compile(`${spelled}|\\z`, []),
    });
  };
  const searcher = searcherFor(written.pattern, written.numbers.slice(1), starts.maySkip);
  const unsupported = new Map<string, Searcher>();
  let forNewWords: Searcher | undefined;

  /** Each unsupported case is about characters beyond ASCII. */
  const searcherOn = (subject: string): Searcher => {
    const isPlain = !parsed.hasErraticClass && written.unsupported.size === 0 && !written.hasBoundary;
    if (isPlain || !NOT_ASCII.test(subject)) return searcher;
    if (parsed.hasErraticClass) giveUp('this nested class on text that is not ASCII');
    for (const [spelled, what] of written.unsupported) {
      if (!unsupported.has(spelled)) unsupported.set(spelled, searcherFor(spelled, []));
      if (unsupported.get(spelled)?.first(subject)) giveUp(what);
    }
    if (!written.hasBoundary || !hasAnyOf(subject, newWordCharacters())) return searcher;
    forNewWords ??= searcherFor(
      write(pattern, mode, marksStart, true).pattern,
      written.numbers.slice(1),
      starts.maySkip,
    );
    return forNewWords;
  };
  return {
    suitsAnyText: !parsed.dependsOnEncoding && !starts.maySkip,
    first: (subject, from) => searcherOn(subject).first(subject, from),
    all: (subject) => searcherOn(subject).all(subject),
    replaceAll: (subject, template) => substitute(subject, searcherOn(subject).all(subject), template, pattern.names),
    free() {
      for (const each of [searcher, forNewWords, ...unsupported.values()]) each?.free();
    },
  };
}

function hasAnyOf(text: string, characters: CharSet): boolean {
  for (const character of text) if (characters.has(character.codePointAt(0) as number)) return true;
  return false;
}
