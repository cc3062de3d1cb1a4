import { byteString, bytesIn } from '../../engines/bytes.js';
import { decodeText, readBytes } from '../../platform/node/read-text.js';

type Content = string | Uint8Array;

/** Each file as one subject, or each of its lines, without the line end. A file that is no text gives bytes. */
export async function readSubjects(paths: readonly string[], byLine: boolean, asBytes: boolean): Promise<Content[]> {
  const contents: Content[][] = [];
  for (const path of paths) {
    const bytes = await readBytes(path);
    const text = asBytes ? undefined : textOf(bytes);
    if (!byLine) contents.push([text ?? bytes]);
    else contents.push(text === undefined ? linesOf(byteString(bytes)).map(bytesIn) : linesOf(text));
  }
  return contents.flat();
}

function textOf(bytes: Parameters<typeof decodeText>[0]): string | undefined {
  try {
    return decodeText(bytes, '');
  } catch {
    return undefined;
  }
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
}
