import type { ReadKind } from '../../sources/kinds.js';
import type { GateResult } from '../../workflows/gate/result.js';

const NOUNS: Record<ReadKind, string> = {
  built: 'Ruby or JavaScript with built patterns',
  python: 'Python',
  go: 'Go',
  java: 'Java',
  rust: 'Rust',
  php: 'PHP',
  shell: 'shell',
  'json-schema': 'JSON Schema',
  textmate: 'TextMate',
};

/** One line on what more could be read, if anything. */
export function moreLine({ more }: GateResult): string | undefined {
  const places = more?.map(({ kind, files }) => `${NOUNS[kind]} (${files} ${files === 1 ? 'file' : 'files'})`);
  return places && `--read all would also read ${places.join(', ')}`;
}
