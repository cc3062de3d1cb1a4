import type { ReadKind } from '../../sources/kinds.js';
import type { GateResult } from '../../workflows/gate/result.js';
import { counted } from '../text.js';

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

/** A line on what more could be read, and one on what edition 2 would find; each only if there is something. */
export function moreLines({ more, nextEdition }: GateResult): string[] {
  const { patterns = 0, calls = 0 } = nextEdition ?? {};
  const places = more?.map(({ kind, files }) => `${NOUNS[kind]} (${counted(files, 'file')})`);
  const gains = [
    patterns > 0 && counted(patterns, 'more pattern'),
    calls > 0 && `${counted(calls, 'pattern')} as the code calls ${calls === 1 ? 'it' : 'them'}, not only as a search`,
  ].filter(Boolean);
  return [
    ...(places ? [`--read all would also read ${places.join(', ')}`] : []),
    ...(gains.length > 0 ? [`--edition 2 would check ${gains.join(', and ')}`] : []),
  ];
}
