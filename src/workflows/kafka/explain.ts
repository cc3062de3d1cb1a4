// Why a reader does not match the topics that are meant.

import { misreadings, type Reading, rejectedConstruct } from '../../compare/explain.js';
import { caveatsInPlay } from '../../compare/judge.js';
import { caveatFinding } from '../../compare/notes.js';
import { tryRead } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import { isPastCallLimit } from '../../engines/call-limit.js';
import type { RxportError } from '../../pattern/errors.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { distinctBy } from '../../pattern/maps.js';
import type { Pattern } from '../../pattern/tree.js';
import { allNodes, childrenOf } from '../../pattern/walk.js';
import { predictionOf } from './agreement.js';
import { NAME_CHARACTERS } from './names.js';
import type { Client, ReaderResult } from './result.js';
import type { Selector } from './selector.js';
import type { Examined } from './verdicts.js';

interface LenientReading {
  errors: RxportError[];
  pattern?: Pattern;
}

const MOST_ERRORS = 32;
const MOST_ERRORS_SHOWN = 4;

const FLAG_HELP: Readonly<Record<string, string>> = {
  ignoreCase: 'write both cases, as in [aA]',
  extended: 'remove the spaces and comments',
};

const NO_FLAGS: Readonly<Record<Client, string>> = {
  karafka: "Karafka subscribes with the regexp's source alone",
  librdkafka: 'a subscription has no flags',
  java: 'a SubscriptionPattern has no flags',
};

export async function explain(meant: Selector, client: Client, examined: readonly Examined[]): Promise<Finding[]> {
  const failing = examined.filter(({ result }) => result.verdict === 'differs' || result.verdict === 'rejected');
  const causes = failing.length > 0 ? lostFlags(meant, client) : [];
  for (const { result, selector } of failing) {
    if (isPastCallLimit()) break;
    const wide = result.locale && /\P{ASCII}/u.exec(meant.text.pattern);
    if (wide) {
      causes.push(localeFinding(result, wide));
      continue;
    }
    const reading = readPastErrors(selector.dialect, meant.text.pattern);
    causes.push(...misreadConstructs(meant, selector.dialect, reading, result));
    causes.push(...(await wholeName(meant, selector, result)));
    if (selector.scope !== 'whole' && client === 'karafka') causes.push(...looseAlternative(meant, reading));
  }
  if (causes.length === 0 && failing.length > 0) {
    const engineBug = remarksOf(meant, failing[0]).find(({ code }) => code === 'engine-quirk');
    causes.push(
      engineBug && failing[0].result.verdict === 'differs'
        ? { ...engineBug, severity: 'error' }
        : unexplained(failing[0]),
    );
  }
  const textOf = ({ span }: Finding): string | undefined => span && meant.text.pattern.slice(...span);
  const blamed = causes.map(textOf);
  const remarks = examined
    .flatMap((each) => remarksOf(meant, each))
    .filter((remark) => remark.code !== 'posix-undefined' || !blamed.includes(textOf(remark)));
  return distinctBy([...causes, ...remarks], ({ code, span, message }) => `${code} ${span ?? message}`);
}

function localeFinding({ locale }: ReaderResult, { 0: character, index }: RegExpExecArray): Finding {
  const message =
    locale === 'C'
      ? `in the locale C, which a service has unless it sets another, a libc reads ${character} as several bytes`
      : `in a UTF-8 locale, a libc does not accept ${character} here`;
  const help = 'no topic name holds a character beyond ASCII, so leave it out';
  return { code: 'locale', severity: 'error', message, span: [index, index + character.length], help };
}

/** The names that show a difference, each with what happens to it. A blacklist `hides` what it matches. */
export function mismatchesOf({ missed, mistaken }: ReaderResult, hides = false): [topic: string, what: string][] {
  const all = [
    [missed, hides ? 'is not hidden' : 'is missed'],
    [mistaken, hides ? 'is hidden by mistake' : 'is matched by mistake'],
  ];
  return all.filter((each): each is [string, string] => each[0] !== undefined);
}

/** What goes wrong on a reader, as a clause. */
export function mismatchText(result: ReaderResult): string {
  const { verdict, reason } = result;
  if (verdict !== 'differs') return `${verdict === 'rejected' ? 'subscribe() fails' : 'nothing is sure'}: ${reason}`;
  return mismatchesOf(result)
    .map((words) => words.join(' '))
    .join(' and ');
}

/** The flags without which the author's own engine would match other topics. */
export function lostFlags(meant: Selector, client: Client): Finding[] {
  const { dialect, text } = meant;
  const matters = (flag: string): boolean => {
    const { kind } = predictionOf(meant, meant.with({ flags: text.flags.replaceAll(flag, '') })).judgement;
    return kind === 'differs' || kind === 'undecided';
  };
  return [...new Set(text.flags)].filter(matters).map((flag) => {
    const help = client === 'java' && flag === 'i' ? 'start the pattern with (?i)' : FLAG_HELP[dialect.flags[flag]];
    return {
      code: 'flag-lost',
      severity: 'error',
      message: `the flag ${flag} is lost: ${NO_FLAGS[client]}`,
      ...(help && { help }),
    };
  });
}

/** The pattern without its flags where it can be read so, since a lost flag has a finding of its own. */
function flaglessReading({ dialect, text, pattern }: Selector): Reading {
  const flagless = tryRead(dialect, text.pattern);
  return { dialect, pattern: flagless instanceof Error ? (pattern as Pattern) : flagless };
}

/** A reader stops at the first `(?`. Making that a plain group, in place, shows what else it would misread. */
function readPastErrors(reader: Dialect, source: string): LenientReading {
  const errors: RxportError[] = [];
  for (let text = source; errors.length < MOST_ERRORS; ) {
    const reading = tryRead(reader, text);
    if (!(reading instanceof Error)) return { errors, pattern: reading };
    errors.push(reading);
    const at = reading.span?.[0] ?? 0;
    if (!text.startsWith('(?', at)) break;
    text = `${text.slice(0, at)}(_${text.slice(at + 2)}`;
  }
  return { errors };
}

function misreadConstructs(
  meant: Selector,
  reader: Dialect,
  { errors, pattern }: LenientReading,
  { verdict, witness }: ReaderResult,
): Finding[] {
  const from = flaglessReading(meant);
  const rejected = errors
    .slice(0, verdict === 'rejected' ? MOST_ERRORS_SHOWN : 0)
    .map((error) => rejectedConstruct(from, reader, error));
  const misread = pattern ? misreadings(from, { dialect: reader, pattern }, NAME_CHARACTERS, witness?.input ?? '') : [];
  const leaves = allNodes(from.pattern.root).filter((node) => childrenOf(node).length === 0);
  const isLeaf = ({ span }: Finding): boolean => leaves.some((leaf) => String(leaf.span) === String(span));
  return [...rejected, ...misread.filter((finding) => errors.length === 0 || isLeaf(finding))].map((finding) => {
    const hasEscapeInBrackets =
      reader.syntax.posixBrackets && /^\[.*\\/s.test(meant.text.pattern.slice(...(finding.span ?? [0, 0])));
    const reason = hasEscapeInBrackets ? ', where a backslash in brackets is just a backslash' : '';
    return { ...finding, severity: 'error', message: finding.message + reason };
  });
}

/** Where one side searches a name and the other must match all of it. */
async function wholeName(
  meant: Selector,
  { scope }: Selector,
  { reader, missed, mistaken }: ReaderResult,
): Promise<Finding[]> {
  const mustBeWhole = scope === 'whole';
  const name = mustBeWhole ? missed : mistaken;
  if (name === undefined || mustBeWhole === (meant.scope === 'whole')) return [];
  const byItsRule = await meant.within(scope).matching([name]);
  if (!byItsRule || byItsRule.has(name) === mustBeWhole) return [];
  const who = reader === 'java' ? "Java's subscribe(Pattern)" : 'under the consumer protocol the broker';
  const [message, help] = mustBeWhole
    ? [
        `${who} must match the whole name, and not only a part of it`,
        'end the pattern in .* for a prefix, or in $ for a whole name',
      ]
    : ['under the classic protocol librdkafka matches a name if a part of it matches', 'end the pattern in $'];
  return [{ code: 'whole-name', severity: 'error', message, help }];
}

function looseAlternative(meant: Selector, { pattern }: LenientReading): Finding[] {
  if (pattern?.root.type !== 'alternation' || meant.scope !== 'start') return [];
  const isLoose = (bar: number): boolean => /^\|(?!\^|\\A|\.\*)/.test(meant.text.pattern.slice(bar));
  const bar = pattern.root.branches.map(({ span }) => (span as Span)[1]).find(isLoose);
  if (bar === undefined) return [];
  const message = 'the ^ that Karafka puts in front binds to the first alternative only; the others match anywhere';
  const help = 'put the alternatives in parentheses';
  return [{ code: 'loose-alternative', severity: 'error', message, span: [bar, bar + 1], help }];
}

/** What POSIX leaves open or a libc gets wrong, and why a verdict stayed unknown. */
function remarksOf({ text }: Selector, { selector, result: { reader, verdict, reason } }: Examined): Finding[] {
  const reading = isPastCallLimit() ? undefined : tryRead(selector.dialect, text.pattern);
  const unproved: Finding[] =
    verdict === 'unknown' ? [{ code: 'undecided', severity: 'warning', message: `${reader}: ${reason}` }] : [];
  if (!reading || reading instanceof Error) return unproved;
  const engineBugs = caveatsInPlay(reading, 'match', NAME_CHARACTERS).map((caveat) => caveatFinding(caveat, 'warning'));
  return [...unproved, ...engineBugs, ...reading.findings];
}

function unexplained({ result: { verdict, reason }, selector }: Examined): Finding {
  const { title } = selector.dialect;
  if (verdict === 'rejected') return { code: 'engine-rejects', severity: 'error', message: `${title} says: ${reason}` };
  return { code: 'syntax', severity: 'error', message: `${title} reads the pattern another way` };
}
