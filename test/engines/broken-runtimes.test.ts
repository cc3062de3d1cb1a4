// Runtimes that are absent, broken or chosen by the tree under check, played by scripts on the PATH.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND } from '../../bench/support/command.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { renderCheck } from '../../src/report/check.js';
import { createStyle } from '../../src/report/style.js';
import { scratchFolder } from '../support/scratch.js';

function withScripts(scripts: Record<string, string>, ...args: string[]) {
  const folder = scratchFolder(
    Object.fromEntries(Object.entries(scripts).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])),
  );
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  const options = { cwd: folder, env: { PATH: folder, XDG_CACHE_HOME: folder }, encoding: 'utf8' } as const;
  const { status, stdout } = spawnSync(process.execPath, [COMMAND, ...args, '--format', 'json'], options);
  return { folder, status, ...JSON.parse(stdout) };
}

describe.skipIf(process.platform === 'win32')('a runtime', () => {
  const check = (scripts, to: string) => withScripts(scripts, 'check', 'ab+', '--from', 'js', '--to', to);

  it.each([
    ['python', { python3: 'kill -SEGV $$' }],
    ['python', { python3: 'echo Welcome to this machine' }],
    ['java', { javac: 'exit 1', java: 'exit 1' }],
    ['go', { go: 'echo "go: cannot find GOROOT" >&2; exit 2' }],
    ['dotnet', { dotnet: 'kill -SEGV $$' }],
    ['fancy', { cargo: 'exit 101' }],
  ])('that is broken gives unknown: %s, %j', (to, scripts) => {
    expect(check(scripts, to)).toMatchObject({ status: 3, results: [{ verdict: 'unknown' }] });
  });

  it('that is broken is named in the report, beside another that is', () => {
    const result = check({ python3: 'kill -SEGV $$', dotnet: 'kill -SEGV $$' }, 'python,dotnet');
    const report = renderCheck(result, DIALECTS.js, createStyle(false));
    expect(report).toContain('(python): Python gave no answer');
    expect(report).toContain('(dotnet): .NET gave no answer');
  });

  it('that is only a stub is missing', () => {
    const python3 = 'echo "xcode-select: note: No developer tools were found" >&2; exit 1';
    expect(check({ python3 }, 'python')).toMatchObject({ status: 0, results: [{ evidence: 'modelled' }] });
  });

  it('that cannot build its helper is missing', () => {
    expect(check({ dotnet: 'exit 0' }, 'dotnet')).toMatchObject({ status: 0, results: [{ evidence: 'modelled' }] });
  });

  it('starts outside the tree under check', () => {
    const commands = ['python3', 'javac', 'go', 'cargo', 'ruby', 'cc'];
    const { folder } = withScripts(
      Object.fromEntries(commands.map((name) => [name, 'pwd > "$0.pwd"; exit 1'])),
      'engines',
    );
    expect(commands.map((name) => readFileSync(join(folder, `${name}.pwd`), 'utf8'))).toEqual(
      commands.map(() => '/\n'),
    );
  });
});
