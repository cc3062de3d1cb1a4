import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

/** The rows of a JSON Lines file of `{ pattern, flags, from }`, or of a YAML file with patterns under `regex`. */
export function readPatternFile(path, from = 'js') {
  const text = readFileSync(path, 'utf8');
  if (path.endsWith('.jsonl')) {
    const rows = text.split('\n').filter((line) => line.trim() !== '');
    return rows.map((line) => JSON.parse(line)).map(({ pattern, flags = '', from }) => ({ pattern, flags, from }));
  }
  const entries = Object.values(parse(text)).flat();
  return entries.map((entry) => ({ pattern: entry.regex, flags: entry.regex_flag ?? '', from }));
}
