import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { packagePath } from '../../src/platform/node/package-root.js';

export interface Row {
  pattern: string;
  flags: string;
  from: string;
}

export function readOwnCorpus(): Row[] {
  return readdirSync(packagePath('corpus')).flatMap((name) => {
    const { defaults, patterns } = parse(readFileSync(packagePath('corpus', name), 'utf8'));
    return patterns.map(({ pattern, flags = '', from = defaults?.from ?? 'ruby' }) => ({ pattern, flags, from }));
  });
}

/** The rows of a JSON Lines file of `{ pattern, flags, from }`, or of a YAML file with patterns under `regex`. */
export function readPatternFile(path: string, from = 'js'): Row[] {
  const text = readFileSync(path, 'utf8');
  if (path.endsWith('.jsonl')) {
    const rows = text.split('\n').filter((line) => line.trim() !== '');
    return rows.map((line) => JSON.parse(line)).map(({ pattern, flags = '', from }) => ({ pattern, flags, from }));
  }
  const entries = Object.values(parse(text)).flat();
  return entries.map((entry) => ({ pattern: entry.regex, flags: entry.regex_flag ?? '', from }));
}
