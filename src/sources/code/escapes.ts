// What the backslashes in each language's strings stand for.
//
//   unescaped(String.raw`\x41\d`, 'python') // 'A\\d'; to Go, which has no `\d`, it is unknown
import { decode } from '../declared-encoding.js';
import { type Known, replaced } from './strings.js';

interface Escapes {
  /** Those by number. `bytes` is a run of them in UTF-8; the digits in `octal` and `hex` give a character. */
  numbers: RegExp;
  /** The characters after a backslash that stand for one of `NAMED`, or else for themselves. */
  letters: string;
  /** What becomes of the backslash before any other. Absent where that is an error. */
  others?: 'stays' | 'goes';
  /** Those that rxport does not work out, such as `\N{DASH}`. */
  unknown?: string;
}

const NAMED: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', e: '\x1b', E: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v' },
  ...{ 0: '\0', '\n': '' },
};

const ESCAPES = {
  go: { numbers: /(?<bytes>(?:\\x\w\w|\\[0-7]{3})+)|\\(?<hex>u\w{4}|U\w{8})/, letters: 'abfnrtv"\\' },
  java: { numbers: /\\(?<octal>[0-3][0-7]{2}|[0-7]{1,2})|\\(?<hex>u+\w{4})/, letters: 'bfnrst"\'\\\n' },
  rust: { numbers: /\\(?<hex>x\w\w|u\{\w+\})|\\\n\s*/, letters: 'nrt0"\'\\' },
  js: { numbers: /\\(?<octal>[0-7]{1,3})|\\(?<hex>x\w\w|u\w{4}|u\{\w+\})/, letters: 'bfnrtv\n', others: 'goes' },
  python: {
    numbers: /\\(?<octal>[0-7]{1,3})|\\(?<hex>x\w\w|u\w{4}|U\w{8})/,
    letters: 'abfnrtv"\'\\\n',
    others: 'stays',
    unknown: 'N',
  },
  ruby: {
    numbers: /(?<bytes>(?:\\x[\dA-Fa-f]{1,2}|\\[0-7]{1,3})+)|\\(?<hex>u\w{4}|u\{\w+\})/,
    letters: 'abefnrstv\n',
    others: 'goes',
    unknown: 'cCMu',
  },
  php: {
    numbers: /(?<bytes>(?:\\x[\dA-Fa-f]{1,2}|\\[0-7]{1,3})+)|\\(?<hex>u\{\w+\})/,
    letters: 'efnrtv$"\\',
    others: 'stays',
  },
  bash: {
    numbers: /(?<bytes>(?:\\x[\dA-Fa-f]{1,2}|\\[0-7]{1,3})+)|\\(?<hex>u[\dA-Fa-f]{1,4}|U[\dA-Fa-f]{1,8})/,
    letters: 'abeEfnrtv"\'?\\',
    others: 'stays',
    unknown: 'c',
  },
} satisfies Record<string, Escapes>;

export type StringLanguage = keyof typeof ESCAPES;

/** `body` is what stands between the quotes. `onError` is told of an escape that the language lacks. */
export function unescaped(body: Known, language: StringLanguage, onError?: (escaped: string) => never): Known {
  const { numbers, letters, others, unknown = '' }: Escapes = ESCAPES[language];
  return replaced(body, new RegExp(String.raw`${numbers.source}|\\(?<letter>.)`, 'gs'), (whole, ...groups) => {
    const { bytes, octal, hex, letter } = groups.at(-1) as unknown as Record<string, Known>;
    if (bytes) return decode(Uint8Array.from(bytes.split('\\').slice(1), byteOf), 'utf-8');
    if (octal) return codePoint(octal, 8);
    if (hex) return codePoint(hex.replace(/[xu{}_]/gi, ''));
    if (letter === undefined) return '';
    if (letters.includes(letter)) return NAMED[letter] ?? letter;
    if (unknown.includes(letter)) return undefined;
    return others ? { stays: whole, goes: letter }[others] : onError?.(whole);
  });
}

const byteOf = (digits: string): number => Number(`0${digits[0] === 'x' ? '' : 'o'}${digits}`);

export function codePoint(digits: string, radix = 16): Known {
  const value = Number.parseInt(digits, radix);
  return value <= 0x10ffff ? String.fromCodePoint(value) : undefined;
}
