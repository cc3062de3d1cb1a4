import { expect, it } from 'vitest';
import { BUNDLED } from '../../src/dialects/librdkafka/index.js';
import { tryRead } from '../../src/dialects/read.js';
import { getEngine } from '../../src/engines/index.js';

const PATTERNS = String.raw`\S [\s] [\S] [^\S] [\s\S] [\D] [\W] [a\-c] [c\-a] a\x2a \x2a a{254} a{255} (a*)+ (a)\1 \1(a)`;

it.each(PATTERNS.split(' '))("accepts %s only if librdkafka's engine does", async (pattern) => {
  const { status } = await getEngine('librdkafka').run({ pattern, flags: '' }, []);
  expect(tryRead(BUNDLED, pattern) instanceof Error ? 'rejected' : 'ok').toBe(status);
});
