// The report on a routes file: a line a route under its groups, and more on those that need it.

import { visible } from '../pattern/visible.js';
import type { Delivery, KafkaFileResult, Order, RouteResult } from '../workflows/kafka/result.js';
import { findingLines } from './finding.js';
import { fixLines, oneLine, readerLines, routeCall } from './kafka.js';
import { paintOf, type Style } from './style.js';
import { counted, diffLines, indented, paragraphsText, placeText } from './text.js';

type Group = Pick<Order, 'consumerGroup' | 'subscriptionGroup'>;

export function kafkaFileText(result: KafkaFileResult, style: Style): string {
  const { file, routes, orders, errors, fixes } = result;
  const listing = routes.flatMap((route, index) => {
    const title = groupText(route);
    const opens = index === 0 || title !== groupText(routes[index - 1]);
    const details = detailLines(route, style);
    return [
      ...(opens ? ['', style.bold(title)] : []),
      `${paintOf(route.status, style)(route.status.padEnd(7))} ${placeText({ file, line: route.line })}  ${oneLine(route.text)}`,
      ...(details.length > 0 ? [...indented(details), ''] : []),
    ];
  });
  return paragraphsText([
    diffLines(fixes?.diff),
    errors.map(
      (error) => `${style.red('error')} ${placeText(error)}: ${visible(error.message)} ${style.dim(`[${error.code}]`)}`,
    ),
    listing.filter((line, index) => line !== '' || (index > 0 && listing[index + 1])),
    ...orders.map((order) => orderLines(order, routes, style)),
    topicLines(result, style),
    [...fixedLines(result), summaryText(result, style)],
  ]);
}

function groupText({ consumerGroup, subscriptionGroup }: Group): string {
  return visible(
    `consumer group ${consumerGroup}${subscriptionGroup ? `, subscription group ${subscriptionGroup}` : ''}`,
  );
}

function detailLines({ status, result, findings, left, calls }: RouteResult, style: Style): string[] {
  if (status === 'ignored') return [];
  return [
    ...(result && !result.portable ? readerLines(result, style).map((line) => line.trimStart()) : []),
    ...[...(result?.findings ?? []), ...findings]
      .filter(({ code }) => code !== 'illegal-topic')
      .flatMap((finding) => findingLines(finding, result?.pattern ?? '', style)),
    ...(result ? fixLines(result, style, calls) : []),
    ...(left ? [`--fix leaves it: ${visible(left.reason)}`] : []),
  ];
}

function orderLines(order: Order, routes: readonly RouteResult[], style: Style): string[] {
  const rows = order.lines.map((line) => {
    const route = routes.find((each) => each.line === line && each.kind === 'pattern') as RouteResult;
    return `line ${String(line).padEnd(4)} ${oneLine(route.text)}`;
  });
  return [style.bold(`Proposed order for ${groupText(order)} (--fix does not move routes):`), ...indented(rows)];
}

function topicLines({ topics }: KafkaFileResult, style: Style): string[] {
  if (!topics) return [];
  const width = topics.reduce((widest, { topic }) => Math.max(widest, topic.length), 'topic'.length);
  const [routed, unrouted] = [true, false].map((isMeant) =>
    topics.filter(({ deliveries }) => deliveries.some(({ meant }) => meant) === isMeant),
  );
  const rows = [...routed, ...unrouted].flatMap(({ topic, deliveries, unless }) => {
    const none = deliveries.some(({ meant }) => meant)
      ? []
      : [style.yellow(unless.length > 0 ? 'no known route' : 'no route')];
    const cells = [...none, ...deliveries.map((delivery) => deliveryText(delivery, style))];
    return cells.map((cell, index) => `${(index === 0 ? topic : '').padEnd(width)}  ${cell}`);
  });
  const [{ unless }] = topics;
  return indented([
    style.bold(`${'topic'.padEnd(width)}  goes to`),
    ...rows,
    `${routed.length} of ${topics.length} have a route`,
    ...(unless.length > 0 ? [`What is drawn at line ${unless.join(', ')} is not known, and may get any of them.`] : []),
  ]);
}

function deliveryText({ line, consumer, meant, wrongOn, ...group }: Delivery, style: Style): string {
  const route =
    line === undefined ? 'no route, so Karafka raises' : visible(`line ${line}${consumer ? `, ${consumer}` : ''}`);
  const mismatch =
    wrongOn.length > 0 ? style.red(`; ${meant ? 'missed' : 'matched by mistake'} on ${wrongOn.join(', ')}`) : '';
  return `${route} (${groupText(group)})${mismatch}`;
}

function fixedLines({ fixes, routes }: KafkaFileResult): string[] {
  if (!fixes) {
    const isFixable = routes.some(({ status, result }) => status === 'failed' && result?.fix && !result.fix.assumes);
    return isFixable ? ['--fix writes the proved fixes, and --dry-run shows them.'] : [];
  }
  const choices = fixes.routes.flatMap(({ line, exact, calls }) =>
    exact ? `  line ${line} keeps all names that start so; for the exact name, write ${routeCall(exact, calls)}` : [],
  );
  return [`${fixes.written ? 'Fixed' : 'Would fix'} ${counted(fixes.routes.length, 'route')}.`, ...choices];
}

function summaryText({ routes, errors, portable }: KafkaFileResult, style: Style): string {
  const count = (status: RouteResult['status']): number => routes.filter((route) => route.status === status).length;
  const statuses = (['passed', 'failed', 'unknown', 'ignored'] as const).filter((status) => count(status) > 0);
  const counts = statuses.map((status) => `${count(status)} ${status}`).join(', ');
  const verdict = errors.length > 0 ? 'Bad input' : count('failed') > 0 ? 'Failed' : portable ? 'Passed' : 'Undecided';
  return `${(portable ? style.green : style.red)(verdict)}. ${counted(routes.length, 'route')}${counts && `: ${counts}`}.`;
}
