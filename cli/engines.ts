import type { Command } from 'commander';
import { enginesText } from '../src/report/engines.js';
import { engines } from '../src/workflows/engines/run.js';
import { formatOption } from './options.js';
import { EXIT, finish } from './output.js';

const EXAMPLES = `
Examples:
  rxport engines
  rxport engines --format json`;

export function register(program: Command): void {
  program
    .command('engines')
    .description('list the engines that run here, with their versions, and the names for --from and --to')
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES)
    .action(async ({ format }: { format: string }) => {
      const result = await engines();
      finish(format, result, EXIT.fine, (style) => enginesText(result, style));
    });
}
