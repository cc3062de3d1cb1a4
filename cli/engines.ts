import type { Command } from 'commander';
import { ENGINE_NAMES, getEngine } from '../src/engines/index.js';
import { enginesText } from '../src/report/engines.js';
import { formatOption } from './options.js';
import { EXIT, finish } from './output.js';

const EXAMPLES = `
Examples:
  rxport engines
  rxport engines --format json`;

export function register(program: Command): void {
  program
    .command('engines')
    .description('list the engines that run here, with their versions')
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES)
    .action(async ({ format }: { format: string }) => {
      const engines = await Promise.all(ENGINE_NAMES.map((name) => getEngine(name).info()));
      finish(format, { engines }, EXIT.fine, (style) => enginesText(engines, style));
    });
}
