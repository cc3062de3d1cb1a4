// What PHP's `preg_` functions add to PCRE2: delimiters, their own templates, and bytes unless the flag is `u`.
import type { Engine } from '../../engines/engine.js';
import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Chars, Pattern } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { HIDDEN, hex, type Quoting, requireUtf8, SHORT_ESCAPES } from '../../syntax/quoting.js';
import { numberedGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';
import { whereBytesShow } from '../../syntax/whole-characters.js';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const DELIMITERS = '/~#%@!;`';
const BEYOND_ASCII = ASCII.complement();
const FOLDS_TO_ASCII = CharSet.of(0x17f, 0x212a);

/** PHP accepts any character as a delimiter but a letter, a digit, a backslash or white space. */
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
export function onBytes(read: Pattern, whoReads: string): Pattern {
  const root = rewrite(read.root, (node) => (node.type === 'chars' ? withAsciiCase(node) : node));
  const shown = whereBytesShow(root, read.source);
  if (!shown) return { ...read, root };
  const message = `${whoReads} each byte of a character beyond ASCII as a character`;
  return { ...read, root, caveats: [...read.caveats, { code: 'php-bytes', message, ...shown, level: 'match' }] };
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
