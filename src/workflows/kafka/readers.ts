// Who reads a subscription, and how.
import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import type { EngineName } from '../../engines/engine.js';
import { getEngine } from '../../engines/index.js';
import type { Client, Protocol, ReaderName } from './result.js';
import { type Scope, Selector } from './selector.js';

interface Reader {
  dialect: Dialect;
  engine: EngineName;
  protocol: Protocol;
  scope: Scope;
  /** What librdkafka hands to the engine. */
  sent(subscription: string): string;
  /** The same in the dialect's syntax, where the engine takes more than that. */
  read(subscription: string): string;
}

const asItIs = (subscription: string): string => subscription;

/** RE2/J takes `(?<name>`, which not every RE2 does. Escapes and brackets are stepped over. */
function withOldGroupNames(subscription: string): string {
  return subscription.replace(/\\.|\[\^?\]?(?:\\.|[^\\\]])*\]|\(\?<(?=\w+>)/gs, (token) =>
    token === '(?<' ? '(?P<' : token,
  );
}

export const READERS: Readonly<Record<ReaderName, Reader>> = {
  glibc: {
    dialect: DIALECTS.glibc,
    engine: 'glibc',
    protocol: 'classic',
    scope: 'anywhere',
    sent: asItIs,
    read: asItIs,
  },
  musl: { dialect: DIALECTS.musl, engine: 'musl', protocol: 'classic', scope: 'anywhere', sent: asItIs, read: asItIs },
  broker: {
    dialect: { ...DIALECTS.re2, title: 'RE2/J' },
    engine: 're2j',
    protocol: 'consumer',
    scope: 'whole',
    sent: (subscription) => `(${subscription})`,
    read: withOldGroupNames,
  },
};

/** What each client puts before a pattern, and where in a name its author means the pattern to match. */
export const CLIENT_RULES: Readonly<Record<Client, { prefix: string; meant: Scope }>> = {
  karafka: { prefix: '^', meant: 'start' },
  librdkafka: { prefix: '', meant: 'anywhere' },
};

/** `subscription` must start with `^`. */
export function selectorOf(name: ReaderName, subscription: string): Selector {
  const { dialect, engine, scope, sent, read } = READERS[name];
  const flagless = (pattern: string) => ({ pattern, flags: '' });
  return new Selector(dialect, getEngine(engine), flagless(read(subscription)), scope, flagless(sent(subscription)));
}
