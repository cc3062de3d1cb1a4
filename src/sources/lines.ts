// Between offsets in a file's text and the places that reports give.
import type { Span } from '../pattern/finding.js';
import type { Region } from './entry.js';

const HASHED_CHARACTERS = 100;

export class Lines {
  private readonly starts: number[];
  private hashed?: { windows: string[]; ordinals: number[] };

  constructor(readonly text: string) {
    this.starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  }

  /** Where a reader gives no column or no end, the line's own stand in. */
  spanOf({ line, column = 1, endLine = line, endColumn }: Partial<Region> & { line: number }): Span {
    const startOf = (number: number): number => this.starts[number - 1] ?? this.text.length;
    const last = this.text.slice(startOf(endLine), startOf(endLine + 1));
    const length = endColumn === undefined ? last.replace(/\r?\n$|\r$/, '').length : endColumn - 1;
    return [startOf(line) + column - 1, startOf(endLine) + length];
  }

  regionOf([start, end]: Span): Region {
    const [line, endLine] = [start, end].map((offset) => this.lineAt(offset));
    return { line, column: start - this.starts[line - 1] + 1, endLine, endColumn: end - this.starts[endLine - 1] + 1 };
  }

  private lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /**
   * GitHub's `primaryLocationLineHash`. Its upload action warns of any value but its own: a polynomial over the
   * next 100 characters that are not blanks, and a number that tells equal stretches of one file apart.
   */
  hashOf(line: number): string {
    this.hashed ??= windowsOf(this.text);
    const window = (this.hashed.windows[line - 1] ?? '').padEnd(HASHED_CHARACTERS, '\0');
    const hash = window.split('').reduce((sum, unit) => BigInt.asUintN(64, sum * 37n + BigInt(unit.charCodeAt(0))), 0n);
    return `${hash.toString(16)}:${this.hashed.ordinals[line - 1] ?? 1}`;
  }
}

function windowsOf(text: string): { windows: string[]; ordinals: number[] } {
  const dense = `${text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '')}\uFFFF`;
  const starts = [0, ...[...dense.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const windows = starts.map((start) => dense.slice(start, start + HASHED_CHARACTERS));
  const counts = new Map<string, number>();
  const ordinals = windows.map((window) => counts.set(window, (counts.get(window) ?? 0) + 1).get(window) as number);
  return { windows, ordinals };
}
