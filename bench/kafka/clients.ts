// Real Kafka clients, each behind a small program that subscribes and prints what it is assigned.
import { execFile, execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** The topics that were assigned, in order. `silent`: no assignment came in time. */
export type Taken = string[] | 'rejected' | 'silent';

export interface Subscription {
  protocol: 'classic' | 'consumer';
  pattern: string;
  /** For librdkafka its `topic.blacklist`; for Java the class, `Pattern` or `SubscriptionPattern`. */
  option?: string;
}

export interface Answers {
  version: string;
  taken: Taken[];
}

/** subscribe.c needs this topic to exist. */
export const SENTINEL = 'sentinel';

/** Where conda-forge's `librdkafka` is installed. */
const PREFIX = process.env.LIBRDKAFKA_PREFIX ?? '';
export const hasLibrdkafka = existsSync(join(PREFIX, 'include/librdkafka/rdkafka_mock.h')) && PREFIX !== '';

export const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Compiles subscribe.c into `folder`, and gives the program's path. */
export function buildSubscriber(folder: string): string {
  const [program, libraries] = [join(folder, 'subscribe'), join(PREFIX, 'lib')];
  const linking = [`-L${libraries}`, `-Wl,-rpath,${libraries}`, '-lrdkafka'];
  execFileSync('cc', [`-I${join(PREFIX, 'include')}`, beside('subscribe.c'), '-o', program, ...linking]);
  return program;
}

export async function subscribeWith(
  [command, ...args]: readonly string[],
  subscriptions: readonly Subscription[],
  locale = 'C',
): Promise<Answers> {
  const run = promisify(execFile)(command, args, { env: { ...process.env, LC_ALL: locale }, timeout: 600_000 });
  run.child.stdin?.end(
    subscriptions.map(({ protocol, option = '-', pattern }) => `${protocol}\t${option}\t${pattern}\n`).join(''),
  );
  const [version, ...lines] = (await run).stdout.trimEnd().split('\n');
  const taken = lines.map((line): Taken => {
    const [status, ...topics] = line.split(' ');
    return status === 'assigned'
      ? topics.filter((topic) => topic !== SENTINEL && topic !== '__consumer_offsets').sort()
      : (status as Taken);
  });
  return { version, taken };
}
