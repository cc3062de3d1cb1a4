import { createStyle, type Style } from '../src/report/style.js';

export const EXIT = { fine: 0, failed: 1, badInput: 2, unknown: 3 } as const;

export function styleFor(stream: NodeJS.WriteStream): Style {
  return createStyle(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/** Prints a result as `--format` asks, and sets the exit status. */
export function finish(format: string, result: unknown, status: number, text: (style: Style) => string): void {
  process.exitCode = status;
  process.stdout.write(format === 'json' ? `${JSON.stringify(result, null, 2)}\n` : text(styleFor(process.stdout)));
}
