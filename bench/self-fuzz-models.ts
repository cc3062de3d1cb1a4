// Holds each dialect's reader, caveats and automata against its engine on generated patterns, with CRuby judging Ruby.
// Run: npx tsx bench/self-fuzz-models.ts [--seed N] [--seconds N] [--dialects D,D] [--shapes S,S] [--modes M,M]
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { DIALECT_NAMES, dialectNamed } from '../src/dialects/registry.js';
import type { Mode } from '../src/pattern/settings.js';
import { visible } from '../src/pattern/visible.js';
import { patternArbitrary } from '../src/workflows/fuzz/patterns.js';
import { shrinkPattern } from '../src/workflows/fuzz/shrink.js';
import { refuteModel } from './self-fuzz/model.js';
import {
  classArbitrary,
  mangledArbitrary,
  referringArbitrary,
  tangledArbitrary,
  wordyArbitrary,
} from './support/pattern-shapes.js';

const BATCH = 50;
const SHAPES: Record<string, typeof patternArbitrary> = {
  mixed: patternArbitrary,
  tangled: tangledArbitrary,
  wordy: wordyArbitrary,
  referring: referringArbitrary,
  class: classArbitrary,
  mangled: mangledArbitrary,
};

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    seconds: { type: 'string', default: '60' },
    modes: { type: 'string', default: 'search,search,search,full,all,offset,sticky' },
    shapes: { type: 'string', default: Object.keys(SHAPES).join() },
    dialects: { type: 'string', default: DIALECT_NAMES.filter((name) => name !== 'posix').join() },
  },
});
const end = performance.now() + 1000 * Number(values.seconds);
const faults = new Set<string>();
const modes = values.modes.split(',') as Mode[];
let patterns = 0;

for (let round = 0; performance.now() < end; round++) {
  for (const dialect of values.dialects.split(',').map(dialectNamed)) {
    const texts = fc.oneof(...values.shapes.split(',').map((shape) => SHAPES[shape](dialect.name)));
    for (const text of fc.sample(texts, { seed: Math.imul(Number(values.seed), 1_000_003) + round, numRuns: BATCH })) {
      const turn = modes[++patterns % modes.length];
      const mode = dialect.host?.mode ?? turn;
      if (!(await refuteModel(dialect, text, mode))) continue;
      const small = await shrinkPattern(text, async (each) => (await refuteModel(dialect, each, mode)) !== undefined);
      const fault = `${dialect.name} /${small.pattern}/${small.flags} (${mode}): ${await refuteModel(dialect, small, mode)}`;
      if (!faults.has(fault)) console.error(`model-fault: ${visible(fault)}`);
      faults.add(fault);
    }
  }
}
console.log({ seed: Number(values.seed), patterns, faults: faults.size });
process.exitCode = faults.size > 0 ? 1 : 0;
