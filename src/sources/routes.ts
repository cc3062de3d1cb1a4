// The routes of a Karafka application, in the order in which it draws them.
import type { PatternText } from '../pattern/settings.js';
import type { Position } from './entry.js';

export interface Route extends Position {
  /** `unknown`: code that may draw any routes. */
  kind: 'pattern' | 'topic' | 'unknown';
  /** The call as it stands in the file, without its block. */
  text: string;
  /** Absent where it is known only at run time. `at` is where the regexp is written. */
  regexp?: PatternText & { at: Position };
  /** Its regexp is written in the call, and so has no other use. */
  isInline?: boolean;
  /** A topic's name where it is known, or the name that a pattern was given. */
  name?: string;
  consumer?: string;
  consumerGroup: string;
  /** Absent outside a `subscription_group` that has a name. */
  subscriptionGroup?: string;
  /** Routes with the same key are subscribed to together. */
  groupKey: string;
  /** `active false`: it is not subscribed to, and still gets the topics that others bring. */
  isInactive?: boolean;
  /** By the offset of each condition around it, that of the branch that it is in. */
  branches: ReadonlyMap<number, number>;
}

/** Those whose regexp is written there. */
export function routesAt(routes: readonly Route[], { line, column }: Position): Route[] {
  return routes.filter(({ regexp }) => regexp?.at.line === line && regexp.at.column === column);
}

/** Whether one run of the program can draw both. */
export function canCoexist(a: Route, b: Route): boolean {
  return [...a.branches].every(([condition, branch]) => (b.branches.get(condition) ?? branch) === branch);
}
