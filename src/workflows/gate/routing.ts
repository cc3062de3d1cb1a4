// What the other routes of its file do to a Karafka route. No job can tell, since a job is one pattern.
import { entryOf } from '../../pattern/maps.js';
import type { Notice } from '../../sources/entry.js';
import type { Source } from '../../sources/read-file.js';
import { routesAt } from '../../sources/routes.js';
import { settingsOf } from '../kafka/request.js';
import { Routing } from '../kafka/routing.js';
import type { Entry } from './collect.js';
import { statusOf } from './judge.js';
import type { GatePattern } from './result.js';
import type { EngineSettings } from './settings.js';

const routings = new WeakMap<Source, Routing>();

/** Adds the errors to `row` as issues on each target, and gives the warnings. */
export async function judgeRouting(row: GatePattern, entry: Entry, { rubyEngine }: EngineSettings): Promise<Notice[]> {
  const { source, accept = [], file, line, column, pattern } = entry;
  const { routes } = source.reading;
  const routing = entryOf(routings, source, () => new Routing(routes, settingsOf({ rubyEngine }).ruby));
  const warnings: Notice[] = [];
  for (const route of routesAt(routes, entry)) {
    for (const { code, severity, message, help } of await routing.findingsOn(route)) {
      if (severity !== 'error') {
        // A narrow route before a wide one is how routes are meant to be drawn.
        if (code !== 'route-shadowed') warnings.push({ file, line, column, code, message, pattern });
      } else if (accept.includes(code)) {
        row.accepted = [...(row.accepted ?? []), code];
      } else {
        const order = code === 'route-shadowed' && routing.orders().find(({ lines }) => lines.includes(route.line));
        const advice = order ? `draw them in the order of the lines ${order.lines.join(', ')}` : help;
        const text = advice ? `${message}; ${advice}` : message;
        row.issues.push(...row.results.map(({ to }) => ({ kind: 'differs' as const, to, code, message: text })));
      }
    }
  }
  row.status = statusOf(row.issues);
  return warnings;
}
