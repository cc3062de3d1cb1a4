import type { Command } from 'commander';
import { renderInit } from '../src/report/init.js';
import type { InitRequest } from '../src/workflows/init/request.js';
import { collectList, Subcommand } from './options.js';
import { finish } from './output.js';
import { createProgress } from './progress.js';

export function register(program: Command): void {
  new Subcommand(program, 'init', '\nIt overwrites nothing. Exit status: that of the next `rxport gate`.')
    .description('set the gate up here: write a config and a baseline, and print the CI job')
    .option('--to <dialects>', 'the targets, with commas (default: gate only what other engines read)', collectList)
    .shared('format')
    .action(async ({ to, format }: InitRequest & { format: string }) => {
      const { init } = await import('../src/workflows/init/run.js');
      const progress = createProgress('checking');
      const result = await init({ to, onProgress: progress.update }).finally(progress.finish);
      finish(format, result, result.gate.summary.exitStatus, (style) => renderInit(result, style));
    });
}
