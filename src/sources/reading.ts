// What a corpus reader or a source scanner makes of one file's text.

import type { DialectOrProfile } from '../dialects/registry.js';
import type { Code } from '../pattern/codes.js';
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import type { Doubt } from './certainty.js';
import type { CorpusEntry, Notice, Position, Region, Skipped } from './entry.js';
import { present } from './fields.js';
import type { Flows, Run } from './flows.js';
import type { ReadKind } from './kinds.js';
import type { Project } from './project.js';
import type { Route } from './routes.js';
import type { EntrySettings, InputFormat, InputSettings } from './settings.js';
import type { Skip } from './skips.js';

export interface Found extends CorpusEntry, Position {
  /** With `line` and `column`, the extent of the expression that makes the pattern. The end is exclusive. */
  endLine?: number;
  endColumn?: number;
  /** It is the argument of a Karafka `pattern` route. */
  route?: true;
  /** The constant or variable that it is assigned to, and the modules and classes around that, the outermost first. */
  name?: string;
  owners?: string[];
  /** In a data file, the keys and indexes that lead to it. */
  keyPath?: (string | number)[];
  /** How it is run where it stands. `Uses` adds the calls of the names that it reaches. */
  calls?: Run[];
  /** The engines that are known to read it, where its place settles that. */
  readers?: DialectOrProfile[];
  /** Its kind of place is read only from this edition on. */
  edition?: 2;
  /** Why it must not be rewritten, as far as its own place shows. `Uses` tells what other code does with it. */
  doubt?: Doubt;
}

export interface Comment {
  line: number;
  endLine: number;
  /** Without its delimiters. */
  text: string;
  /** Code stands before it on its line. */
  trailing: boolean;
}

export type Read = (text: string, settings: EntrySettings & InputSettings, reading: Reading) => void | Promise<void>;

export class Reading {
  patterns: Found[] = [];
  readonly routes: Route[] = [];
  readonly skipped: Skipped[] = [];
  readonly errors: Notice[] = [];
  readonly warnings: Notice[] = [];
  readonly comments: Comment[] = [];
  /** The kinds of place that it has patterns in, and that were not asked for. */
  readonly more = new Set<ReadKind>();
  /** Its shape shows that it is a corpus, and not some other data file met in a folder. */
  isCorpus = false;
  /** It was read as a schema or a grammar, whose host decides the flags. */
  hasShape = false;

  format?: InputFormat;
  /** The other files of its language. Only under edition 2. */
  project?: Project;
  /** Files of one language share names. Absent where no value holds a compiled pattern. */
  language?: string;

  /** A reader traces the file's values only if it is given `flows` to fill. */
  constructor(
    readonly file: string,
    readonly flows?: Flows,
  ) {}

  error(line: number | undefined, code: Code, message: string): void {
    this.errors.push({ file: this.file, line, code, message });
  }

  warn(line: number, code: Code, message: string): void {
    this.warnings.push({ file: this.file, line, code, message });
  }

  /** Records what the expression `text` makes: a pattern, or the reason to skip it. */
  add(at: Region, made: PatternText | Skip, text: string, more?: Partial<Found>): void {
    if ('code' in made) this.skip(at, made.code, made.reason, text);
    else this.patterns.push(present({ ...at, pattern: made.pattern, flags: made.flags, ...more }));
  }

  skip({ line, column }: Position, code: Code, reason: string, text: string): void {
    this.skipped.push({ file: this.file, line, column, code, reason, text });
  }

  /** Runs `read`; a `UsageError` becomes an error at `line`, and the result is then `undefined`. */
  attempt<T>(line: number, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.error(line, error.code, error.message);
      return undefined;
    }
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
