// Searching with Oniguruma, for the engines that stand on it.
import { utf8Length } from '#platform/bytes';
import { packageVersion } from '#platform/wasm';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine, Match } from '../engine.js';
import { withKnownFlags } from '../flags.js';
import { type Adapter, type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, unknown } from '../runs.js';
import { Utf8Offsets } from '../utf8.js';
import { OnigurumaInstance, type Scanner } from './instance.js';

export interface Program {
  /** Owned by the searcher from now on. */
  scanner: number;
  /** At least the number of groups in the compiled pattern. */
  mostGroups: number;
  /** Picks the user's groups, where the compiled pattern has more. */
  pickGroups?(offsets: Int32Array): ArrayLike<number>;
  /** Where to search again if this match, found from the byte `from`, is not to count. */
  passOver?(subject: string, from: number, offsets: Int32Array): number | undefined;
  /** The same pattern with a last alternative that matches at the end, or at that of each line, so that only an error leaves it unmatched. */
  compileOrEnd(): Scanner;
}

/** The package reports its limit of 10 million retries as no match. No machine gets there sooner than this. */
const RETRY_LIMIT_MIN_MS = 4;
/** It reports a match with more groups than this as no match too. */
const MOST_GROUPS = 999;

/** `compile` is called only with the flag letters that `facts` lists. */
export function onOniguruma(
  facts: Pick<Adapter, 'name' | 'description' | 'replaces'> & { flags: string },
  compile: (instance: OnigurumaInstance, text: PatternText, mode: Mode) => Compiled,
): Engine {
  return inThreadEngine({
    ...facts,
    version: () => `vscode-oniguruma ${packageVersion('vscode-oniguruma')}`,
    utf8: true,
    load() {
      const instance = new OnigurumaInstance();
      return {
        compile: (text, mode) => compile(instance, withKnownFlags(text, facts.flags), mode),
        memoryBytes: () => instance.memoryBytes(),
      };
    },
  });
}

export class Searcher {
  private orEnd?: Scanner;

  constructor(
    private readonly instance: OnigurumaInstance,
    private readonly program: Program,
  ) {}

  first(subject: string, from = 0): Match | undefined {
    const bytes = this.find(subject, from && utf8Length(subject.slice(0, from)), this.instance.load(subject));
    return bytes && this.describe(bytes, new Utf8Offsets(subject));
  }

  /** As Ruby's `scan`: the next search starts where a match ended, or one character later if it was empty. */
  *all(subject: string): Generator<Match> {
    const size = this.instance.load(subject);
    const offsets = new Utf8Offsets(subject);
    for (let from = 0; from <= size; ) {
      const bytes = this.find(subject, from, size);
      if (!bytes) return;
      const match = this.describe(bytes, offsets);
      const next = subject.codePointAt(match.span[1]) ?? 0;
      from = bytes[1] + (bytes[0] === bytes[1] ? utf8Length(String.fromCodePoint(next)) : 0);
      yield match;
    }
  }

  free(): void {
    this.instance.free(this.program.scanner);
    this.instance.free(this.orEnd);
  }

  private find(subject: string, from: number, size: number): Int32Array | undefined {
    for (let at = from; at <= size; ) {
      const bytes = this.search(at, size);
      const next = bytes && this.program.passOver?.(subject, from, bytes);
      if (next === undefined) return bytes;
      at = next;
    }
    return undefined;
  }

  private search(from: number, size: number): Int32Array | undefined {
    const started = performance.now();
    const bytes = this.instance.search(this.program.scanner, from);
    const manyGroups = this.program.mostGroups > MOST_GROUPS;
    if (bytes || (performance.now() - started < RETRY_LIMIT_MIN_MS && !manyGroups)) return bytes;
    this.orEnd ??= this.program.compileOrEnd();
    for (let at = from; typeof this.orEnd === 'number'; ) {
      const end = this.instance.search(this.orEnd, at)?.[0];
      if (end === size) return undefined;
      if (end === undefined || manyGroups) break;
      at = this.instance.after(end);
    }
    const limit = manyGroups ? `${MOST_GROUPS} groups or of retries` : 'retries';
    throw new EarlyAnswer(unknown(`Oniguruma gave up at its limit of ${limit}`, 'backtrack-limit'));
  }

  private describe(bytes: Int32Array, offsets: Utf8Offsets): Match {
    const picked = this.program.pickGroups?.(bytes) ?? bytes;
    return offsets.match(picked, 0, picked.length / 2 - 1);
  }
}
