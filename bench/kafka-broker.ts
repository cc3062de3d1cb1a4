// Holds the verdicts, witnesses, fixes and recipes of `kafka` against a real broker on loopback, through librdkafka and
// the Java client, under both protocols. It needs cc, Java 17, Maven, Ruby, and conda-forge's librdkafka.
//   LIBRDKAFKA_PREFIX=DIR npx tsx bench/kafka-broker.ts [--kafka 4.1.1] [--part 1/2] [--routes FILE]
// With --routes, a copy of that file gets --fix, and its subscriptions are held to what the routes meant before.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { kafkaFile } from '../src/workflows/kafka/file.js';
import type { KafkaRequest } from '../src/workflows/kafka/request.js';
import type { KafkaResult, ReaderName } from '../src/workflows/kafka/result.js';
import { kafka } from '../src/workflows/kafka/run.js';
import { startBroker } from './kafka/broker.js';
import { CASES, TOPICS } from './kafka/cases.js';
import { type Claim, claimsOf } from './kafka/claims.js';
import { beside, buildSubscriber, hasLibrdkafka, SENTINEL, subscribeWith } from './kafka/clients.js';

const { values } = parseArgs({
  options: {
    kafka: { type: 'string', default: '4.1.1' },
    part: { type: 'string', default: '1/1' },
    routes: { type: 'string' },
  },
});
if (!hasLibrdkafka) throw new Error("LIBRDKAFKA_PREFIX must name an installation of conda-forge's librdkafka");
const [part, parts] = values.part.split('/').map(Number);
const cases = CASES.filter((_, index) => !values.routes && index % parts === part - 1);

function ask(request: KafkaRequest, topics: readonly string[]): Promise<KafkaResult> {
  // A subscription that librdkafka reads as a name has no counterpart among Java's patterns.
  const isName = request.client === 'librdkafka' && !request.pattern.startsWith('^');
  const isForLibrdkafka = request.client !== 'java' || request.pattern.startsWith('^');
  const readers: ReaderName[] = [
    'broker',
    ...(isName ? [] : ['java' as const]),
    ...(isForLibrdkafka ? ['glibc' as const] : []),
  ];
  return kafka({ ...request, readers, topics, rubyEngine: 'cruby' });
}

/** Every witness becomes a topic. Kafka refuses two names that differ only in `.` and `_`. */
async function topicsWithWitnesses(): Promise<string[]> {
  const topics = new Map(TOPICS.map((name) => [name.replaceAll('_', '.'), name]));
  for (const request of cases) {
    for (const { missed, mistaken } of (await ask(request, [...topics.values()])).readers) {
      for (const name of [missed, mistaken])
        if (name && !topics.has(name.replaceAll('_', '.'))) topics.set(name.replaceAll('_', '.'), name);
    }
  }
  return [...topics.values()];
}

/** Each route as it is after the fix, with the topics that it meant before. */
async function fixedRoutes(file: string): Promise<KafkaResult[]> {
  const request = {
    path: join(folder, 'karafka.rb'),
    readers: ['glibc', 'broker'],
    topics,
    rubyEngine: 'cruby',
  } as const;
  copyFileSync(file, request.path);
  const [before, after] = [await kafkaFile(request), await kafkaFile({ ...request, fix: true })];
  console.log(`${after.fixes?.routes.length} routes fixed`);
  return after.routes.flatMap(({ result }, index) => {
    if (result && !result.portable) throw new Error(`${result.pattern} is not fixed`);
    return result ? { ...result, topics: before.routes[index].result?.topics } : [];
  });
}

const folder = mkdtempSync(join(tmpdir(), 'rxport-kafka-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
const topics = await topicsWithWitnesses();
const results = values.routes ? await fixedRoutes(values.routes) : [];
for (const request of cases) results.push(await ask(request, topics));
const claims = results.flatMap(claimsOf);
const rows = results.flatMap(({ readers }) => readers);
const witnesses = rows.flatMap(({ missed, mistaken }) => [missed ?? [], mistaken ?? []].flat());

const broker = await startBroker(values.kafka, folder);
let faults = witnesses.filter((name) => !topics.includes(name)).length;

async function hold(client: Claim['client'], command: readonly string[]): Promise<void> {
  const own = claims.filter((claim) => claim.client === client);
  const { version, taken } = await subscribeWith(command, own);
  for (const [index, claim] of own.entries()) {
    const fault = claim.fault(taken[index]);
    if (fault)
      console.log(
        `WRONG ${claim.about} on ${client}, ${claim.protocol} ${claim.option ?? ''} ${claim.pattern}: ${fault}`,
      );
    faults += Number(fault !== undefined);
  }
  const count = (about: string): number => own.filter((claim) => claim.about === about).length;
  console.log(`${client} ${version}: ${count('verdict')} verdicts, ${count('fix')} fixes, ${count('recipe')} recipes`);
}

try {
  await hold('java', [...broker.java, beside('Subscribe.java'), broker.address, '20', SENTINEL, ...topics]);
  await hold('librdkafka', [buildSubscriber(folder), broker.address, '60']);
} finally {
  broker.stop();
}
const unknown = rows.filter(({ verdict }) => verdict === 'unknown').length;
console.log({
  kafka: values.kafka,
  patterns: results.length,
  topics: topics.length,
  witnesses: witnesses.length,
  unknown,
  faults,
});
process.exitCode = faults > 0 ? 1 : 0;
