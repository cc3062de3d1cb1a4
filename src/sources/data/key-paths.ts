// Gives each pattern of a data file the keys that lead to it, and the name of what it describes.
//
//   schemas: {Zip: {pattern: '\d'}}   has the key path ['schemas', 'Zip', 'pattern'] and the name Zip
import { isMap, isNode, isSeq } from 'yaml';
import type { Found } from '../reading.js';
import { type DataFile, startOf } from './data-file.js';

/** These say where a schema stands, and not what it is for. */
const STRUCTURE = new Set<unknown>(['items', 'schema', 'propertyNames', 'additionalProperties', 'not']);

export function addKeyPaths({ documents, positionAt }: DataFile, patterns: readonly Found[]): void {
  const byPlace = new Map(patterns.map((found) => [`${found.line}:${found.column}`, found]));
  const path: (string | number)[] = [];
  const walk = (node: unknown): void => {
    if (!isNode(node)) return;
    const { line, column } = positionAt(startOf(node));
    const found = byPlace.get(`${line}:${column}`);
    if (found) {
      const owner = path.slice(0, -1).findLast((key) => !STRUCTURE.has(key));
      found.keyPath = [...path];
      if (typeof owner === 'string' && typeof path.at(-1) === 'string' && owner !== 'patternProperties')
        found.name ??= owner;
    }
    const children = isMap(node) ? node.items.map(({ key, value }) => [String(key), key, value] as const) : [];
    for (const [key, ...nodes] of isSeq(node) ? node.items.entries() : children) {
      path.push(key);
      for (const each of nodes) walk(each);
      path.pop();
    }
  };
  if (patterns.length > 0) for (const { contents } of documents) walk(contents);
}
