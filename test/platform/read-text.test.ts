import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/pattern/limits.js';
import { decodeText, readTextFile } from '../../src/platform/node/read-text.js';
import { scratchFolder } from '../support/scratch.js';

const TEXT = 'caf\u00e9 \u{1f600}\r\nsecond line\n';

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['bare UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['bare UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'f')).toBe(TEXT);
  });

  it('does not take a stray NUL for UTF-16', () => {
    expect(decodeText(Buffer.from('a\0bc'), 'f')).toBe('a\0bc');
  });

  it('names the line of a legacy code page', () => {
    expect(() => decodeText(Buffer.from('ok\ncaf\u00e9\n', 'latin1'), 'f')).toThrow('line 2 of f is not valid UTF-8');
  });

  it('refuses cut UTF-16', () => {
    expect(() => decodeText(Buffer.from([0xff, 0xfe, 0x61, 0, 0x62]), 'f')).toThrow('not valid UTF-16LE');
  });
});

describe('readTextFile', () => {
  it('says why a path cannot be read', async () => {
    const folder = scratchFolder({ huge: '' });
    truncateSync(join(folder, 'huge'), LIMITS.fileSize + 1);
    await expect(readTextFile(join(folder, 'none'))).rejects.toThrow('no such file');
    await expect(readTextFile(folder)).rejects.toThrow('it is a folder');
    await expect(readTextFile(join(folder, 'huge'))).rejects.toThrow('limit of 64 MiB');
  });
});
