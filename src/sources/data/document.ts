// A corpus as one YAML or JSON document: a list of entries, or a header with the list under `patterns`.

import { type Document, isMap, isNode, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import type { Fields } from '../fields.js';
import { type Read, type Reading, splitLines } from '../reading.js';
import type { EntrySettings, InputSettings } from '../settings.js';
import { type DataFile, type DataSyntax, parseData, plainValue, regionOf, rejectTag, resolved } from './data-file.js';
import { addEntry, hasPattern, readHeader } from './entry.js';
import { addKeyPaths } from './key-paths.js';
import { readKeyed } from './keyed.js';
import { noteReferences } from './references.js';
import { readByShape } from './shapes.js';

export const readJson: Read = (text, settings, reading) => readData(text, 'json', settings, reading);
export const readYaml: Read = (text, settings, reading) => readData(text, 'yaml', settings, reading);

/** One valid line of JSON Lines, to be searched for `settings.key`. */
export function readJsonLine(content: string, line: number, settings: InputSettings, reading: Reading): void {
  const positionAt = (offset: number) => ({ line, column: offset + 1 });
  const [data, before] = [{ ...parseData(content, 'json'), positionAt }, reading.patterns.length];
  readKeyed(data, settings, reading);
  addKeyPaths(data, reading.patterns.slice(before));
}

function readData(text: string, syntax: DataSyntax, settings: InputSettings, reading: Reading): void {
  const data = parseData(text, syntax);
  reportFaults(data, syntax, reading);
  // A false space can cost a corpus the shape by which it is known.
  reading.isCorpus ||= data.hasFalseSpace && settings.key === undefined && /^(?:patterns|-\s+pattern):/m.test(text);
  for (const [index, content] of splitLines(text).entries()) {
    const comment = /^\s*(?:#|\/\/)(.*)/.exec(content);
    if (comment) reading.comments.push({ line: index + 1, endLine: index + 1, text: comment[1], trailing: false });
  }
  const hasShape = readByShape(data, settings, reading);
  if (settings.key !== undefined) readKeyed(data, settings, reading);
  else if (!hasShape) for (const document of data.documents) readDocument(document, data, reading);
  addKeyPaths(data, reading.patterns);
  if (text.includes('patternProperties')) reading.language = 'json-schema';
  if (reading.flows || (syntax === 'yaml' && /&\S/.test(text))) noteReferences(data, reading);
}

function reportFaults(data: DataFile, syntax: DataSyntax, reading: Reading): void {
  const reported = new Set<number>();
  for (const { offset, message } of data.faults.filter(({ isEcho }) => !isEcho)) {
    const { line } = data.positionAt(offset);
    if (!reported.has(line)) reading.error(line, 'bad-syntax', `not valid ${syntax.toUpperCase()}: ${message}`);
    reported.add(line);
  }
}

function readDocument(document: Document, data: DataFile, reading: Reading): void {
  const root = document.contents;
  if (!isNode(root) || (isScalar(root) && root.value === null)) return;
  const { line } = regionOf(root, data);
  const list = isMap(root) ? resolved(root.get('patterns', true), document) : root;
  if (isMap(root) && root.has('pattern')) {
    readEntries([root], {}, document, data, reading);
  } else if (!isSeq(list)) {
    if (data.faults.length > 0) return;
    const shapes = "a list of entries, or an object with one under 'patterns'";
    reading.error(line, 'not-a-corpus', `a corpus is ${shapes}; --key NAME picks patterns out of any other shape`);
  } else {
    const header = isMap(root) ? (reading.attempt(line, () => headerOf(root, document)) ?? {}) : {};
    const defaults = readHeader(header, line, reading);
    reading.isCorpus ||= String(header.version) === '1' && list.items.every(isScalar);
    reading.isCorpus ||= list.items.some((item) => isMap(item) && item.has('pattern'));
    if (defaults) readEntries(list.items.filter(isNode), defaults, document, data, reading);
    // The gate's own JSON report has the shape of a corpus, and is often written into the tree.
    if ('summary' in header) reading.isCorpus = false;
  }
}

function headerOf(root: YAMLMap, document: Document): Fields {
  const values = root.items.map(({ key, value }) => {
    const isWanted = isNode(value) && ['version', 'defaults'].includes(String(key));
    return [String(key), isWanted ? plainValue(value, document) : null];
  });
  return Object.fromEntries(values);
}

function readEntries(
  nodes: Node[],
  defaults: EntrySettings,
  document: Document,
  data: DataFile,
  reading: Reading,
): void {
  for (const node of nodes) {
    const [start = 0, end = 0] = node.range ?? [];
    // What the parser salvages from a broken entry may not be what its author wrote.
    if (data.faults.some(({ offset }) => offset >= start && offset < end)) continue;
    const value = isMap(node) ? node.get('pattern', true) : undefined;
    const at = regionOf(isNode(value) ? value : node, data);
    const row = reading.attempt(at.line, () => {
      rejectTag(value ?? node);
      return plainValue(node, document);
    });
    if (row !== undefined) addEntry(row, at, defaults, reading);
    const isBlock = isScalar(value) && value.type?.startsWith('BLOCK');
    if (isBlock && hasPattern(row) && String(row.pattern).endsWith('\n') && !String(row.flags).includes('x')) {
      reading.warn(at.line, 'stray-character', 'the pattern ends in a newline; open the block with |- to leave it out');
    }
  }
}
