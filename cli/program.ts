import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { defaultTimeoutMs } from '../src/engines/time-limit.js';
import { RxportError } from '../src/pattern/errors.js';
import { fileError } from '../src/platform/node/file-error.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { renderError } from '../src/report/error.js';
import { EXIT, styleFor } from './output.js';

interface CommandModule {
  register(program: Command): void;
}

// Only the command that was asked for is loaded, which keeps a cold start short.
const COMMANDS = new Map<string, () => Promise<CommandModule>>([
  ['check', () => import('./check.js')],
  ['translate', () => import('./translate.js')],
  ['port', () => import('./port.js')],
  ['match', () => import('./match.js')],
  ['equiv', () => import('./equiv.js')],
  ['kafka', () => import('./kafka.js')],
  ['init', () => import('./init.js')],
  ['gate', () => import('./gate.js')],
  ['fuzz', () => import('./fuzz.js')],
  ['playground', () => import('./playground.js')],
  ['engines', () => import('./engines.js')],
]);

const AFTER_HELP = `
Examples:
  rxport check '/(us\\d\\d)\\.operational_events/' --to posix
  rxport translate '/^\\h+$/i' --to rust
  rxport port lib --to rust --output src/patterns.rs
  rxport match '/a\\b/' aé
  rxport kafka '/orders\\.(?!test).+/'
  rxport gate lib --to re2

Exit status: 0 fine, 1 not portable, 2 bad usage or input, 3 something stayed unknown.`;

export async function runProgram(args: string[]): Promise<number> {
  process.stdout.on('error', leaveOnFailedWrite);
  process.stderr.on('error', leaveOnFailedWrite);
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('rxport')
    .description('Does a regular expression mean the same on another engine, and what do you write there instead?')
    .version(version)
    .addHelpText('after', AFTER_HELP)
    .exitOverride();
  const asked = COMMANDS.get(args[0]);
  try {
    // A bad value is named once and now, not by each engine in each worker.
    defaultTimeoutMs();
    for (const load of asked ? [asked] : COMMANDS.values()) (await load()).register(program);
    await program.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? EXIT.fine);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
    if (process.env.RXPORT_DEBUG) throw error;
    process.stderr.write(renderError(error, styleFor(process.stderr)));
    return error instanceof RxportError ? EXIT.badInput : EXIT.unknown;
  }
}

function leaveOnFailedWrite(this: NodeJS.WriteStream, error: NodeJS.ErrnoException): void {
  // The reader has seen enough. A command that had no answer yet must not look as if it had passed.
  if (error.code === 'EPIPE') process.exit(process.exitCode ?? EXIT.unknown);
  if (this === process.stdout) {
    process.stderr.write(renderError(fileError('write', 'standard output', error), styleFor(process.stderr)));
  }
  process.exit(EXIT.badInput);
}
