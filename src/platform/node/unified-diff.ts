// Edits as a diff that `patch -p1` applies. It has no lines of context.
import { isUtf8 } from 'node:buffer';
import { visible } from '../../pattern/visible.js';

export interface Change {
  name: string;
  texts: [before: string, after: string];
  /** As they are on the disk. */
  bytes?: [before: Uint8Array, after: Uint8Array];
}

export interface Diff {
  diff: string;
  /** Where a file is not in UTF-8: the same diff in each file's own bytes, which is the one that applies. */
  diffBase64?: string;
}

export function unifiedDiff(changes: readonly Change[]): Diff {
  const parts = changes.map(({ name, texts, ...change }) => {
    const bytes = change.bytes?.map((each) => Buffer.from(each));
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
  const [before, after] = texts.map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const marked = (sign: string, line: string): string =>
    sign + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n');
  const range = (start: number, count: number): string =>
    count === 1 ? `${start + 1}` : `${start + Math.sign(count)},${count}`;
  let diff = '';
  for (let [i, j] = [0, 0]; i < before.length || j < after.length; ) {
    const isSame = before[i] === after[j];
    const [gone, added] =
      isSame || before.length === after.length ? [1, 1] : toNextCommonLine(before.slice(i), after.slice(j));
    const lines = [
      ...before.slice(i, i + gone).map((line) => marked('-', line)),
      ...after.slice(j, j + added).map((line) => marked('+', line)),
    ];
    if (!isSame) diff += `@@ -${range(i, gone)} +${range(j, added)} @@\n${lines.join('')}`;
    [i, j] = [i + gone, j + added];
  }
  return diff;
}

/** How many lines of each lie before the nearest that both have. A blank one is too common to tell. */
function toNextCommonLine(before: readonly string[], after: readonly string[]): number[] {
  let best = [before.length, after.length];
  for (let gone = 0; gone < Math.min(before.length, best[0] + best[1]); gone++) {
    const added = before[gone].trim() ? after.indexOf(before[gone]) : -1;
    if (added >= 0 && gone + added < best[0] + best[1]) best = [gone, added];
  }
  return best;
}
