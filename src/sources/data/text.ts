import { dialectNamed } from '../../dialects/registry.js';
import { type Read, splitLines } from '../reading.js';
import { readHeader } from './entry.js';

// `#[0-9a-f]{6}` is a pattern, so a comment needs a space after its mark.
const COMMENT = /^\s*#+(?:\s|$)/;
const VERSION = /^\s*rxport corpus version (\d+)\s*$/;

/** A pattern a line, bare or as a literal of its dialect. */
export const readPlainText: Read = (text, settings, reading) => {
  const dialect = dialectNamed(settings.from ?? 'ruby');
  reading.isCorpus = true;
  for (const [index, content] of splitLines(text).entries()) {
    const line = index + 1;
    const trimmed = content.trim();
    if (COMMENT.test(content)) {
      const comment = content.replace(COMMENT, '');
      const version = VERSION.exec(comment)?.[1];
      if (version && !readHeader({ version }, line, reading)) return;
      reading.comments.push({ line, endLine: line, text: comment, trailing: false });
    } else if (trimmed) {
      reading.attempt(line, () => {
        const literal = settings.raw ? undefined : dialect.parseLiteral?.(trimmed);
        reading.patterns.push({ line, ...(literal ?? { pattern: content }) });
        if (!literal && trimmed !== content) {
          reading.warn(line, 'stray-character', 'the space around this line counts as part of the pattern');
        }
      });
    }
  }
};
