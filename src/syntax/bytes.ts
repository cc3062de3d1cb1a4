// What the dialects share in their modes for bytes, where a tree's characters up to 0xFF stand for bytes.
import { encodeUtf8 } from '#platform/bytes';
import { byteString } from '../engines/bytes.js';
import { CharSet } from '../pattern/char-set.js';
import { RxportError } from '../pattern/errors.js';
import type { Span } from '../pattern/finding.js';
import type { Pattern } from '../pattern/tree.js';
import { rewrite } from '../pattern/walk.js';
import { rejectLoneSurrogates } from './cursor.js';
import type { Reader } from './dialect.js';

export const BYTES = CharSet.range(0, 0xff);
export const HIGH_BYTES = CharSet.range(0x80, 0xff);

/** For an engine that reads each byte of the pattern's UTF-8 as a character. Spans still point into the text. */
export function byteByByte(read: Reader): Reader {
  return (source, flags) => {
    if (!/\P{ASCII}/u.test(source)) return read(source, flags);
    rejectLoneSurrogates(source);
    const owners = [...source.matchAll(/./gsu)].flatMap(({ 0: character, index }) =>
      Array.from(encodeUtf8(character), (): Span => [index, index + character.length]),
    );
    const placed = <Placed extends { span?: Span }>(each: Placed): Placed => {
      if (!each.span) return each;
      const [start, end] = each.span;
      const from = owners[start]?.[0] ?? source.length;
      return { ...each, span: [from, end > start ? (owners[end - 1]?.[1] ?? source.length) : from] };
    };
    let pattern: Pattern;
    try {
      pattern = read(byteString(source), flags);
    } catch (error) {
      if (error instanceof RxportError) Object.assign(error, { span: placed({ span: error.span }).span });
      throw error;
    }
    const root = rewrite(pattern.root, (node) =>
      node.type === 'chars' && node.spelling
        ? { ...placed(node), spelling: { ...node.spelling, items: node.spelling.items.map(placed) } }
        : placed(node),
    );
    return { ...pattern, source, root, caveats: pattern.caveats.map(placed), findings: pattern.findings.map(placed) };
  };
}
