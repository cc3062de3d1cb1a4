// A pattern with its settings, as a corpus lists it, and the places and notices that reading a file gives.

import type { Verdict } from '../compare/verdict.js';
import type { DialectOrProfile } from '../dialects/registry.js';
import type { Code } from '../pattern/codes.js';
import type { Span } from '../pattern/finding.js';
import type { EntrySettings } from './settings.js';

export interface Examples {
  mustMatch?: string[];
  mustNotMatch?: string[];
}

/** One verdict for every target, or one for each that is named. The others must be portable. */
export type Expectation = Verdict | Partial<Record<DialectOrProfile, Verdict>>;

export interface CorpusEntry extends EntrySettings, Examples {
  pattern: string;
  flags?: string;
  id?: string;
  expect?: Expectation;
  reason?: string;
}

/** Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  line: number;
  column?: number;
}

export interface Place extends Partial<Position> {
  file: string;
}

/** The end is exclusive. */
export interface Region extends Required<Position> {
  endLine: number;
  endColumn: number;
}

/** An error or a warning about the input itself. */
export interface Notice extends Place {
  id?: string;
  code: Code;
  message: string;
  /** The pattern that `span` points into. */
  pattern?: string;
  span?: Span;
}

/** A pattern that was seen and not checked. */
export interface Skipped extends Place {
  code: Code;
  reason: string;
  /** As it stands in the file. */
  text: string;
}
