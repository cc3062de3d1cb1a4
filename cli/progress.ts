export interface Progress {
  update(done: number, total: number): void;
  /** Wipes the bar, leaving the line free for the report. */
  finish(): void;
}

type Terminal = Pick<NodeJS.WriteStream, 'write'> & { isTTY?: boolean; columns?: number };

const REDRAW_MS = 80;
const BAR_WIDTH = 30;
const WIPE_LINE = '\r\x1b[K';
const LINE_UP = '\x1b[A';

/** A progress bar on a terminal; on any other stream it writes nothing. */
export function createProgress(label: string, stream: Terminal = process.stderr): Progress {
  const shown = canRedraw(stream);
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

/** Shows short lines on a terminal, and gives the function that wipes them. */
export function showMeanwhile(lines: readonly string[], stream: Terminal): () => void {
  if (!canRedraw(stream)) return () => {};
  stream.write(lines.join('\n'));
  return () => stream.write(lines.map(() => WIPE_LINE).join(LINE_UP));
}

function canRedraw({ isTTY }: Terminal): boolean {
  return Boolean(isTTY) && process.env.TERM !== 'dumb';
}
