// How the rows of an engine's releases are written down.
import type { Node } from '../pattern/tree.js';
import type { Change, ReleaseLine } from '../syntax/dialect.js';

type Row = Omit<Change, 'line'>;
type More = Pick<Row, 'elsewhere' | 'flag' | 'without' | 'helps' | 'runningBefore'>;

const row =
  (kind: Change['kind']) =>
  (since: string, what: string, source: string, example?: Row['example'], more?: More): Row => ({
    ...{ kind, since, what, source, example },
    ...more,
  });

export const [added, removed, changed, fixed] = (['added', 'removed', 'changed', 'fixed'] as const).map(row);

/** One that each version of Unicode brought. */
const SCRIPTS: Readonly<Record<string, string>> = {
  '8.0': 'Ahom',
  '10.0': 'Nushu',
  '11.0': 'Dogra',
  '12.1': 'Wancho',
  '13.0': 'Yezidi',
  '14.0': 'Toto',
  '15.0': 'Kawi',
  '16.0': 'Garay',
};

/** A row for each release with newer Unicode tables, the oldest first. `prefix` goes before a script's name. */
export function unicodeRows(
  source: string,
  versions: [since: string, unicode: string][],
  prefix = '',
): Record<string, Row> {
  return Object.fromEntries(
    versions.map(([since, unicode]) => [
      `unicode ${unicode}`,
      {
        ...added(since, `the scripts and blocks of Unicode ${unicode}`, source, [
          `\\P{${prefix}${SCRIPTS[unicode]}}`,
          'a',
        ]),
        unicode,
      },
    ]),
  );
}

export function releaseLine<Key extends string>(
  facts: Omit<ReleaseLine, 'changes'>,
  rows: Record<Key, Row>,
): ReleaseLine<Key> {
  const line = { ...facts, changes: {} as Record<Key, Change> };
  for (const key of Object.keys(rows) as Key[]) line.changes[key] = { ...rows[key], line };
  return line;
}

export const isType =
  (type: Node['type']) =>
  (node: Node): boolean =>
    node.type === type;

/** A set that is better named than listed. */
export const isLargeSet = (node: Node): boolean => node.type === 'chars' && node.set.rangeCount > 12;
