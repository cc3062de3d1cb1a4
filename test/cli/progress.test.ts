import { afterEach, expect, it, vi } from 'vitest';
import { createProgress } from '../../cli/progress.js';

afterEach(() => vi.unstubAllEnvs());

function drawn(isTTY: boolean): string {
  vi.stubEnv('TERM', 'xterm');
  let output = '';
  const write = (text: string | Uint8Array) => {
    output += text;
    return true;
  };
  const progress = createProgress('checking', { isTTY, write });
  progress.update(1, 2);
  progress.finish();
  return output;
}

it('draws and wipes a bar on a terminal', () => {
  expect(drawn(true)).toBe(`\r\x1b[Kchecking ${'█'.repeat(15)}${'░'.repeat(15)} 1/2\r\x1b[K`);
});

it('is silent in a pipe', () => {
  expect(drawn(false)).toBe('');
});
