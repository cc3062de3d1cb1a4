// Data files that are known by their shape: JSON Schema with OpenAPI, and TextMate grammars.

import { type Document, isMap, isNode, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import { UsageError } from '../../pattern/errors.js';
import { guess } from '../certainty.js';
import { into } from '../flows.js';
import type { Found, Reading } from '../reading.js';
import type { InputSettings } from '../settings.js';
import { type DataFile, regionOf, rejectTag } from './data-file.js';
import { INSTANCES, keySlot } from './references.js';
import { addGrammarPattern, GRAMMAR_KEYS } from './textmate.js';

/** Their keys are the author's names, not keywords: a property may be called `pattern` or `default`. */
const NAME_MAPS = new Set([
  ...['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas', 'dependencies'],
  ...['schemas', 'responses', 'parameters', 'headers', 'requestBodies', 'messages', 'callbacks', 'webhooks'],
  ...['repository', 'injections'],
]);
/** In a schema, they hold more schemas. */
const APPLICATORS =
  /^(?:(?:pattern|additional|unevaluated)?(?:properties|items)|prefixItems|propertyNames|contains|(?:all|any|one)Of|not|if|then|else|\$defs|definitions|dependen(?:cies|tSchemas)|contentSchema)$/i;
/** So do these, in the description of an API. */
const OPEN_SCHEMAS = /^(?:schemas?|definitions|payload)$/;
const APIS = ['openapi', 'swagger', 'asyncapi'];
const OUTSIDE = guess('it stands under a key that is not known to hold a schema');
/** Its API server runs a CRD's patterns on Go's engine. */
const KUBERNETES: Partial<Found> = { edition: 2, readers: ['go'] };
const TYPES = /^(?:object|array|string)$/;

/** Whether the file has such a shape and was read as it. Where that is not asked for, `reading.more` says so. */
export function readByShape(data: DataFile, { read, edition }: InputSettings, reading: Reading): boolean {
  const shape = data.documents.map(shapeOf).find(Boolean);
  const isResource =
    !shape &&
    data.documents.some((document) => isMap(document.contents) && document.get('kind') === 'CustomResourceDefinition');
  // Before edition 2 it is only counted, and so must give no error.
  const isCounted = isResource && edition !== 2;
  const kind = isResource && !(isCounted && data.faults.length > 0) ? 'json-schema' : shape;
  if (!kind) return false;
  const isAsked = Boolean(read?.includes(kind));
  const brokenLines = new Set(data.faults.map(({ offset }) => data.positionAt(offset).line));
  for (const { key, node, inSchema } of data.documents.flatMap(({ contents }) => [...keywordsIn(contents)])) {
    for (const source of patternsUnder(key, node, kind)) {
      if (!isAsked) {
        reading.more.add(kind);
        return false;
      }
      const at = regionOf(source, data);
      const pattern = isScalar(source) && typeof source.value === 'string' ? source.value : undefined;
      if (brokenLines.has(at.line) || (isCounted && (source.tag || pattern === undefined))) continue;
      reading.attempt(at.line, () => {
        rejectTag(source);
        if (pattern === undefined) throw new UsageError(`'${key}' must be a string in quotes`, 'bad-value');
        if (kind === 'textmate') return addGrammarPattern(key, pattern, at, reading);
        const doubt = !inSchema && key === 'pattern' && { doubt: OUTSIDE };
        reading.patterns.push({ ...at, pattern, from: 'json-schema', ...doubt, ...(isResource && KUBERNETES) });
        if (key !== 'pattern') reading.flows?.add(reading.flows.at(at), into(keySlot(pattern)), at.line);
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
  // An entry of a corpus may have a `type` of its own, but not one of these.
  const isTyped =
    TYPES.test(String(root.get('type'))) &&
    ['properties', 'items', 'pattern', 'propertyNames'].some((key) => root.has(key));
  const hasSchemas = ['patternProperties', '$defs', 'definitions', 'properties'].some((key) =>
    holdsSchemas(root.get(key)),
  );
  return declaresSchema(root) || describesApi(root) || isTyped || hasSchemas ? 'json-schema' : undefined;
}

function declaresSchema(map: YAMLMap): boolean {
  return /json-schema\.org/.test(String(map.get('$schema')));
}

function describesApi(map: YAMLMap): boolean {
  return APIS.some((key) => isScalar(map.get(key, true)));
}

function holdsSchemas(node: unknown): boolean {
  return isMap(node) && node.items.some(({ value }) => isMap(value) && (value.has('type') || value.has('$ref')));
}

/** Each keyword with its value, at any depth. An alias is passed over, as its anchor is met. */
function* keywordsIn(root: unknown): Generator<{ key: string; node: Node; inSchema: boolean }> {
  const isApi = isMap(root) && describesApi(root);
  const pending: [holder: unknown, isSchema: boolean][] = [[root, isMap(root) && declaresSchema(root)]];
  for (const [holder, isSchema] of pending) {
    if (isSeq(holder)) for (const item of holder.items) pending.push([item, isSchema]);
    if (!isMap(holder)) continue;
    const inSchema = isSchema || TYPES.test(String(holder.get('type')));
    for (const { key: name, value: node } of holder.items) {
      const key = String(name);
      if (!isNode(node) || INSTANCES.test(key)) continue;
      yield { key, node, inSchema };
      const inner = NAME_MAPS.has(key) && isMap(node) ? node.items.map(({ value }) => value) : [node];
      for (const each of inner)
        pending.push([each, inSchema ? APPLICATORS.test(key) : isApi && OPEN_SCHEMAS.test(key)]);
    }
  }
}

function patternsUnder(key: string, value: Node, kind: 'json-schema' | 'textmate'): Node[] {
  if (kind === 'json-schema' && key === 'patternProperties' && isMap(value))
    return value.items.map((pair) => pair.key).filter(isNode);
  const holdsOne = kind === 'textmate' ? GRAMMAR_KEYS.includes(key) : key === 'pattern';
  // A list is how YAML reads an unquoted `[a-z]`; an object is a reference such as Ajv's `$data`.
  return holdsOne && (isScalar(value) || isSeq(value)) ? [value] : [];
}
