export interface Progress {
  update(done: number, total: number): void;
  /** Wipes the bar, leaving the line free for the report. */
  finish(): void;
}

type Terminal = Pick<NodeJS.WriteStream, 'write'> & { isTTY?: boolean; columns?: number };

const REDRAW_MS = 80;
const BAR_WIDTH = 30;
const WIPE_LINE = '\r\x1b[K';

/** A progress bar on a terminal; on any other stream it writes nothing. */
export function createProgress(label: string, stream: Terminal = process.stderr): Progress {
  const shown = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  let drawnAt: number | undefined;
  return {
    update(done, total) {
      if (!shown || (drawnAt !== undefined && done < total && Date.now() - drawnAt < REDRAW_MS)) return;
      drawnAt = Date.now();
      const filled = Math.floor(BAR_WIDTH * Math.min(1, total > 0 ? done / total : 1));
      const line = `${label} ${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total}`;
      // A line that wraps could not be wiped.
      stream.write(WIPE_LINE + line.slice(0, (stream.columns || 80) - 1));
    },
    finish() {
      if (drawnAt !== undefined) stream.write(WIPE_LINE);
      drawnAt = undefined;
    },
  };
}
