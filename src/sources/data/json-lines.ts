import { isFields } from '../fields.js';
import { type Read, type Reading, splitLines } from '../reading.js';
import type { EntrySettings } from '../settings.js';
import { addEntry, hasPattern, readHeader } from './entry.js';

const COMMENT = /^(?:#|\/\/)/;

/** An entry a line. A line with `version` or `defaults` and no `pattern` is a header for the lines after it. */
export const readJsonLines: Read = async (text, settings, reading) => {
  const documents = settings.key === undefined ? undefined : await import('./document.js');
  let defaults: EntrySettings | undefined = {};
  for (const [index, content] of splitLines(text).entries()) {
    const line = index + 1;
    const row = parseLine(content.trim(), line, reading);
    if (row === undefined) continue;
    if (documents) {
      documents.readJsonLine(content, line, settings, reading);
    } else if (isFields(row) && !hasPattern(row) && ('version' in row || 'defaults' in row)) {
      defaults = readHeader(row, line, reading);
      if (!defaults) return;
    } else {
      addEntry(row, { line }, defaults, reading);
    }
    reading.isCorpus ||= hasPattern(row);
  }
};

function parseLine(content: string, line: number, reading: Reading): unknown {
  if (COMMENT.test(content)) {
    reading.comments.push({ line, endLine: line, text: content.replace(COMMENT, ''), trailing: false });
  } else if (content) {
    try {
      return JSON.parse(content);
    } catch (error) {
      const hint = /escaped character/.test(String(error)) ? '; in JSON, a backslash is written twice' : '';
      reading.error(line, 'bad-syntax', `the line is not JSON: ${(error as Error).message}${hint}`);
      reading.isCorpus ||= content.includes('"pattern"');
    }
  }
  return undefined;
}
