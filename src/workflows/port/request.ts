import type { DialectOrProfile } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { resolve } from '../../platform/node/paths.js';
import { type Fields, isFields, optional, text, texts, yesOrNo } from '../../sources/fields.js';
import { READ_KINDS } from '../../sources/kinds.js';
import { dialects, type EntrySettings, type InputSettings } from '../../sources/settings.js';
import { type EngineSettings, type FileSettings, fileSettings, readEngineSettings } from '../gate/settings.js';

export interface PortRequest extends Omit<EntrySettings, 'to'>, Omit<InputSettings, 'read'>, EngineSettings {
  /** Files and folders. */
  paths: string[];
  /** With several, each pattern gets one text that holds on all of them. */
  to: DialectOrProfile | DialectOrProfile[];
  /** A module, by its extension, or else a copy of the one data file. Without it nothing is written. */
  output?: string;
  /** Also write tests of the module there. */
  tests?: string;
  /** Write nothing, and tell whether the files are what would be written. */
  check?: boolean;
  /** Replace a file that `port` did not write. */
  force?: boolean;
  /** Refuse a translation that needs `except`, or that no real engine ran. */
  strict?: boolean;
  /** What relative paths start from. */
  cwd?: string;
  onProgress?(done: number, total: number): void;
}

/** A request that has been checked. */
export interface Porting extends Pick<PortRequest, 'paths' | 'output' | 'tests' | 'check' | 'force' | 'onProgress'> {
  to: DialectOrProfile[];
  /** Absolute. */
  cwd: string;
  settings: FileSettings;
  /** For each translation. */
  common: EngineSettings & Pick<PortRequest, 'strict'>;
}

export function readRequest(request: PortRequest): Porting {
  if (!isFields(request as unknown)) throw new UsageError('the request must be an object');
  const { to, ...fields }: Fields = { ...request };
  const paths = optional(fields, 'paths', texts) ?? [];
  if (paths.length === 0) throw new UsageError('paths names no file or folder');
  const [output, tests, folder] = ['output', 'tests', 'cwd'].map((key) => optional(fields, key, text));
  const [check, force, strict] = ['check', 'force', 'strict'].map((key) => optional(fields, key, yesOrNo));
  const cwd = resolve(folder ?? '.');
  if (!output && (check || tests)) throw new UsageError(`${check ? '--check' : '--tests'} needs --output`);
  if (tests && resolve(cwd, tests) === resolve(cwd, output ?? '')) {
    throw new UsageError('--tests and --output name the same file');
  }
  return {
    ...{ paths, output, tests, check, force, cwd, onProgress: request.onProgress },
    to: dialects(to, 'to'),
    settings: { ...fileSettings(fields), read: [...READ_KINDS], edition: 2 },
    common: { ...readEngineSettings(fields), strict },
  };
}
