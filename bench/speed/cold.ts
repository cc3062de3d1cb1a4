import { COMMAND } from '../support/command.js';
import { median, timeProgram } from './measure.js';

const ROUNDS = 21;
/** One that is portable, and one that needs witnesses and fixes. */
const PATTERNS = ['/ab+c/', String.raw`/(us\d\d)\.operational_events/`];

export function coldCheck(): string[] {
  const commands = [['-e', '0'], ...PATTERNS.map((pattern) => [COMMAND, 'check', pattern])];
  const rounds = Array.from({ length: ROUNDS }, () => commands.map((args) => timeProgram(process.execPath, args).ms));
  const [bare, ...checks] = commands.map((_, index) => median(rounds.map((round) => round[index])));
  return checks.map(
    (ms, index) =>
      `check ${PATTERNS[index]} takes ${(ms / bare).toFixed(1)} times as long as node -e 0 (${ms.toFixed(0)} ms, ${bare.toFixed(0)} ms)`,
  );
}
