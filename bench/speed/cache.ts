import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../support/command.js';
import type { Row } from '../support/pattern-file.js';
import { timeProgram } from './measure.js';

export async function gateFromCache(rows: Row[]): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-bench-'));
  try {
    const config = join(folder, 'rxport.config.json');
    writeFileSync(config, JSON.stringify({ paths: 'corpus.jsonl', to: 're2,rust,js,glibc' }));
    writeFileSync(join(folder, 'corpus.jsonl'), rows.map((row) => JSON.stringify(row)).join('\n'));
    const run = () =>
      timeProgram(process.execPath, [COMMAND, 'gate', '--config', config, '--cache', '--format', 'json']);
    const [first, second] = [run(), run()];
    const seconds = [second, first].map(({ ms }) => `${(ms / 1000).toFixed(1)} s`).join(', ');
    const report = first.stdout === second.stdout ? 'the same report' : 'ANOTHER REPORT';
    return [
      `the second run takes ${((100 * second.ms) / first.ms).toFixed(1)}% of the first (${seconds}), with ${report}`,
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
