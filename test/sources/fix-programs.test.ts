import { it } from 'vitest';
import { has } from '../support/runtimes.js';
import { expectSameAfterFix } from './programs/harness.js';
import { javascript } from './programs/javascript.js';
import { python } from './programs/python.js';
import { ruby } from './programs/ruby.js';

const SEED = Number(process.env.SEED ?? 1);
const SCENES = Number(process.env.SCENES ?? 150);

it('a JavaScript program prints the same after --fix', () => expectSameAfterFix(javascript, SEED, SCENES));
it.skipIf(!(await has('cruby')))('a Ruby program prints the same after --fix', () =>
  expectSameAfterFix(ruby, SEED, SCENES),
);
it.skipIf(!(await has('python')))('a Python program prints the same after --fix', () =>
  expectSameAfterFix(python, SEED, SCENES),
);
