import { readTextFile } from '../../platform/node/read-text.js';

/** Each file as one subject, or each of its lines, without the line end. */
export async function readSubjects(paths: readonly string[], byLine: boolean): Promise<string[]> {
  const texts: string[] = [];
  for (const path of paths) texts.push(await readTextFile(path));
  return byLine ? texts.flatMap(linesOf) : texts;
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
}
