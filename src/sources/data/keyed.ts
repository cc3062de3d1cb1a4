// Patterns under a given key of someone else's file. The keys around them are not ours, so only
// flags, a `from` that names a dialect, and an `id` are taken from there.
import { type Document, isMap, isNode, isScalar, isSeq, type Node, visit, type YAMLMap } from 'yaml';
import { dialectNamed } from '../../dialects/registry.js';
import type { Fields } from '../fields.js';
import type { Reading } from '../reading.js';
import type { InputSettings } from '../settings.js';
import { type DataFile, plainValue, regionOf, rejectTag, resolved } from './data-file.js';
import { addEntry } from './entry.js';

export function readKeyed(data: DataFile, settings: InputSettings, reading: Reading): void {
  for (const key of new Set([settings.key ?? []].flat())) readUnder(key, data, settings, reading);
}

function readUnder(key: string, data: DataFile, { flagsKey }: InputSettings, reading: Reading): void {
  const taken = new Set(reading.hasShape ? reading.patterns.map(({ line, column }) => `${line}:${column}`) : []);
  const brokenLines = new Set(data.faults.map(({ offset }) => data.positionAt(offset).line));
  for (const document of data.documents) {
    visit(document, {
      Map(_, map) {
        const pair = map.items.find((item) => String(item.key) === key);
        if (!pair || !isNode(pair.key)) return;
        for (const node of patternNodes(isNode(pair.value) ? pair.value : pair.key, document)) {
          const at = regionOf(node, data);
          reading.isCorpus = true;
          if (brokenLines.has(at.line) || taken.has(`${at.line}:${at.column}`)) continue;
          const row = reading.attempt(at.line, () => {
            rejectTag(node);
            const pattern = node === pair.key ? null : plainValue(node, document);
            return { ...neighbours(map, key, flagsKey, document), pattern };
          });
          if (row) addEntry(row, at, {}, reading);
        }
      },
    });
  }
}

/** One pattern or a list of them. An object is structure, which the walk enters by itself. */
function patternNodes(value: Node, document: Document): Node[] {
  const target = resolved(value, document);
  if (isMap(target)) return [];
  // An unquoted `[a-z]` is a list to YAML; left whole, it is reported as needing quotes.
  const isUnquotedClass = isSeq(target) && target.flow && target.items.some((i) => isScalar(i) && i.type === 'PLAIN');
  if (!isSeq(target) || isUnquotedClass) return [value];
  return target.items.filter(isNode).filter((item) => !isMap(resolved(item, document)));
}

/** The keys that may hold the flags of the pattern under `key`; the first that is there does. */
export function flagKeysOf(key: string, flagsKey?: string): string[] {
  return flagsKey ? [flagsKey] : [`${key}_flag`, `${key}_flags`, `${key}Flags`, 'flags'];
}

function neighbours(map: YAMLMap, key: string, flagsKey: string | undefined, document: Document): Fields {
  const textAt = (name: string): string | undefined => {
    const node = resolved(map.get(name, true), document);
    return isScalar(node) && typeof node.value === 'string' ? node.value : undefined;
  };
  const from = textAt('from');
  return {
    flags: flagKeysOf(key, flagsKey)
      .map(textAt)
      .find((flags) => flags !== undefined),
    from: from !== undefined && namesDialect(from) ? from : undefined,
    id: textAt('id'),
  };
}

function namesDialect(name: string): boolean {
  try {
    dialectNamed(name);
    return true;
  } catch {
    return false;
  }
}
