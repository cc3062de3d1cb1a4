// One KRaft node on loopback, from the jars that Maven fetches.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const HOST = '127.0.0.1';
const STARTUP_SECONDS = 180;

export interface Broker {
  address: string;
  /** `java`, with Kafka's jars. */
  java: string[];
  stop(): void;
}

export async function startBroker(version: string, folder: string): Promise<Broker> {
  const java = ['java', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', join(fetchJars(version, folder), '*')];
  const [port, controllerPort] = await freePorts(2);
  const settings = {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@${HOST}:${controllerPort}`,
    listeners: `PLAINTEXT://${HOST}:${port},CONTROLLER://${HOST}:${controllerPort}`,
    'controller.listener.names': 'CONTROLLER',
    'log.dirs': join(folder, 'data'),
    'auto.create.topics.enable': false,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 1,
    'group.initial.rebalance.delay.ms': 0,
    'group.consumer.min.heartbeat.interval.ms': 1000,
    'group.consumer.heartbeat.interval.ms': 1000,
  };
  const file = join(folder, 'server.properties');
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const cluster = `a${randomBytes(16).toString('base64url').slice(1)}`;
  execFileSync(java[0], [...java.slice(1), 'kafka.tools.StorageTool', 'format', '-t', cluster, '-c', file], {
    stdio: 'pipe',
  });
  const child = spawn(java[0], [...java.slice(1), 'kafka.Kafka', file], { stdio: 'ignore' });
  const stop = (): void => void child.kill('SIGKILL');
  process.on('exit', stop);
  for (let second = 0; second < STARTUP_SECONDS && child.exitCode === null; second++) {
    if (await listens(port)) return { address: `${HOST}:${port}`, java, stop };
    await setTimeout(1000);
  }
  stop();
  throw new Error('the broker did not start');
}

function fetchJars(version: string, folder: string): string {
  const artifact = (group: string, name: string): string =>
    `<groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>`;
  const dependencies = `<dependencies><dependency>${artifact('org.apache.kafka', 'kafka_2.13')}</dependency></dependencies>`;
  const project = `<project><modelVersion>4.0.0</modelVersion>${artifact('rxport', 'bench')}${dependencies}</project>`;
  writeFileSync(join(folder, 'pom.xml'), project);
  execFileSync('mvn', ['-q', '-B', 'dependency:copy-dependencies', '-DoutputDirectory=jars'], { cwd: folder });
  return join(folder, 'jars');
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function listens(port: number): Promise<boolean> {
  const socket = connect(port, HOST);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
