// Oniguruma's imitations of other engines' syntax, as a program that embeds it can choose them.
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine, Match, OnigurumaSyntax } from '../engine.js';
import type { Compiled } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { CANNOT_ENCLOSE, withoutFirstGroup } from './enclose.js';
import type { OnigurumaInstance, Scanner } from './instance.js';
import { onOniguruma, type Program, Searcher } from './search.js';

interface Imitation {
  /** Its name in oniguruma.h. */
  constant: string;
  group: Grouping;
  /** The nearest that it has to the end of the text. */
  end: string;
}

interface Grouping {
  open: string;
  close: string;
  captures: boolean;
  /** What parts two alternatives. */
  bar?: string;
}

const PERL_LIKE: Grouping = { open: '(?:', close: ')', captures: false, bar: '|' };
const EXTENDED: Grouping = { open: '(', close: ')', captures: true, bar: '|' };
const BASIC: Grouping = { open: '\\(', close: '\\)', captures: true };

const IMITATIONS: Record<OnigurumaSyntax, Imitation> = {
  // The plain `PERL` is Perl before it had named groups.
  perl: { constant: 'PERL_NG', group: PERL_LIKE, end: '\\z' },
  java: { constant: 'JAVA', group: PERL_LIKE, end: '\\z' },
  python: { constant: 'PYTHON', group: PERL_LIKE, end: '\\Z' },
  grep: { constant: 'GREP', group: { ...BASIC, bar: '\\|' }, end: '$' },
  emacs: { constant: 'EMACS', group: { ...BASIC, bar: '\\|' }, end: "\\'" },
  gnu: { constant: 'GNU_REGEX', group: EXTENDED, end: '\\z' },
  'posix-basic': { constant: 'POSIX_BASIC', group: BASIC, end: '$' },
  'posix-extended': { constant: 'POSIX_EXTENDED', group: EXTENDED, end: '$' },
};

const CALLS_ITSELF_OR_KEEPS = /\\g[<']0|\(\?[R0]\)|\\K/;
/** A digit after a backslash that may be no backreference, or that has no successor. */
const UNCLEAR_REFERENCE = /\\(?:9|[1-9]\d)|\[\^?\]?(?:\[:\w+:\]|\\\]|[^\]])*\\[1-9]/;

/** Perl's letters, since these syntaxes differ in whether `^` and `$` match at lines. */
const OPTIONS: Record<string, string> = { i: 'IGNORECASE', x: 'EXTEND', s: 'MULTILINE', m: 'NEGATE_SINGLELINE' };

export function imitatingEngine(syntax: OnigurumaSyntax): Engine {
  return onOniguruma(
    { name: 'oniguruma', description: `Oniguruma, in its ${syntax} syntax`, flags: 'imsx', replaces: false },
    (instance, text, mode) => compile(instance, IMITATIONS[syntax], text, mode),
  );
}

function compile(instance: OnigurumaInstance, imitation: Imitation, text: PatternText, mode: Mode): Compiled {
  const { pattern, flags } = text;
  const { constant, group, end } = imitation;
  const options = ['CAPTURE_GROUP', ...[...flags].map((flag) => OPTIONS[flag])];
  const scannerFor = (spelled: string): Scanner => instance.compile(spelled, options, constant);
  const isValid = (spelled: string): boolean => {
    const scanner = scannerFor(spelled);
    instance.free(scanner);
    return typeof scanner === 'number';
  };
  const searcherFor = (spelled: string, pickGroups?: Program['pickGroups']): Searcher => {
    const scanner = scannerFor(spelled);
    if (typeof scanner !== 'number') throw new EarlyAnswer(rejected(scanner.error));
    const compileOrEnd = () => scannerFor(orEnd(spelled, group));
    return new Searcher(instance, { scanner, mostGroups: spelled.split('(').length, pickGroups, compileOrEnd });
  };
  const bare = searcherFor(pattern);
  if (mode === 'search') return bare;
  bare.free();

  // Some of these read a `)` that closes nothing as a character, and it would close the group around it.
  const isUnclear = (group.captures && UNCLEAR_REFERENCE.test(pattern)) || isValid(group.open + pattern);
  const spellings = isUnclear || CALLS_ITSELF_OR_KEEPS.test(pattern) ? [] : [pattern, `${pattern}\n`];
  const anchored = spellings.map((body) => `^${enclosed(body, group)}${end}`).find(isValid);
  if (!anchored) throw new EarlyAnswer(unknown(CANNOT_ENCLOSE));
  const searcher = searcherFor(anchored, group.captures ? withoutFirstGroup : undefined);
  const first = (subject: string): Match | undefined => {
    const found = searcher.first(subject);
    if (!found || found.span[0] > 0) return undefined;
    if (found.span[1] === subject.length) return found;
    throw new EarlyAnswer(unknown('this syntax cannot tell the end of the text from that of a line'));
  };
  return { first, all: (subject) => [first(subject) ?? []].flat(), free: () => searcher.free() };
}

function enclosed(pattern: string, { open, close, captures }: Grouping): string {
  const shift = (token: string, char: string): string => (/[1-8]/.test(char) ? `\\${Number(char) + 1}` : token);
  return open + (captures ? pattern.replace(/\\(.)/gs, shift) : pattern) + close;
}

/** It is run only where `pattern` found nothing, so a line break that ends a comment can do no harm. */
function orEnd(pattern: string, group: Grouping): string {
  const ended = pattern.includes('#') ? `${pattern}\n` : pattern;
  return group.bar ? `${ended}${group.bar}$` : `${enclosed(ended, group)}\\{0,1\\}$`;
}
