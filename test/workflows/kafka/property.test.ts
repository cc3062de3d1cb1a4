// FUZZ_RUNS and FUZZ_SEED make this a longer search.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { getEngine } from '../../../src/engines/index.js';
import { PatternError } from '../../../src/pattern/errors.js';
import { pastesOf } from '../../../src/report/kafka.js';
import { readSubscription } from '../../../src/workflows/kafka/pasted.js';
import { type KafkaSettings, kafka } from '../../../src/workflows/kafka/run.js';
import { sweep } from '../../support/effort.js';
import { matching, meantByRoute, READERS_HERE, takenBy } from './truth.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? sweep(15, 40));
const seed = Number(process.env.FUZZ_SEED ?? 1);

const oneOf = (words: string) => fc.constantFrom(...words.split(' '));
const joined = (part: fc.Arbitrary<string>, maxLength: number, separator = '') =>
  fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));

function routes(depth: number): fc.Arbitrary<string> {
  const plain = oneOf('a a d A 1 - \\. . \\d \\w \\h \\D [ad] [^a] [\\d.] [\\w-] [[:alpha:]]');
  const grouped = () => fc.tuple(oneOf('( (?: (?i:'), routes(depth - 1)).map(([opener, body]) => `${opener}${body})`);
  const atom = depth === 0 ? plain : fc.oneof(plain, plain, grouped());
  const repeated = fc.tuple(atom, oneOf('* + ? {2} {1,2} {,2} +? *+')).map((parts) => parts.join(''));
  const look = fc.tuple(oneOf('(?= (?! (?<= (?<!'), joined(plain, 2)).map(([opener, body]) => `${opener}${body})`);
  const branch = joined(fc.oneof(atom, atom, repeated, repeated, fc.oneof(look, oneOf('^ $ \\A \\z \\b'))), 4);
  return fc.oneof(branch, branch, joined(branch, 2, '|'));
}

/** Every legal name of up to four of these characters. */
const NAMES = [1, 2, 3, 4]
  .flatMap((length) =>
    Array.from({ length }).reduce<string[]>(
      (names) => names.flatMap((name) => [...'adA1-.'].map((last) => name + last)),
      [''],
    ),
  )
  .filter((name) => name !== '.' && name !== '..');

it('every verdict, witness and fix holds on the real engines', { timeout: 900_000 }, async () => {
  const property = fc.asyncProperty(routes(1), fc.constantFrom('', '', 'i'), async (pattern, flags) => {
    fc.pre((await getEngine('ruby').run({ pattern, flags }, [])).status === 'ok');
    const { readers, subscription, portable, fix, findings } = await kafka({ pattern, flags, readers: READERS_HERE });
    const meant = await meantByRoute(pattern, flags, NAMES);
    for (const { reader, verdict, witness } of readers) {
      if (verdict === 'portable') expect(await takenBy(reader, subscription, NAMES)).toEqual(meant);
      if (!witness) continue;
      const [wanted, taken] = witness.kind === 'missed' ? [[witness.input], []] : [[], [witness.input]];
      expect(await meantByRoute(pattern, flags, [witness.input])).toEqual(wanted);
      expect(await takenBy(reader, subscription, [witness.input])).toEqual(taken);
    }
    if (portable) return;
    if (findings.some(({ code }) => code === 'matches-no-topic')) return void expect(meant).toEqual([]);
    if (fix?.assumes) return;
    // Ruby itself is erratic on the likes of `(a?){2}`, so there is no meaning to keep.
    if (!fix && findings.some(({ code, message }) => code === 'no-fix' && message.includes('matches nothing'))) return;
    if (!fix) throw new Error('a regular route has no fix');
    expect(await matching('ruby', fix.pattern, '', NAMES)).toEqual(meant);
    for (const reader of READERS_HERE) expect(await takenBy(reader, `^${fix.pattern}`, NAMES)).toEqual(meant);
  });
  await fc.assert(property, { seed, numRuns });
});

it('every fix that is printed is portable when pasted back', { timeout: 900_000 }, async () => {
  const settings = fc.constantFrom<KafkaSettings>(
    {},
    { client: 'librdkafka' },
    { blacklist: true },
    { client: 'java', readers: ['broker'] },
  );
  const examples = ['a\\.(?!test|staging|internal).+', 'billing-.*', '^topic*', 'orders.* '].map(
    (text): [string, KafkaSettings] => [text, {}],
  );
  let pasted = 0;
  const property = fc.asyncProperty(routes(1), settings, async (pattern, given) => {
    const result = await kafka({ pattern, ...given }).catch((error) => {
      if (!(error instanceof PatternError)) throw error;
    });
    for (const { label, code } of result ? pastesOf(result) : []) {
      const { readers, portable } = await kafka({ ...given, ...readSubscription(`${label}:\n  ${code}\n`, given) });
      expect(portable, `${code}: ${JSON.stringify(readers)}`).toBe(true);
      pasted++;
    }
  });
  await fc.assert(property, { seed, numRuns, examples });
  expect(pasted).toBeGreaterThan(numRuns / 2);
});
