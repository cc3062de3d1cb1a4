// How the command ends on extreme input. bench/limits.ts measures the time and memory that it takes.
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { rxport } from '../../bench/support/command.js';
import { COSTLY, GRAMMAR, PAST_LIMITS } from '../../bench/support/extreme-patterns.js';
import { LIMITS } from '../../src/pattern/limits.js';
import { itThoroughly } from '../support/effort.js';
import { scratchFolder } from '../support/scratch.js';

const PATIENT = { ...process.env, RXPORT_TIMEOUT_MS: '60000' };

function on(pattern: string, [command, ...args]: string[], env = process.env) {
  return rxport([command, '-', ...args, '--raw'], { input: pattern, env });
}

describe('past a limit', () => {
  it.each([
    ['nested groups', `${LIMITS.nesting} levels`],
    ['multiplied counts', `${LIMITS.expandedSize} atoms`],
    ['too long', `${LIMITS.patternLength}`],
    ['many tables', `${LIMITS.classRanges} ranges`],
  ] as const)('check refuses %s, and names the limit', (name, limit) => {
    const { status, stdout, stderr } = on(PAST_LIMITS[name], ['check']);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(`limit of ${limit}`);
    expect(stderr.length).toBeLessThan(500);
  });

  it.each([
    ['translate', '--from', 'js', '--to', 'rust'],
    ['match', 'a', '--from', 'glibc'],
    ['equiv', 'a', '--from', 're2'],
    ['fuzz', '--from', 'musl'],
    ['kafka'],
  ])('%s refuses it too', (...args) => {
    const { status, stderr } = on(PAST_LIMITS['nested groups'], args);
    expect(status).toBe(2);
    expect(stderr).toContain(`limit of ${LIMITS.nesting} levels`);
  });

  it('gate leaves that pattern unknown, and checks the others', () => {
    const corpus = join(scratchFolder({ 'a.txt': `${PAST_LIMITS['multiplied counts']}\nab\n` }), 'a.txt');
    const { status, stdout } = rxport(['gate', corpus, '--to', 'js', '--format', 'json'], { env: PATIENT });
    expect(status).toBe(3);
    expect(JSON.parse(stdout).summary).toMatchObject({ passed: 1, unknown: 1 });
    expect(stdout).toContain(`limit of ${LIMITS.expandedSize} atoms`);
  });
});

describe('an engine that hangs or crashes', () => {
  const hasty = { ...process.env, RXPORT_TIMEOUT_MS: '300' };

  it.each([
    ['backtracking', 'js'],
    ['glibc hang', 'glibc'],
    ['glibc crash', 'glibc'],
  ] as const)('leaves a match of %s on %s unknown', (name, engine) => {
    const args = ['match', `${'a'.repeat(60)}b`, '--from', engine, '--on', engine, '--format', 'json'];
    const { status, stdout, stderr } = on(COSTLY[name], args, hasty);
    expect({ status, stderr, verdict: JSON.parse(stdout).verdict }).toEqual({
      status: 3,
      stderr: '',
      verdict: 'unknown',
    });
  });

  it.each(['glibc hang', 'glibc crash'] as const)('does not make %s portable', (name) => {
    const args = ['check', '--from', 'js', '--to', 'glibc', '--format', 'json'];
    const { status, stdout, stderr } = on(COSTLY[name], args, hasty);
    expect([1, 3]).toContain(status);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).results[0].verdict).not.toBe('portable');
  });
});

itThoroughly('checks and translates 50 KB of keywords', () => {
  const { status, stdout } = on(GRAMMAR, ['check', '--to', 'js', '--alphabet', 'ascii', '--format', 'json'], PATIENT);
  const [{ verdict, translation }] = JSON.parse(stdout).results;
  expect({ status, verdict }).toEqual({ status: 1, verdict: 'rejected' });
  expect(new RegExp(translation.pattern, translation.flags).exec('x = YFAIUTT(1)')?.[1]).toBe('YFAIUTT');
});
