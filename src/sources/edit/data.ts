// Ways to put a whole new pattern, and its flags, in the place of one in a data file. The quoting stays where it can.
//
//   - regex: '\d+'   # build          - regex: '[0-9]+'   # build
import { isMap, isNode, isScalar, type Node, type Pair, visit, type YAMLMap } from 'yaml';
import type { Span } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { doubleQuoted, fixedWidthEscape, unitEscapes } from '../../syntax/quoting.js';
import type { Edit } from '../../translate/neutral.js';
import { parseData } from '../data/data-file.js';
import { flagKeysOf } from '../data/keyed.js';
import { Lines } from '../lines.js';
import type { Source } from '../read-file.js';
import { type Found, splitLines } from '../reading.js';
import { guessEdits } from './place.js';

const UNSEEN = /[\p{C}\p{Z}](?<! )/gu;
/** No YAML reader, old or new, finds syntax or another type in this. */
const PLAIN = /^(?!.*(?:: | #|[ :]$))[\\^($/a-zA-Z].*(?<!^(?:y|n|yes|no|on|off|true|false|null))$/i;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** `field`: one that the file's reader is known to heed. `pattern`: its own text. `fixed`: they cannot be changed. */
export type FlagsPlace = 'field' | 'pattern' | 'fixed';

/** Where a pattern's value stands. With a `map` it is the value of `pair`, and not one of a list. */
interface Slot {
  span: Span;
  inFlow: boolean;
  pair?: Pair;
  map?: YAMLMap;
  spanOf(node: Node): Span;
}

export class DataEditor {
  private readonly lines: Lines;
  private readonly keys = new Set<string>();
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly source: Source) {
    const { text, reading } = source;
    this.lines = new Lines(text);
    if (reading.format === 'json' || reading.format === 'yaml') this.addSlots(text, 0);
    if (reading.format === 'jsonl') for (const [index, line] of splitLines(text).entries()) this.addSlots(line, index);
  }

  flagsPlaceOf(found: Found): FlagsPlace {
    const { reading, input } = this.source;
    const slot = this.slotOf(found);
    if (reading.hasShape || input.settings.flags) return 'fixed';
    if (reading.format === 'text') return 'pattern';
    return slot?.map && this.flagsKeyFor(slot) !== undefined ? 'field' : 'fixed';
  }

  /** The likeliest first; `undefined` if nothing need change. */
  waysFor(found: Found, { pattern, flags }: PatternText): Edit[][] | undefined {
    const slot = this.slotOf(found);
    const span = slot?.span ?? this.lines.spanOf(found);
    const old = this.source.text.slice(...span);
    if (pattern === found.pattern && flags === (found.flags ?? '') && !old.startsWith('*')) return undefined;
    const whole = (text: string): Edit[] => [{ span, text }];
    if (this.source.reading.format === 'plist') {
      return found.endLine ? [whole(pattern.replace(/[&<>\r]/g, (special) => ENTITIES[special]))] : [];
    }
    if (!slot) return this.source.reading.format === 'text' && !/[\r\n]/.test(pattern) ? [whole(pattern)] : [];
    // A block or a folded string keeps its layout, and an alias follows its anchor.
    const keepsLayout = /[\r\n]/.test(old) && pattern.search(/(?!\n)[\p{C}\p{Zl}\p{Zp}]/u) < 0;
    const ways = [
      ...(pattern === found.pattern || old.startsWith('*') ? [[]] : []),
      ...(keepsLayout ? guessEdits(this.source.text, span, found.pattern, pattern) : []),
      whole(this.spelled(pattern, old, slot)),
    ];
    const forFlags = flags === (found.flags ?? '') || !slot.map ? [] : [this.flagsEdit(slot, flags)];
    return ways.map((edits) => [...edits, ...forFlags]);
  }

  private addSlots(text: string, linesBefore: number): void {
    const data = parseData(text, this.source.reading.format === 'yaml' ? 'yaml' : 'json');
    const offsetOf = (offset = 0): number => {
      const { line, column } = data.positionAt(offset);
      return this.lines.spanOf({ line: line + linesBefore, column })[0];
    };
    const spanOf = ({ range }: Node): Span => {
      const start = offsetOf(range?.[0]);
      return [start, start + this.source.text.slice(start, offsetOf(range?.[1])).trimEnd().length];
    };
    for (const document of data.documents) {
      visit(document, (role, node, path) => {
        if (!isNode(node) || 'items' in node) return;
        const { line, column } = data.positionAt(node.range?.[0] ?? 0);
        const [map, pair] = role === 'value' ? (path.slice(-2) as [YAMLMap, Pair]) : [];
        if (pair) this.keys.add(String(pair.key));
        const inFlow = path.some((parent) => 'flow' in parent && parent.flow);
        const slot = { span: spanOf(node), inFlow, map: isMap(map) ? map : undefined, pair, spanOf };
        this.slots.set(`${line + linesBefore}:${column}`, slot);
        // An entry of JSON Lines is known by its line alone.
        const isEntry = path.length === 1 || (path.length === 3 && String(pair?.key) === 'pattern');
        if (isEntry) this.slots.set(`${line + linesBefore}:undefined`, slot);
      });
    }
  }

  private slotOf({ line, column }: Found): Slot | undefined {
    return this.slots.get(`${line}:${column}`);
  }

  private flagKeys({ pair }: Slot): string[] {
    const { key, flagsKey } = this.source.input.settings;
    return key ? flagKeysOf(String(pair?.key), flagsKey) : ['flags'];
  }

  /** In someone else's file, only a key that it already has, or that was named, is known to be read. */
  private flagsKeyFor(slot: Slot): string | undefined {
    const { key, flagsKey } = this.source.input.settings;
    return this.flagKeys(slot).find((name) => !key || flagsKey || this.keys.has(name));
  }

  private flagsPair(slot: Slot): Pair | undefined {
    return this.flagKeys(slot).flatMap((name) => slot.map?.items.filter(({ key }) => String(key) === name) ?? [])[0];
  }

  private flagsEdit(slot: Slot, flags: string): Edit {
    const { text } = this.source;
    const { value } = this.flagsPair(slot) ?? {};
    if (isNode(value)) {
      const span = slot.spanOf(value);
      const old = text.slice(...span);
      return { span, text: (old ? '' : ' ') + this.spelled(flags, isScalar(value) ? old : '', slot) };
    }
    const [keyStart, keyEnd] = slot.spanOf(slot.pair?.key as Node);
    const lead = /[^\r\n]*$/.exec(text.slice(Math.max(0, keyStart - 400), keyStart))?.[0] ?? '';
    const newLine = (/\r\n?|\n/.exec(text)?.[0] ?? '\n') + lead.replace(/\S/g, ' ');
    const key = this.spelled(this.flagsKeyFor(slot) as string, text.slice(keyStart, keyEnd), slot);
    const field = `${key}: ${this.spelled(flags, text.slice(...slot.span), slot)}`;
    const end = slot.span[1];
    if (slot.inFlow) return { span: [end, end], text: `,${lead.trim() ? ' ' : newLine}${field}` };
    const lineEnd = end + text.slice(end).search(/[\r\n]|$/);
    return { span: [lineEnd, lineEnd], text: newLine + field };
  }

  /** `value` as a scalar in the style of `old`, or in the nearest that can hold it. */
  private spelled(value: string, old: string, { inFlow }: Slot): string {
    if (old.startsWith('"') || value.search(UNSEEN) >= 0) {
      const escaped = this.source.reading.format === 'yaml' ? fixedWidthEscape : unitEscapes;
      return doubleQuoted(value, escaped).replace(UNSEEN, escaped);
    }
    if (this.source.reading.format !== 'yaml') return JSON.stringify(value);
    const staysPlain = !old.startsWith("'") && PLAIN.test(value) && !(inFlow && /[,[\]{}]/.test(value));
    return staysPlain ? value : `'${value.replaceAll("'", "''")}'`;
  }
}
