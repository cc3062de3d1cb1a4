// Data files that are known by their shape: JSON Schema with OpenAPI, and TextMate grammars.

import { type Document, isMap, isNode, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import type { Reading } from '../reading.js';
import type { InputSettings } from '../settings.js';
import { type DataFile, rejectTag } from './data-file.js';
import { extentOf } from './keyed.js';
import { addGrammarPattern, GRAMMAR_KEYS } from './textmate.js';

/** Their keys are the author's names, not keywords: a property may be called `pattern` or `default`. */
const NAME_MAPS = new Set([
  ...['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas', 'dependencies'],
  ...['schemas', 'responses', 'parameters', 'headers', 'requestBodies', 'messages', 'callbacks', 'webhooks'],
  ...['repository', 'injections'],
]);
/** They hold instances, not schemas. */
const INSTANCES = /^(?:const|enum|default|examples?|x-.*)$/;
const TYPES = /^(?:object|array|string)$/;

/** Whether the file has such a shape and was read as it. Where that is not asked for, `reading.more` says so. */
export function readByShape(data: DataFile, { read }: InputSettings, reading: Reading): boolean {
  const kind = data.documents.map(shapeOf).find(Boolean);
  if (!kind) return false;
  const isAsked = Boolean(read?.includes(kind));
  const brokenLines = new Set(data.faults.map(({ offset }) => data.positionAt(offset).line));
  for (const [key, node] of data.documents.flatMap(({ contents }) => [...keywordsIn(contents)])) {
    for (const source of patternsUnder(key, node, kind)) {
      if (!isAsked) {
        reading.more.add(kind);
        return false;
      }
      const at = extentOf(source, data);
      if (brokenLines.has(at.line)) continue;
      reading.attempt(at.line, () => {
        rejectTag(source);
        if (!isScalar(source) || typeof source.value !== 'string') {
          reading.error(at.line, 'bad-value', `'${key}' must be a string in quotes`);
        } else if (kind === 'textmate') addGrammarPattern(key, source.value, at, reading);
        else reading.patterns.push({ ...at, pattern: source.value, from: 'json-schema' });
      });
    }
  }
  reading.isCorpus ||= isAsked;
  reading.hasShape = isAsked;
  return isAsked;
}

function shapeOf({ contents: root }: Document): 'json-schema' | 'textmate' | undefined {
  if (!isMap(root)) return undefined;
  if (root.has('scopeName') && (root.has('patterns') || root.has('repository'))) return 'textmate';
  const isDeclared =
    /json-schema\.org/.test(String(root.get('$schema'))) ||
    ['openapi', 'swagger', 'asyncapi'].some((key) => isScalar(root.get(key, true)));
  // An entry of a corpus may have a `type` of its own, but not one of these.
  const isTyped =
    TYPES.test(String(root.get('type'))) &&
    ['properties', 'items', 'pattern', 'propertyNames'].some((key) => root.has(key));
  const hasSchemas = ['patternProperties', '$defs', 'definitions', 'properties'].some((key) =>
    holdsSchemas(root.get(key)),
  );
  return isDeclared || isTyped || hasSchemas ? 'json-schema' : undefined;
}

function holdsSchemas(node: unknown): boolean {
  return isMap(node) && node.items.some(({ value }) => isMap(value) && (value.has('type') || value.has('$ref')));
}

/** Each keyword with its value, at any depth. An alias is passed over, as its anchor is met. */
function* keywordsIn(root: unknown): Generator<[string, Node]> {
  const pending = [root];
  for (const node of pending) {
    if (isSeq(node)) for (const item of node.items) pending.push(item);
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isNode(value) || INSTANCES.test(String(key))) continue;
      yield [String(key), value];
      if (!NAME_MAPS.has(String(key)) || !isMap(value)) pending.push(value);
      else for (const pair of value.items) pending.push(pair.value);
    }
  }
}

function patternsUnder(key: string, value: Node, kind: 'json-schema' | 'textmate'): Node[] {
  if (kind === 'json-schema' && key === 'patternProperties' && isMap(value)) return keysOf(value);
  const holdsOne = kind === 'textmate' ? GRAMMAR_KEYS.includes(key) : key === 'pattern';
  // A list is how YAML reads an unquoted `[a-z]`; an object is a reference such as Ajv's `$data`.
  return holdsOne && (isScalar(value) || isSeq(value)) ? [value] : [];
}

function keysOf(map: YAMLMap): Node[] {
  return map.items.map(({ key }) => key).filter(isNode);
}
