// Tries to refute the answers about bytes and about the locale C: the proofs for all patterns up to a size, the
// translations of some, and each reader for bytes on generated patterns.
//   npx tsx bench/bytes.ts [--size 3] [--translate-every 10] [--generated 500] [--seed 1]
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { visible } from '../src/pattern/visible.js';
import { patternArbitrary } from '../src/workflows/fuzz/patterns.js';
import { shrinkPattern } from '../src/workflows/fuzz/shrink.js';
import { IN_LOCALE_C, ON_BYTES, refuteByteReader, refutePromises } from './support/bytes.js';
import { classArbitrary, mangledArbitrary } from './support/pattern-shapes.js';
import { patternsUpTo } from './support/small-patterns.js';

const { values } = parseArgs({
  options: {
    size: { type: 'string', default: '3' },
    'translate-every': { type: 'string', default: '10' },
    generated: { type: 'string', default: '500' },
    seed: { type: 'string', default: '1' },
  },
});
const faults = new Set<string>();

for (const setup of Number(values.size) > 0 ? [ON_BYTES, IN_LOCALE_C] : []) {
  const patterns = patternsUpTo(setup.grammar, Number(values.size));
  let promises = 0;
  for (const [index, pattern] of patterns.entries()) {
    for (const flags of pattern.includes('é') || pattern.includes('E9') ? ['', 'i'] : ['']) {
      const result = await refutePromises(setup, { pattern, flags }, index % Number(values['translate-every']) === 0);
      promises += result.promises;
      for (const fault of result.faults) faults.add(fault);
    }
  }
  console.log({ ...setup.request, patterns: patterns.length, subjects: setup.subjects.length, promises });
}

for (const name of Number(values.generated) > 0 ? ON_BYTES.dialects : []) {
  const texts = fc.oneof(...[patternArbitrary, classArbitrary, mangledArbitrary].map((shape) => shape(name)));
  for (const text of fc.sample(texts, { seed: Number(values.seed), numRuns: Number(values.generated) })) {
    if (!(await refuteByteReader(name, text))) continue;
    const small = await shrinkPattern(text, async (each) => (await refuteByteReader(name, each)) !== undefined);
    faults.add(`${name} /${small.pattern}/${small.flags}: ${await refuteByteReader(name, small)}`);
  }
}

for (const fault of faults) console.log(visible(fault));
console.log({ faults: faults.size });
process.exitCode = faults.size > 0 ? 1 : 0;
