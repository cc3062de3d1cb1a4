// Decides how one file is read, and whether a file that was only met in a folder is ours to read at all.

import { LimitError, RxportError, UsageError } from '../../pattern/errors.js';
import { headOf } from '../../platform/node/file-tree.js';
import { extname } from '../../platform/node/paths.js';
import { decodeText, readBytes } from '../../platform/node/read-text.js';
import {
  formatByContent,
  formatByName,
  formatByShebang,
  isDataFormat,
  isNamedAsCorpus,
  jsonKind,
  READERS,
} from './formats.js';
import { applyIgnoreComments } from './ignore-comments.js';
import { Reading } from './reading.js';
import type { FileSettings } from './settings.js';
import { INPUT_FORMATS, type InputFormat } from './settings.js';
import { decodeAsDeclared } from './sources/ruby-encoding.js';

export interface InputFile {
  /** Absolute, or `-`. */
  path: string;
  /** As reports show it. */
  name: string;
  /** Asked for by name, rather than met in a folder. */
  named: boolean;
  settings: FileSettings;
}

export type FileOutcome = { reading: Reading; text: string } | { unread: string };

const NO_CORPUS = { unread: 'a data file that is not a corpus' };

export async function readInputFile(file: InputFile): Promise<FileOutcome> {
  const { path, named, settings } = file;
  let format = settings.inputFormat ?? formatByName(path);
  const isGuess = !named && !settings.inputFormat;
  if (isGuess) {
    format ??= extname(path) ? undefined : formatByShebang(headOf(path));
    if (!format) return { unread: 'no reader for this kind of file' };
    if (format === 'text' && !isNamedAsCorpus(path)) return { unread: 'a text file that is not named as a corpus' };
  }
  const mayBeOtherData = isGuess && format !== undefined && isDataFormat(format);
  const reading = new Reading(file.name);
  let text = '';
  try {
    const bytes = await readBytes(path);
    if (mayBeOtherData && !mentionsKey(bytes, settings.key)) return NO_CORPUS;
    text = (format === 'ruby' ? decodeAsDeclared(bytes) : undefined) ?? decodeText(bytes, file.name);
    await readText(text, file, reading);
    if (mayBeOtherData && !reading.isCorpus) return NO_CORPUS;
  } catch (error) {
    if (mayBeOtherData && error instanceof LimitError) return { unread: 'a data file past the size limit' };
    if (error instanceof RxportError) reading.error(undefined, error.code, error.message);
    // Parsers give up on a file that is nested too deeply, each in its own way.
    else reading.error(undefined, 'bad-syntax', `cannot be parsed: ${(error as Error).message}`);
  }
  return { reading, text };
}

/** Reads `text` as the content of `file`. A fix is read back through this before it is written. */
export async function readText(text: string, { path, settings }: InputFile, reading: Reading): Promise<void> {
  const read = await READERS[settings.inputFormat ?? settleFormat(formatByName(path), path, text)]();
  await read(text, settings, reading);
  applyIgnoreComments(reading);
}

function settleFormat(byName: InputFormat | undefined, path: string, text: string): InputFormat {
  if (byName === 'json' || byName === 'jsonl') return jsonKind(text, byName);
  if (byName) return byName;
  const format = formatByShebang(text) ?? formatByContent(text);
  if (format === 'text' && extname(path)) {
    const message = `no reader for ${extname(path)} files; --input-format takes ${INPUT_FORMATS.join(', ')}`;
    throw new UsageError(message, 'unknown-format');
  }
  return format;
}

/** Spares parsing every lock file and fixture of a tree. Zeros are dropped so that UTF-16 shows too. */
function mentionsKey(bytes: Uint8Array, key = 'pattern'): boolean {
  return /[^ -~]/.test(key) || new TextDecoder('latin1').decode(bytes).replaceAll('\0', '').includes(key);
}
