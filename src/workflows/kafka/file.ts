// `kafka` for a routes file: each route at its line, what the routes do to each other, and the fixes written in.
import { LimitError, PatternError, UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { relativePath, resolve } from '../../platform/node/paths.js';
import { unifiedDiff } from '../../platform/node/unified-diff.js';
import { guess } from '../../sources/certainty.js';
import { planEdits } from '../../sources/edit/plan.js';
import { routeLiteral, routeWisher } from '../../sources/edit/routes.js';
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
  const before = await examine(request);
  if (!fix && !dryRun) return before.result;
  const { edits, routes } = await planFixes(before);
  const plans = edits.length > 0 ? [{ source: before.source, edits }] : [];
  const errors: Notice[] = [];
  const isWritten = !dryRun && writeFixes(plans, errors).length > 0;
  const now = (isWritten ? await examine(request) : before).result;
  const fixed = routes.flatMap(({ index, found, fix, left }) => {
    if (left) now.routes[index].left = left;
    if (left || errors.length > 0) return [];
    const [{ line }, { calls }] = [now.routes[index], before.result.routes[index]];
    return present({ line, pattern: found.pattern, fix: fix.pattern, exact: fix.exact, calls });
  });
  const fixes = { written: !dryRun, routes: fixed, ...(dryRun && unifiedDiff(plans.map(changeOf))) };
  return { ...now, errors: [...now.errors, ...errors], fixes };
}

interface Examined {
  source: Source;
  lines: Lines;
  result: KafkaFileResult;
  /** By route, but for those that a comment sets aside. */
  patterns: Map<number, Found>;
}

async function examine(request: KafkaFileRequest): Promise<Examined> {
  const { path, cwd = '.' } = request;
  const settings: InputFile['settings'] = { inputFormat: 'ruby', read: ['built'] };
  const input = { path: resolve(cwd, path), name: relativePath(cwd, resolve(cwd, path)), named: true, settings };
  const source = { input, ...(await readInputFile(input)) } as Source;
  const { routes, errors } = source.reading;
  if (routes.length + errors.length === 0) source.reading.error(undefined, 'no-patterns', 'it draws no Karafka routes');
  const patterns = new Map(
    source.reading.patterns.flatMap((found) => routesAt(routes, found).map((route) => [routes.indexOf(route), found])),
  );
  const { ruby, topics } = settingsOf(request);
  const routing = new Routing(routes, ruby);
  const lines = new Lines(source.text);
  const rows: RouteResult[] = [];
  for (const [index, route] of routes.entries()) {
    const { regexp, groupKey, branches, isInline, ...shown } = route;
    const result = regexp && (await judged(route, request, source));
    const findings = [
      ...(await routing.findingsOn(route)),
      ...(result || isListed(route) ? [] : [unknownRoute(route)]),
    ];
    const found = patterns.get(index);
    const calls = result && found && callsOf(result, route, source.text.slice(...lines.spanOf(found)));
    const status = regexp && !found ? 'ignored' : statusOf(route, result, findings);
    rows.push(present({ ...shown, status, result, findings, calls }));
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
  return { source, lines, result, patterns };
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

/** The route's own call with each way forward in it, so that its name and each `#{…}` stay. `old` is its literal. */
function callsOf(
  { fix, recipe, pattern: oldPattern }: KafkaResult,
  { text }: Route,
  old: string,
): RouteResult['calls'] {
  const calls = [fix?.pattern, fix?.exact, recipe?.pattern].flatMap((pattern) => {
    const literal = pattern && text.includes(old) && routeLiteral(pattern, old, oldPattern);
    return literal ? [[pattern, text.replace(old, () => literal)]] : [];
  });
  return calls.length > 0 ? Object.fromEntries(calls) : undefined;
}

/** Each route that has a fix, by its index, and why it is `left` if it is. */
async function planFixes({ source, lines, result, patterns }: Examined) {
  const wishFor = routeWisher(source, lines);
  const fixable = result.routes.flatMap((row, index) => {
    const [found, fix] = [patterns.get(index), row.result?.fix];
    return found && fix ? { index, found, fix } : [];
  });
  const wishes = fixable.map(({ found, fix }) => {
    if (fix.assumes) return guess(`the fix assumes that ${fix.assumes}`);
    return fix.evidence === 'proved' ? wishFor(found, fix.pattern) : guess('the fix is not proved');
  });
  const { edits, outcomes } = await planEdits(source, wishes, new Uses([source]));
  return {
    edits,
    routes: fixable.map((each, at) => ({ ...each, left: 'code' in outcomes[at] ? outcomes[at] : undefined })),
  };
}
