// What the runtime engines ask of a platform: to build a helper program once, and to start one.

/** What a runtime may take to start, or to tell its version. */
export const STARTUP_MS = 15_000;

export interface Program {
  command: string;
  args: readonly string[];
  /** Added to the user's. */
  environment?: Record<string, string>;
}

/** A program that is installed, and crashed, hung or failed. */
export class BrokenProgram extends Error {}

export interface ChildEvents {
  onData(bytes: Uint8Array): void;
  /** Called once. `how` is a signal or `status N`; `complaint` is what it last wrote to standard error. */
  onEnd(how: string, complaint: string): void;
  /** In place of `onEnd`, for one that is not installed. */
  onMissing(reason: string): void;
}

/** A running program. It does not keep its parent alive. */
export interface Child {
  write(bytes: Uint8Array): void;
  /** The processor time that it has used, where the system tells. */
  processorMs(): number | undefined;
  /** No event follows. */
  kill(): void;
}

/** How to make a helper from sources that the package ships. */
export interface Recipe {
  name: string;
  /** Paths inside the package. They are copied side by side into the folder that `make` is given. */
  sources: readonly string[];
  /** What the result depends on besides the sources, such as the compiler's version. */
  variant?: string;
  /** Shown while a long build runs. */
  progress?: string;
  /** Returns the path of what it made, a file or a folder, inside `folder`. Throws with the reason. */
  make(folder: string): Promise<string>;
}
