// `kafka` for a routes file: each route at its line, what the routes do to each other, and the fixes written in.
import { DIALECTS } from '../../dialects/registry.js';
import { LimitError, PatternError, UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { resolve } from '../../platform/node/paths.js';
import { unifiedDiff } from '../../platform/node/unified-diff.js';
import { type Doubt, guess } from '../../sources/certainty.js';
import { planEdits, type Wish } from '../../sources/edit/plan.js';
import { routeWisher } from '../../sources/edit/routes.js';
import type { Notice } from '../../sources/entry.js';
import { present } from '../../sources/fields.js';
import { Lines } from '../../sources/lines.js';
import { type InputFile, readInputFile, type Source } from '../../sources/read-file.js';
import type { Found } from '../../sources/reading.js';
import { type Route, routesAt } from '../../sources/routes.js';
import { Uses } from '../../sources/uses.js';
import { changeOf, writeFixes } from '../gate/fix/write.js';
import { type KafkaSettings, settingsOf } from './request.js';
import type { KafkaFileResult, KafkaResult, RouteResult } from './result.js';
import { Routing } from './routing.js';
import { kafka } from './run.js';

export interface KafkaFileRequest extends KafkaSettings {
  /** A Ruby file that draws Karafka's routes. */
  path: string;
  cwd?: string;
  /** Write the proved fixes that keep a route's topics. The result is then that of the new file. */
  fix?: boolean;
  /** Give those fixes as a diff, and write nothing. */
  dryRun?: boolean;
}

export async function kafkaFile(request: KafkaFileRequest): Promise<KafkaFileResult> {
  const { path, fix, dryRun } = request ?? {};
  if (typeof path !== 'string') throw new UsageError('path must name a routes file');
  if (settingsOf(request).client !== 'karafka')
    throw new UsageError("a routes file holds Karafka's subscriptions only");
  const { source, result, patterns } = await examine(request);
  if (!fix && !dryRun) return result;
  const { edits, fixed, left } = await planFixes(source, result.routes, patterns);
  const plans = edits.length > 0 ? [{ source, edits }] : [];
  const errors: Notice[] = [];
  const isWritten = !dryRun && writeFixes(plans, errors).length > 0;
  const now = isWritten ? (await examine(request)).result : result;
  return {
    ...now,
    routes: now.routes.map((row, index) => present({ ...row, left: left.get(result.routes[index]) })),
    errors: [...now.errors, ...errors],
    fixes: {
      written: !dryRun,
      routes: (errors.length > 0 ? [] : fixed).map(({ index, ...fix }) => ({ line: now.routes[index].line, ...fix })),
      ...(dryRun && unifiedDiff(plans.map(changeOf))),
    },
  };
}

interface Examined {
  source: Source;
  result: KafkaFileResult;
  /** By route, but for those that a comment sets aside. */
  patterns: Map<number, Found>;
}

async function examine(request: KafkaFileRequest): Promise<Examined> {
  const { path, cwd = '.' } = request;
  const settings: InputFile['settings'] = { inputFormat: 'ruby', read: ['built'] };
  const input = { path: resolve(cwd, path), name: path, named: true, settings };
  const source = { input, ...(await readInputFile(input)) } as Source;
  const { routes, errors } = source.reading;
  if (routes.length + errors.length === 0) source.reading.error(undefined, 'no-patterns', 'it draws no Karafka routes');
  const patterns = new Map(
    source.reading.patterns.flatMap((found) => routesAt(routes, found).map((route) => [routes.indexOf(route), found])),
  );
  const { engineOf, topics } = settingsOf(request);
  const routing = new Routing(routes, engineOf(DIALECTS.ruby));
  const rows: RouteResult[] = [];
  for (const [index, route] of routes.entries()) {
    const { regexp, groupKey, branches, isInline, ...shown } = route;
    const result = regexp && (await judged(route, request, source));
    const findings = [
      ...(await routing.findingsOn(route)),
      ...(result || isListed(route) ? [] : [unknownRoute(route)]),
    ];
    const status = regexp && !patterns.has(index) ? 'ignored' : statusOf(route, result, findings);
    rows.push(present({ ...shown, status, result, findings }));
  }
  const answers = new Map(routes.map((route, index) => [route, rows[index].result?.topics ?? []]));
  const result = {
    file: path,
    portable: errors.length === 0 && rows.every(({ status }) => status === 'passed' || status === 'ignored'),
    routes: rows,
    orders: routing.orders(),
    ...(topics.length > 0 && { topics: await routing.topics(topics, answers) }),
    errors,
  };
  return { source, result, patterns };
}

/** A regexp that Ruby refuses costs no other route its answer. */
async function judged(
  { regexp, line }: Route,
  request: KafkaSettings,
  { reading }: Source,
): Promise<KafkaResult | undefined> {
  try {
    return await kafka({ ...request, pattern: regexp?.pattern ?? '', flags: regexp?.flags });
  } catch (error) {
    if (!(error instanceof PatternError || error instanceof LimitError)) throw error;
    reading.error(line, error.code, error.message);
    return undefined;
  }
}

function isListed({ kind, name }: Route): boolean {
  return kind === 'topic' && name !== undefined;
}

function unknownRoute({ kind, regexp }: Route): Finding {
  const message = {
    pattern: `its regexp ${regexp ? 'cannot be read' : 'is known only at run time'}, so it is not checked`,
    topic: 'its name is known only at run time; no pattern of this consumer group gets that topic',
    unknown: 'this code may draw routes, which are not checked',
  }[kind];
  return { code: 'route-unknown', severity: 'warning', message };
}

function statusOf(
  { kind }: Route,
  result: KafkaResult | undefined,
  findings: readonly Finding[],
): RouteResult['status'] {
  if (kind === 'topic') return 'passed';
  if ([...(result?.findings ?? []), ...findings].some(({ severity }) => severity === 'error')) return 'failed';
  return result?.portable && !findings.some(({ code }) => code === 'route-unknown') ? 'passed' : 'unknown';
}

async function planFixes(source: Source, rows: readonly RouteResult[], patterns: Examined['patterns']) {
  const wishFor = routeWisher(source, new Lines(source.text));
  const left = new Map<RouteResult, Doubt>();
  const wishes = rows.flatMap((row, index): (Wish & { row: RouteResult }) | [] => {
    const [found, fix] = [patterns.get(index), row.result?.fix];
    if (!found || !fix) return [];
    const doubt = fix.assumes
      ? guess(`the fix assumes that ${fix.assumes}`)
      : fix.evidence !== 'proved' && guess('the fix is not proved');
    const wish = doubt || wishFor(found, fix.pattern);
    if ('found' in wish) return { ...wish, row };
    left.set(row, wish);
    return [];
  });
  const { edits, outcomes } = await planEdits(source, wishes, new Uses([source]));
  const fixed = wishes.flatMap(({ row, found, pattern }, index) => {
    const outcome = outcomes[index];
    if ('code' in outcome) left.set(row, outcome);
    return 'code' in outcome
      ? []
      : present({ index: rows.indexOf(row), pattern: found.pattern, fix: pattern, exact: row.result?.fix?.exact });
  });
  return { edits, fixed, left };
}
