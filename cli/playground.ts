import { type Command, Option } from 'commander';
import { visible } from '../src/pattern/visible.js';
import { servePlayground, writePlayground } from '../src/workflows/playground/run.js';
import { Subcommand } from './options.js';

const EXAMPLES = `
Examples:
  rxport playground
  rxport playground --port 8080
  rxport playground --output public/regex`;

export function register(program: Command): void {
  new Subcommand(program, 'playground', EXAMPLES)
    .description('try patterns in a browser')
    .addOption(new Option('--port <number>', 'on 127.0.0.1 (default: a free one)').conflicts('output'))
    .option('--output <folder>', 'write the page as static files, for any host to serve')
    .action(async ({ port = '0', output }: { port?: string; output?: string }) => {
      if (output === undefined) {
        process.stdout.write(`${await servePlayground(Number(port))}\n`);
        process.stderr.write('Open that address in a browser. Ctrl-C stops the server.\n');
      } else {
        await writePlayground(output);
        process.stdout.write(`Wrote the playground to ${visible(output)}\n`);
      }
    });
}
