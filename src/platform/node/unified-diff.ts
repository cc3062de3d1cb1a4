// Edits as a diff that `patch -p1` applies. An edit never adds a line or takes one away, so each changed line is a hunk.
import { isUtf8 } from 'node:buffer';
import { visible } from '../../pattern/visible.js';

export interface Change {
  name: string;
  texts: [before: string, after: string];
  /** As they are on the disk. */
  bytes?: [before: Buffer, after: Buffer];
}

export interface Diff {
  diff: string;
  /** Where a file is not in UTF-8: the same diff in each file's own bytes, which is the one that applies. */
  diffBase64?: string;
}

export function unifiedDiff(changes: readonly Change[]): Diff {
  const parts = changes.map(({ name, texts, bytes }) => {
    const isForeign = bytes !== undefined && (!isUtf8(bytes[0]) || bytes[0].includes(0));
    // The bytes have the byte-order mark that the text has lost.
    const text = header(name) + hunks(bytes && !isForeign ? bytes.map(String) : texts);
    const own = isForeign && header(name, 'latin1') + hunks(bytes.map((each) => each.toString('latin1')));
    return { text, own: own && Buffer.from(own, 'latin1') };
  });
  const diff = parts.map(({ text }) => text).join('');
  if (!parts.some(({ own }) => own)) return { diff };
  return { diff, diffBase64: Buffer.concat(parts.map(({ text, own }) => own || Buffer.from(text))).toString('base64') };
}

/** As git writes it: a tab ends a name that has a space, and one with anything odder is quoted as in C. */
function header(name: string, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const quoted = Buffer.from(name)
    .toString('latin1')
    .replace(/[^ -~]|["\\]/g, octal);
  const isPlain = visible(name) === name && !/["\\]| $/.test(name);
  const path = (side: string): string =>
    isPlain
      ? `${side}/${Buffer.from(name).toString(encoding)}${name.includes(' ') ? '\t' : ''}`
      : `"${side}/${quoted}"`;
  return `--- ${path('a')}\n+++ ${path('b')}\n`;
}

function hunks(texts: readonly string[]): string {
  const [before, after] = texts.map((text) => text.split(/(?<=\n)/));
  const marked = (sign: string, line: string): string =>
    sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
  const hunk = (line: string, index: number): string =>
    line === after[index] ? '' : `@@ -${index + 1} +${index + 1} @@\n${marked('-', line)}${marked('+', after[index])}`;
  return before.map(hunk).join('');
}
