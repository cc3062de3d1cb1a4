// What PHP's `preg_` functions add to PCRE2: delimiters, their own templates, and bytes unless the flag is `u`.
import type { Engine } from '../../engines/engine.js';
import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Chars, Node, Pattern } from '../../pattern/tree.js';
import { allNodes, childrenOf, nodesOfType, rewrite } from '../../pattern/walk.js';
import { mayMatchInside } from '../../syntax/inside-character.js';
import { HIDDEN, hex, type Quoting, requireUtf8, SHORT_ESCAPES } from '../../syntax/quoting.js';
import { numberedGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const DELIMITERS = '/~#%@!;`';
const BEYOND_ASCII = ASCII.complement();
const FOLDS_TO_ASCII = CharSet.of(0x17f, 0x212a);

/** PHP takes any character for a delimiter but a letter, a digit, a backslash or white space. */
export function splitDelimited(given: string): PatternText | undefined {
  const literal = given.trimStart();
  const [opener] = literal;
  if (!/^[!-/:-@[\]-`{-~]/.test(literal)) return undefined;
  for (let at = 1, depth = 1; at < literal.length; at++) {
    if (literal[at] === '\\') at++;
    else if (literal[at] === (CLOSERS[opener] ?? opener)) depth--;
    else if (literal[at] === opener) depth++;
    if (depth === 0) return { pattern: literal.slice(1, at), flags: literal.slice(at + 1).replace(/[ \n\r]/g, '') };
  }
  return undefined;
}

/** On a command line, `(a|b)` and `[a-z]` are more likely bare patterns than delimited ones. */
export function parsePhpLiteral(given: string): PatternText | undefined {
  const split = /^(?:[/~#%@!;`|+]|\{\D)/.test(given) ? splitDelimited(given) : undefined;
  return split && /^[a-zA-Z]*$/.test(split.flags) ? split : undefined;
}

function delimited({ pattern, flags }: PatternText): string {
  const bare = pattern.replace(/\\./gs, '');
  const free = [...DELIMITERS].find((delimiter) => !bare.includes(delimiter));
  return free
    ? `${free}${pattern}${free}${flags}`
    : `/${pattern.replace(/\\.|\//gs, (token) => (token === '/' ? '\\/' : token))}/${flags}`;
}

function phpString(value: string): string {
  requireUtf8(value);
  if (!HIDDEN.test(value)) return `'${value.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'`;
  const spell = (each: string): string =>
    /["\\$]/.test(each) ? `\\${each}` : HIDDEN.test(each) ? (SHORT_ESCAPES[each] ?? `\\u{${hex(each, 1)}}`) : each;
  return `"${value.replace(/./gsu, spell)}"`;
}

export const PHP_QUOTING: Quoting = { name: 'php', string: phpString, regex: (given) => phpString(delimited(given)) };

export const PHP_TEMPLATE: TemplateSyntax = {
  title: 'PHP',
  read: (source, table) =>
    scanTemplate(source, /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}/g, ([, escaped, bare, braced]) =>
      escaped ? text(escaped) : numberedGroup(Number(bare ?? braced), table),
    ),
  write(insertion, _, following) {
    if (insertion.kind === 'text') return insertion.text.replace(/[\\$]/g, '\\$&');
    const [number, ...others] = insertion.kind === 'group' ? insertion.groups : insertion.kind === 'match' ? [0] : [];
    if (number === undefined || others.length > 0 || number > 99) return undefined;
    return /^\d/.test(following) ? `\${${number}}` : `$${number}`;
  },
};

/** PCRE2 as PHP calls it. */
export async function phpEngine({ flags }: PatternText, own: Engine): Promise<Engine> {
  const locale = flags.includes('u') ? undefined : 'C';
  const plain = (given: PatternText): PatternText => ({ ...given, flags: given.flags.replace(/[SX]/g, '') });
  return {
    ...own,
    run: (given, subjects, options) => own.run(plain(given), subjects, { ...options, locale }),
    runAll: (given, subjects, options) => own.runAll(plain(given), subjects, { ...options, locale }),
  };
}

/** A pattern that was read by characters, as it runs on their bytes. Where that can show, a caveat says so. */
export function onBytes(read: Pattern): Pattern {
  const root = rewrite(read.root, (node) => (node.type === 'chars' ? withAsciiCase(node) : node));
  const isWritten = (node: Node): boolean => node.type === 'chars' && isWrittenOut(node, read.source);
  // A count after `é` is for its last byte alone, which shows on any input.
  const counted = nodesOfType(root, 'repeat').find(({ body }) => isWritten(body));
  const others = nodesOfType(root, 'chars').filter(
    (node) => !node.set.isSubsetOf(ASCII) && !(isWritten(node) && node.set.size === 1),
  );
  const isSafe =
    others.length === 0 ? !mayMatchInside(root, BEYOND_ASCII) : needsAtStart(root, 'nothing', others) !== undefined;
  if (isSafe && !counted) return { ...read, root };
  const message = 'without the flag u, PHP takes each byte of a character beyond ASCII for a character';
  const span = (counted ?? others[0])?.span ?? [0, read.source.length];
  const caveat = {
    code: 'php-bytes',
    message,
    span,
    characters: counted ? CharSet.all : BEYOND_ASCII,
    level: 'match' as const,
  };
  return { ...read, root, caveats: [...read.caveats, caveat] };
}

function withAsciiCase(node: Chars): Chars {
  const beyond = node.set.intersect(BEYOND_ASCII);
  if (!node.spelling?.caseless || node.spelling.items.some(({ set }) => set.overlaps(FOLDS_TO_ASCII) && set.size < 3))
    return node;
  if (beyond.isSubsetOf(FOLDS_TO_ASCII)) return { ...node, set: node.set.minus(FOLDS_TO_ASCII) };
  return BEYOND_ASCII.minus(beyond).isSubsetOf(FOLDS_TO_ASCII)
    ? { ...node, set: node.set.union(FOLDS_TO_ASCII) }
    : node;
}

/** One character beyond ASCII that stands for itself, and so for its bytes in a row. */
function isWrittenOut({ spelling, span }: Chars, source: string): boolean {
  return spelling?.form === 'literal' && span !== undefined && /^\\?[^\0-\x7f]$/u.test(source.slice(...span));
}

/** What the rest of a pattern asks of the place where it starts: the edge of a character, nothing, or a byte of any kind. */
type Need = 'edge' | 'nothing' | 'byte';
const NEEDS: readonly Need[] = ['byte', 'nothing', 'edge'];

/**
 * A run such as `[^,]+` takes whole characters if it can stop only at the edge of one: because what follows needs
 * that, or because it is greedy and nothing after it can fail. `undefined` unless every one of `wide` is such a run.
 */
function needsAtStart(node: Node, next: Need, wide: readonly Chars[]): Need | undefined {
  const loosest = (needs: (Need | undefined)[]): Need | undefined =>
    needs.includes(undefined) ? undefined : NEEDS.find((need) => needs.includes(need));
  switch (node.type) {
    case 'chars':
      return wide.includes(node) ? undefined : 'edge';
    case 'anchor':
    case 'line':
      return 'edge';
    case 'boundary':
      return node.kind === 'any' ? 'edge' : undefined;
    case 'sequence':
      return node.items.reduceRight<Need | undefined>((after, item) => after && needsAtStart(item, after, wide), next);
    case 'capture':
    case 'alternation':
      return loosest(childrenOf(node).map((child) => needsAtStart(child, next, wide)));
    case 'repeat': {
      const { body, min, max, lazy } = node;
      if (body.type === 'chars' && wide.includes(body)) {
        const stopsAtEdge = next === 'edge' || (next === 'nothing' && !lazy);
        return stopsAtEdge && min <= 1 && max === Infinity && BEYOND_ASCII.isSubsetOf(body.set) ? 'byte' : undefined;
      }
      // Another round may follow, and may start with any byte unless it plainly does not.
      const [lead] = allNodes(body).filter(({ type }) => type !== 'sequence' && type !== 'capture');
      const inside = needsAtStart(body, max <= 1 || (lead?.type === 'chars' && min <= 1) ? next : 'byte', wide);
      return min === 0 ? loosest([inside, next]) : inside;
    }
    default:
      return undefined;
  }
}
