// What else in a data file depends on the text of a pattern: a YAML alias that repeats it, and a JSON pointer that
// leads through a key of `patternProperties`.
import { type Alias, type Document, isMap, isPair, type Node, visit } from 'yaml';
import { textUsed } from '../certainty.js';
import type { Position } from '../entry.js';
import type { Reading } from '../reading.js';
import { type DataFile, startOf } from './data-file.js';

/** They hold instances, not schemas. */
export const INSTANCES = /^(?:const|enum|default|examples?|x-.*)$/;

/** The slot that pointers in any file read. */
export const keySlot = (pattern: string): string => `patternProperties ${pattern}`;

interface Placed<Kind> {
  node: Kind;
  /** The keys that lead to it. Where it is itself a key, the last is empty. */
  keys: string[];
}

/** Call it once the patterns are found. */
export function noteReferences(data: DataFile, reading: Reading): void {
  const starts = new Set(reading.patterns.map(({ line, column }) => `${line}:${column}`));
  const repeated = new Map<Node, number>();
  for (const document of data.documents) {
    for (const [alias, anchor] of aliasesIn(document, data, reading)) {
      const { line, column } = data.positionAt(startOf(alias.node));
      // An alias that is read as a pattern too is checked when the edit is read back.
      const isHarmless = starts.has(`${line}:${column}`) || (reading.hasShape && keepsItsRole(alias, anchor));
      if (!isHarmless) repeated.set(anchor.node, line);
    }
  }
  for (const [{ range }, line] of repeated) {
    const [start, end] = [range?.[0], range?.[1]].map((offset) => data.positionAt(offset ?? 0));
    for (const found of reading.patterns) {
      if (!isBefore(found, start) && isBefore(found, end))
        found.doubt ??= textUsed(`the alias at line ${line} repeats it`);
    }
  }
}

/** Each alias with its anchor. Pointers are noted on the way. */
function aliasesIn(document: Document, data: DataFile, { flows }: Reading): [Placed<Alias>, Placed<Node>][] {
  const anchors = new Map<string, Placed<Node>>();
  const aliases: [Placed<Alias>, Placed<Node>][] = [];
  const keysOf = (side: unknown, path: readonly unknown[]): string[] =>
    path.filter(isPair).map((pair, at, all) => (side === 'key' && at === all.length - 1 ? '' : String(pair.key)));
  visit(document, {
    Alias(side, node, path) {
      const anchor = anchors.get(node.source);
      if (anchor) aliases.push([{ node, keys: keysOf(side, path) }, anchor]);
    },
    Value(side, node, path) {
      if (node.anchor) anchors.set(node.anchor, { node, keys: keysOf(side, path) });
      const text = 'value' in node && typeof node.value === 'string' ? node.value : '';
      if (!flows || !text.includes('/patternProperties/')) return;
      const { line } = data.positionAt(startOf(node));
      for (const spelling of [text, percentDecoded(text)]) {
        for (const [, key] of spelling.matchAll(/\/patternProperties(?=\/([^/]*))/g)) {
          flows.add(keySlot(key.replaceAll('~1', '/').replaceAll('~0', '~')), ['read'], line);
        }
      }
    },
  });
  return aliases;
}

/** A schema that is repeated as a schema, or a keyword's value under the same keyword. */
function keepsItsRole(alias: Placed<Alias>, anchor: Placed<Node>): boolean {
  const [here, there] = [alias, anchor].map(({ keys }) => keys.at(-1));
  if (alias.keys.some((key, at) => INSTANCES.test(key) && !/^(?:properties|responses)$/.test(alias.keys[at - 1])))
    return false;
  return (isMap(anchor.node) && there !== 'patternProperties') || (here === there && here !== '');
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && (a.column ?? 1) < (b.column ?? 1));
}
