import type { CharSet } from '../../pattern/char-set.js';
import { RxportError } from '../../pattern/errors.js';
import { identityOf, Memo } from '../../pattern/memo.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import type { Target } from '../dialect.js';
import { readAs } from '../releases.js';
import type { Options, Syntax } from '../spellings.js';

export interface WriteTarget {
  syntax: Syntax;
  /** Each of these must read the text as the tree that it was written from. */
  readers: readonly Target[];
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

const readings = new Memo<string, Pattern | undefined>(4000);
const keys = new WeakMap<Context, string>();

/** Stands for all of the context that a spelling depends on, but for the source's text. */
export function contextKey(context: Context): string {
  let key = keys.get(context);
  if (key === undefined) {
    const { syntax, readers, alphabet, options } = context;
    key = `${identityOf(syntax)} ${readers.map(identityOf)} ${alphabet.id} ${options.ignoreCase} ${options.dotAll} ${options.multiline} ${options.variant}`;
    keys.set(context, key);
  }
  return key;
}

/** What each reader makes of a scrap of pattern; `undefined` unless all of them accept it. */
export function readingsOf(text: string, context: Context): Pattern[] | undefined {
  const { pattern, flags } = context.syntax.withOptions(text, context.options);
  const all: Pattern[] = [];
  for (const reader of context.readers) {
    const key = `${identityOf(reader)} ${flags} ${pattern}`;
    const reading = readings.get(key, () => readOrNothing(reader, pattern, flags));
    if (!reading || dependsOnRelease(reading, context.alphabet)) return undefined;
    if (reading.caveats.some(({ code }) => code === 'not-modelled')) return undefined;
    if (context.syntax.followsLocale && dependsOnLocale(reading, context.alphabet)) return undefined;
    all.push(reading);
  }
  return all;
}

function readOrNothing(reader: Target, pattern: string, flags: string): Pattern | undefined {
  try {
    return readAs(reader, pattern, flags);
  } catch (error) {
    if (error instanceof RxportError) return undefined;
    throw error;
  }
}

/** Whether the supported releases read the text in different ways, as far as `alphabet` shows. */
export function dependsOnRelease({ caveats }: Pattern, alphabet: CharSet): boolean {
  return caveats.some(({ code, characters }) => code === 'engine-version' && characters.overlaps(alphabet));
}

function dependsOnLocale({ caveats }: Pattern, alphabet: CharSet): boolean {
  return caveats.some(({ code, characters }) => code === 'locale' && characters.overlaps(alphabet));
}

/** The one node that a scrap was read as. */
export function soleNode(node: Node): Node {
  return node.type === 'sequence' && node.items.length === 1 ? soleNode(node.items[0]) : node;
}

/** Whether the reader had something against the text, such as syntax that POSIX leaves undefined. */
export function isFrownedOn(reading: Pattern): boolean {
  return reading.findings.some((finding) => finding.severity !== 'note');
}
