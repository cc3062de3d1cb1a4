// Decides how one file is read, and whether a file that was only met in a folder is ours to read at all.

import { LimitError, RxportError, UsageError } from '../pattern/errors.js';
import { headOf } from '../platform/node/file-tree.js';
import { extname } from '../platform/node/paths.js';
import { decodeText, readBytes } from '../platform/node/read-text.js';
import { decodeAsDeclared } from './declared-encoding.js';
import type { Flows } from './flows.js';
import {
  formatByContent,
  formatByName,
  formatByShebang,
  isDataFormat,
  isNamedAsCorpus,
  isScript,
  jsonKind,
  READERS,
} from './formats.js';
import { applyIgnoreComments } from './ignore-comments.js';
import { MENTIONS, READ_KINDS, type ReadKind } from './kinds.js';
import type { Project } from './project.js';
import { Reading } from './reading.js';
import { type EntrySettings, INPUT_FORMATS, type InputFormat, type InputSettings } from './settings.js';
import { checkPatternCount, checkSize } from './size.js';
import { SKIPS } from './skips.js';

export interface InputFile {
  /** Absolute, or `-`. */
  path: string;
  /** As reports show it. */
  name: string;
  /** Asked for by name, rather than met in a folder. */
  named: boolean;
  settings: EntrySettings & InputSettings;
  project?: Project;
}

/** A file as it was read. */
export interface Source {
  input: InputFile;
  text: string;
  reading: Reading;
}

export type FileOutcome = { reading: Reading; text: string } | { unread: string; more?: Iterable<ReadKind> };

const NO_CORPUS = { unread: 'a data file that is not a corpus' };

export async function readInputFile(file: InputFile): Promise<FileOutcome> {
  const { path, named, settings } = file;
  let format = settings.inputFormat ?? formatByName(path);
  const isGuess = !named && !settings.inputFormat;
  if (isGuess) {
    format ??= extname(path) ? undefined : formatByShebang(headOf(path));
    if (!format) return { unread: 'no reader for this kind of file' };
    if (format === 'text' && !isNamedAsCorpus(path)) return { unread: 'a text file that is not named as a corpus' };
    if (format === 'awk' && settings.edition !== 2) return { unread: 'read only under edition 2' };
    const kind = kindOf(format);
    if (kind && !settings.read?.includes(kind)) {
      return { unread: `read only with --read ${kind}`, more: (await mayHoldPatterns(path, kind)) ? [kind] : [] };
    }
  }
  const mayBeOtherData = isGuess && format !== undefined && isDataFormat(format);
  const reading = new Reading(file.name);
  let text = '';
  try {
    const bytes = await readBytes(path);
    if (mayBeOtherData && !mentionsAny(bytes, keysSought(settings))) return NO_CORPUS;
    text =
      (format === 'ruby' || format === 'python' ? decodeAsDeclared(bytes) : undefined) ?? decodeText(bytes, file.name);
    await readText(text, file, reading);
    if (mayBeOtherData && !reading.isCorpus) return { ...NO_CORPUS, more: reading.more };
  } catch (error) {
    if (mayBeOtherData && error instanceof LimitError) return { unread: 'a data file past the size limit' };
    // The text of a file that is refused is not kept, nor what was found in it.
    if (error instanceof LimitError) [text, reading.patterns, reading.skipped.length] = ['', [], 0];
    if (error instanceof RxportError) reading.error(undefined, error.code, error.message);
    // Parsers give up on a file that is nested too deeply, each in its own way.
    else reading.error(undefined, 'bad-syntax', `cannot be parsed: ${(error as Error).message}`);
  }
  return { reading, text };
}

/** Reads `text` as the content of a file that has been read before. `undefined` if its reader gives up. */
export async function readAgain(text: string, file: InputFile, flows?: Flows): Promise<Reading | undefined> {
  const reading = new Reading(file.name, flows);
  return readText(text, file, reading).then(
    () => reading,
    () => undefined,
  );
}

async function readText(text: string, file: InputFile, reading: Reading): Promise<void> {
  const { path, named, settings, project } = file;
  const format = settings.inputFormat ?? settleFormat(formatByName(path), path, text);
  Object.assign(reading, { format, project });
  checkSize(text, format);
  // With a key, a schema that is named was read before schemas were known, and must read as it did.
  const isShapeAsked = named && settings.key === undefined;
  const kinds = [...(settings.read ?? []), ...(isShapeAsked ? (['json-schema', 'textmate'] as const) : [])];
  if (settings.edition === 2) kinds.push('built');
  await (await READERS[format]())(text, { ...settings, read: kinds }, reading);
  checkPatternCount(reading.patterns.length + reading.skipped.length);
  if (settings.flags && (isDataFormat(format) || format === 'text') && !reading.hasShape) {
    for (const found of reading.patterns) found.flags = [...new Set((found.flags ?? '') + settings.flags)].join('');
  }
  applyIgnoreComments(reading);
  if (settings.edition === 2) return;
  const { code, reason } = SKIPS.laterEdition;
  for (const found of reading.patterns) if (found.edition) reading.skip(found, code, reason, found.pattern);
  reading.patterns = reading.patterns.filter((found) => !found.edition);
}

function settleFormat(byName: InputFormat | undefined, path: string, text: string): InputFormat {
  if (byName === 'json' || byName === 'jsonl') return jsonKind(text, byName);
  if (byName) return byName;
  const format = formatByShebang(text) ?? formatByContent(text);
  if (format === 'text' && extname(path)) {
    const message = `no reader for ${extname(path)} files; --input-format accepts ${INPUT_FORMATS.join(', ')}`;
    throw new UsageError(message, 'unknown-format');
  }
  return format;
}

function kindOf(format: InputFormat): ReadKind | undefined {
  if (isScript(format)) return 'shell';
  return format === 'plist' ? 'textmate' : READ_KINDS.find((kind) => kind === format);
}

/** A file that was not asked for costs no error. */
async function mayHoldPatterns(path: string, kind: ReadKind): Promise<boolean> {
  const mention = MENTIONS[kind as keyof typeof MENTIONS];
  return mention?.test(await readBytes(path).then(asLatin1, () => '')) ?? true;
}

/** Schemas and grammars hold the word `pattern` too. */
function keysSought({ key = 'pattern', read = [] }: EntrySettings & InputSettings): string[] {
  return [key, read.length > 0 ? ['pattern', 'scopeName'] : []].flat();
}

/** Spares parsing every lock file and fixture of a tree. */
function mentionsAny(bytes: Uint8Array, keys: string[]): boolean {
  const text = asLatin1(bytes);
  return keys.some((key) => /[^ -~]/.test(key) || text.includes(key));
}

/** Zeros are dropped so that UTF-16 shows too. */
function asLatin1(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes).replaceAll('\0', '');
}
