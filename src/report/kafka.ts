import { asLiteral, asStringLiteral } from '../dialects/literals.js';
import { visible } from '../pattern/visible.js';
import { mismatchesOf } from '../workflows/kafka/explain.js';
import type { KafkaResult, ReaderName, ReaderResult, RouteResult, TopicRow } from '../workflows/kafka/result.js';
import { findingLines } from './finding.js';
import { paintOf, type Style } from './style.js';
import { paragraphsText } from './text.js';

export const WHO: Readonly<Record<ReaderName, string>> = {
  java: 'subscribe(Pattern)',
  glibc: 'Debian, Ubuntu, RHEL',
  musl: 'Alpine',
  broker: 'consumer protocol',
  bundled: 'Windows',
  macos: "Apple's libc",
};

export function kafkaText(results: readonly (KafkaResult & { readAs?: string })[], style: Style): string {
  return paragraphsText(
    results.flatMap((result, index) => [
      [
        ...(result.readAs ? [style.dim(`Read as ${visible(result.readAs)}; --raw reads the text as it is.`)] : []),
        ...heading(result, results.length > 1 ? ` ${index + 1}` : '', style),
      ],
      readerLines(result, style),
      ...result.findings.map((finding) => findingLines(finding, result.pattern, style)),
      fixLines(result, style),
      tableLines(result, style),
    ]),
  );
}

function heading(result: KafkaResult, number: string, style: Style): string[] {
  const { client, pattern, flags, subscription, blacklist } = result;
  if (blacklist) return [`${style.bold(`Blacklist${number}`)}  ${visible(subscription)}`];
  if (client !== 'karafka') return [`${style.bold(`Subscription${number}`)}  ${visible(subscription)}`];
  const route = style.bold(`Route${number}`.padEnd('Subscription'.length));
  return [`${route}  /${visible(pattern)}/${flags}`, `Subscription  ${visible(subscription)}`];
}

export function readerLines({ readers, client, blacklist }: KafkaResult, style: Style): string[] {
  const labels = readers.map(
    ({ reader }) => `${reader} (${client === 'java' && reader === 'broker' ? 'SubscriptionPattern' : WHO[reader]})`,
  );
  const width = Math.max(...labels.map((label) => label.length));
  return readers.map((result, index) => {
    const verdict = paintOf(result.verdict, style)(result.verdict.padEnd(8));
    return `  ${labels[index].padEnd(width)}  ${verdict}  ${visible(readerDetail(result, readers, blacklist))}`;
  });
}

/** What a reader does, in a line. */
function readerDetail(result: ReaderResult, all: readonly ReaderResult[], hides = false): string {
  const { verdict, evidence, tested, reason, locale } = result;
  if (verdict === 'portable') {
    const example = all.find((other) => other.missed)?.missed;
    const how = evidence === 'tested' ? `tested on ${tested} names` : evidence;
    return `${hides ? 'hides' : 'matches'} what you mean${example ? `, ${example} included` : ''} (${how})`;
  }
  const mismatches = mismatchesOf(result, hides).map((words) => words.join(' '));
  const what = verdict === 'differs' ? mismatches.join('; ') : reason;
  return `${locale ? `in the locale ${locale}, ` : ''}${what}${evidence ? ` (${evidence})` : ''}`;
}

export interface Paste {
  label: string;
  code: string;
}

type Calls = RouteResult['calls'];

/** The route to write for a fix: in a file, its own call. */
export function routeCall(pattern: string, calls: Calls = {}): string {
  return Object.hasOwn(calls, pattern)
    ? oneLine(calls[pattern])
    : `pattern(${asLiteral({ pattern, flags: '' }, 'ruby')})`;
}

export const oneLine = (call: string): string => visible(call.replace(/\s*\n\s*/g, ' '));

/** The ways forward, each ready to paste. */
export function pastesOf({ client, fix, recipe, readers, blacklist }: KafkaResult, calls?: Calls): Paste[] {
  const isRuby = client === 'karafka';
  const regexp = (pattern: string): string => (isRuby ? asLiteral({ pattern, flags: '' }, 'ruby') : pattern);
  // Within single quotes Ruby leaves alone every backslash that a fix can hold.
  const setting = (list: string): string => (isRuby ? `'topic.blacklist': '${list}'` : `topic.blacklist=${list}`);
  const subscription = blacklist ? setting : (pattern: string) => (isRuby ? routeCall(pattern, calls) : pattern);
  const pastes: Paste[] = [];
  const add = (label: string, code: string): void => void pastes.push({ label, code });
  if (fix) add(`Fix (${fix.evidence})${fix.assumes ? `, if ${fix.assumes}` : ''}`, subscription(fix.pattern));
  if (fix && !isRuby && fix.pattern.includes('\\')) add('In a quoted string', asStringLiteral(fix.pattern, 'json'));
  if (fix?.exact) add('If you mean the exact name, and not all that start with it', subscription(fix.exact));
  if (fix?.anywhere) add('If other text may come before it in a name', subscription(fix.anywhere));
  if (!recipe) return pastes;
  add(fix ? 'Or, shorter, subscribe to more' : 'Instead, subscribe to more', subscription(recipe.pattern));
  add('and skip the messages whose topic matches', regexp(recipe.exclude.join('|')));
  if (recipe.blacklist && readers.some(({ reader }) => reader !== 'broker' && reader !== 'java')) {
    add('or, under the classic protocol, hide those topics from the whole client', setting(recipe.blacklist));
  }
  return pastes;
}

export function fixLines(result: KafkaResult, style: Style, calls?: Calls): string[] {
  return pastesOf(result, calls).flatMap(({ label, code }) => [`${style.bold(label)}:`, `  ${style.green(code)}`]);
}

function tableLines({ topics, readers, from, blacklist }: KafkaResult, style: Style): string[] {
  if (!topics) return [];
  const width = topics.reduce((widest, { topic }) => Math.max(widest, topic.length), 'topic'.length);
  const verb = blacklist ? 'hides' : 'matches';
  const columns = readers.map(({ reader }) => reader);
  const row = (name: string, cells: string[]): string => `  ${name.padEnd(width)}  ${cells.join('  ')}`.trimEnd();
  const padded = (text: string): string => text.padEnd('by mistake'.length);
  const cell = ({ meant, taken }: TopicRow, { reader, verdict }: ReaderResult): string => {
    const answer = taken[reader] ?? null;
    if (answer === null) return style.yellow(padded(verdict === 'rejected' ? 'rejected' : 'unknown'));
    if (meant === null || answer === meant) return padded(answer ? verb : '-');
    return style.red(padded(answer ? 'by mistake' : 'missed'));
  };
  const meaning = ({ meant }: TopicRow): string => padded(meant === null ? 'unknown' : meant ? verb : '-');
  const disagreeing = topics.filter(({ agrees }) => !agrees).length;
  return [
    style.bold(row('topic', [from, ...columns].map(padded))),
    ...topics.map((topic) => row(topic.topic, [meaning(topic), ...readers.map((reader) => cell(topic, reader))])),
    `  ${topics.filter(({ meant }) => meant).length} of ${topics.length} meant; not all agree on ${disagreeing}`,
  ];
}
