import type { Verdict } from '../src/compare/verdict.js';
import { createStyle, type Style } from '../src/report/style.js';
import type { RouteResult } from '../src/workflows/kafka/result.js';

export const EXIT = { fine: 0, failed: 1, badInput: 2, unknown: 3 } as const;

/** Of verdicts, or of the statuses of routes. */
export function exitStatusOf(...outcomes: (Verdict | 'same' | RouteResult['status'])[]): number {
  if (outcomes.some((each) => each === 'differs' || each === 'rejected' || each === 'failed')) return EXIT.failed;
  return outcomes.includes('unknown') ? EXIT.unknown : EXIT.fine;
}

export function styleFor(stream: NodeJS.WriteStream): Style {
  return createStyle(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/** Prints a result as `--format` asks, and sets the exit status. */
export function finish(format: string, result: unknown, status: number, text: (style: Style) => string): void {
  process.exitCode = status;
  process.stdout.write(format === 'json' ? `${JSON.stringify(result, null, 2)}\n` : text(styleFor(process.stdout)));
}

/** A diff of files that are not in UTF-8 applies only in their own bytes. Gives what is left to print. */
export function afterRawDiff<Result extends { fixes?: { diffBase64?: string } }>(result: Result): Result {
  const { fixes } = result;
  if (!fixes?.diffBase64 || process.stdout.isTTY) return result;
  // A pipe may end in a terminal, which an escape character would steer.
  process.stdout.write(`${atob(fixes.diffBase64).replaceAll('\x1b', '\\e')}\n`, 'latin1');
  return { ...result, fixes: { ...fixes, diff: undefined } };
}
