// librdkafka's `topic.blacklist`: regexes with commas between them, each searched for in a name, with or without a `^`.
// It is cut at every comma, even one in a count or in brackets, and no escape prevents that.
import { repeat, sequence } from '../../pattern/build.js';
import type { Finding } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import type { Selector } from './selector.js';

const TOKEN = /\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\{\d*,\d*\}|,+/gs;

/** The list as one pattern, as its author means it. */
export function meantByList(list: string): string {
  return list.replace(/^,+|,+$/g, '').replace(TOKEN, (token) => (token[0] === ',' ? '|' : token));
}

/** How a reader runs the list. One regex that it cannot compile fails the whole setting. */
export function listSelectors(list: string, selectorsOf: (pattern: string) => Selector[]): Selector[] {
  const parts = list.replace(/,$/, '').split(',');
  const refused = parts
    .map((part) => selectorsOf(part))
    .find((each) => each.some(({ reading }) => reading instanceof Error));
  return refused ?? selectorsOf(parts.map((part) => part || '.*').join('|'));
}

export function commaFindings(list: string): Finding[] {
  return [...list.matchAll(TOKEN)].flatMap(({ 0: token, index }): Finding | [] => {
    const isEmpty = token[0] === ',' && (index === 0 || token.length > 1);
    if (!isEmpty && (token[0] === ',' || !token.includes(','))) return [];
    const message = isEmpty
      ? 'the list has an empty pattern here, which matches every topic'
      : 'librdkafka cuts the list at every comma, and so cuts this pattern in two';
    return { code: 'blacklist-comma', severity: 'error', message, span: [index, index + token.length] };
  });
}

/** `a{2,4}` as `a{2}a?a?`, and `a{2,}` as `a{2}a*`. */
export function withoutRanges(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'repeat' || node.min === node.max || node.max === 1) return node;
    const { body, min, max } = node;
    if (max === Infinity && min <= 1) return node;
    const rest =
      max === Infinity ? [repeat(body, 0, max)] : Array.from({ length: max - min }, () => repeat(body, 0, 1));
    return sequence([...(min === 0 ? [] : [min === 1 ? body : repeat(body, min, min)]), ...rest]);
  });
}
