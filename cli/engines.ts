import type { Command } from 'commander';
import { enginesText } from '../src/report/engines.js';
import { engines } from '../src/workflows/engines/run.js';
import { Subcommand } from './options.js';
import { EXIT, finish } from './output.js';

const EXAMPLES = `
Examples:
  rxport engines
  rxport engines --format json`;

export function register(program: Command): void {
  new Subcommand(program, 'engines', EXAMPLES)
    .description('list the engines that run here, with their versions, and the names for --from and --to')
    .shared('format')
    .action(async ({ format }: { format: string }) => {
      const result = await engines();
      finish(format, result, EXIT.fine, (style) => enginesText(result, style));
    });
}
