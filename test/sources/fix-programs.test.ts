import { spawnSync } from 'node:child_process';
import { it } from 'vitest';
import { has } from '../support/runtimes.js';
import { go } from './programs/go.js';
import { expectSameAfterFix } from './programs/harness.js';
import { java } from './programs/java.js';
import { javascript } from './programs/javascript.js';
import { php } from './programs/php.js';
import { python } from './programs/python.js';
import { ruby } from './programs/ruby.js';
import { rust } from './programs/rust.js';
import { shell } from './programs/shell.js';

const SEED = Number(process.env.SEED ?? 1);
const SCENES = Number(process.env.SCENES ?? 150);

it('a JavaScript program prints the same after --fix', () => expectSameAfterFix(javascript, SEED, SCENES));
it.skipIf(!(await has('cruby')))('a Ruby program prints the same after --fix', () =>
  expectSameAfterFix(ruby, SEED, SCENES),
);
it.skipIf(!(await has('python')))('a Python program prints the same after --fix', () =>
  expectSameAfterFix(python, SEED, SCENES),
);

for (const [program, language] of Object.entries({ go, javac: java, rustc: rust, php, bash: shell })) {
  const isMissing = spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0;
  it.skipIf(isMissing)(`a program for ${program} prints the same after --fix`, () =>
    expectSameAfterFix(language, SEED, SCENES >> 1),
  );
}
