import type { CharSet } from '../../pattern/char-set.js';
import { RxportError } from '../../pattern/errors.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import type { DialectDefinition } from '../dialect.js';
import type { Options, Syntax } from '../spellings.js';

export interface WriteTarget {
  syntax: Syntax;
  /** Each of these must read the text as the tree that it was written from. */
  readers: readonly DialectDefinition[];
  /** Characters outside it may fall either way. */
  alphabet: CharSet;
  /** The text that the tree's spans point into; its spellings are kept where they mean the same. */
  source?: string;
  /** An ERE may leave case to the flag `i`, which not every host can set. */
  mayUseFlags?: boolean;
}

export interface Context extends WriteTarget {
  options: Options;
}

export const PLAIN: Options = { ignoreCase: false, dotAll: false, multiline: false, variant: '' };

export function withCase(context: Context, ignoreCase: boolean): Context {
  return { ...context, options: { ...context.options, ignoreCase } };
}

export function sourceText({ span }: Pick<Node, 'span'>, context: Context): string | undefined {
  return span && context.source?.slice(span[0], span[1]);
}

const CACHE_SIZE = 4000;
const readings = new Map<string, Pattern | undefined>();

/** What each reader makes of a scrap of pattern; `undefined` unless all of them take it. */
export function readingsOf(text: string, context: Context): Pattern[] | undefined {
  const { pattern, flags } = context.syntax.withOptions(text, context.options);
  const all: Pattern[] = [];
  for (const reader of context.readers) {
    const key = `${reader.name} ${reader.title} ${reader.host?.flagsOn} ${flags} ${pattern}`;
    if (!readings.has(key)) {
      if (readings.size >= CACHE_SIZE) readings.clear();
      readings.set(key, readOrNothing(reader, pattern, flags));
    }
    const reading = readings.get(key);
    if (!reading) return undefined;
    all.push(reading);
  }
  return all;
}

function readOrNothing(reader: DialectDefinition, pattern: string, flags: string): Pattern | undefined {
  try {
    return reader.read(pattern, flags);
  } catch (error) {
    if (error instanceof RxportError) return undefined;
    throw error;
  }
}

/** The one node that a scrap was read as. */
export function soleNode(node: Node): Node {
  return node.type === 'sequence' && node.items.length === 1 ? soleNode(node.items[0]) : node;
}

/** Whether the reader had something against the text, such as syntax that POSIX leaves undefined. */
export function isFrownedOn(reading: Pattern): boolean {
  return reading.findings.some((finding) => finding.severity !== 'note');
}
