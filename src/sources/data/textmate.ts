// The patterns of a TextMate grammar, and grammars in the form of a property list.

import { notInPlace } from '../certainty.js';
import { codePoint } from '../code/escapes.js';
import { Lines } from '../lines.js';
import type { Found, Read, Reading } from '../reading.js';

export const GRAMMAR_KEYS = [
  'match',
  'begin',
  'end',
  'while',
  'firstLineMatch',
  'foldingStartMarker',
  'foldingStopMarker',
];

const ENTRY = /<!--.*?-->|(<key>(\w+)<\/key>\s*<string>)((?:<!\[CDATA\[.*?\]\]>|[^<])*)(<\/string>)?/gs;
const NOT_CLOSED = 'not valid XML: a string is not closed, or holds a < that is not written &lt;';
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/**
 * In `end` and `while`, the editor puts the text of a group of `begin` in the place of `\1`, escaped, before the
 * engine sees the pattern. A word stands in for that text. Such a pattern has no extent, so nothing rewrites it.
 */
export function addGrammarPattern(key: string, source: string, at: Omit<Found, 'pattern'>, reading: Reading): void {
  const pattern = key === 'end' || key === 'while' ? source.replace(/\\(\d+)/g, 'BEGIN$1') : source;
  const place =
    pattern === source ? at : { line: at.line, column: at.column, id: `${key}, with BEGINn for the text of \\n` };
  reading.patterns.push({ ...place, pattern, from: 'oniguruma', calls: ['offset'] });
}

export const readPropertyList: Read = (saved, _, reading) => {
  const text = saved.replace(/\r\n?/g, '\n');
  const lines = new Lines(text);
  for (const { 1: opening, 2: key, 3: body, 4: closing, index } of text.matchAll(ENTRY)) {
    if (!GRAMMAR_KEYS.includes(key)) continue;
    const at = lines.regionOf([index + opening.length, index + opening.length + body.length]);
    const isXml = !/&(?!#?\w+;)|\]\]>/.test(body.replace(/<!\[CDATA\[.*?\]\]>/gs, ''));
    const doubt = !isXml && { doubt: notInPlace('it is not valid XML') };
    if (closing) addGrammarPattern(key, unescaped(body), { ...at, ...doubt }, reading);
    else reading.error(at.endLine, 'bad-syntax', NOT_CLOSED);
  }
  const { endLine } = lines.regionOf([0, text.length]);
  if (!text.includes('</plist>'))
    reading.error(endLine, 'bad-syntax', 'not a whole property list: </plist> is missing');
};

function unescaped(body: string): string {
  return body.replace(/<!\[CDATA\[(.*?)\]\]>|&(?:#x(\w+)|#(\d+)|(\w+));/gs, (whole, raw, hex, decimal, name) => {
    return raw ?? (name ? ENTITIES[name] : codePoint(hex ?? decimal, hex ? 16 : 10)) ?? whole;
  });
}
