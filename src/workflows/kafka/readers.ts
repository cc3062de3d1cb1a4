// Who reads a subscription, and how.

import { BUNDLED } from '../../dialects/librdkafka/index.js';
import { RE2J } from '../../dialects/re2/re2j.js';
import { DIALECTS, type Dialect, type DialectName } from '../../dialects/registry.js';
import { getEngine } from '../../engines/index.js';
import { withOptions } from '../../engines/libc/shim.js';
import type { Code } from '../../pattern/codes.js';
import type { Locale } from '../../pattern/settings.js';
import { type Client, LOCALES, type Protocol, type ReaderName } from './result.js';
import { flagless, type Scope, Selector } from './selector.js';

export interface Sender {
  client: Client;
  /** The pattern's flags in Java's letters. */
  flags?: string;
}

interface Reader {
  /** Absent where it serves under both. */
  protocol?: Protocol;
  /** One for each way in which it may run the subscription. All of them must match what is meant. */
  selectors(subscription: string, sender?: Sender): Selector[];
}

/** librdkafka passes REG_NOSUB, under which glibc has other bugs, and runs in whatever locale its process has. */
function libc(dialect: Dialect): Reader {
  const C = { ...dialect, read: dialect.readInLocaleC ?? dialect.read, title: `${dialect.title} in the locale C` };
  const readings = { 'C.UTF-8': dialect, C };
  const selector = (subscription: string, locale: Locale): Selector => {
    const engine = withOptions(getEngine(dialect.engine), { locale, settings: { nosub: true } });
    return new Selector(readings[locale], flagless(subscription), 'anywhere', engine);
  };
  return { protocol: 'classic', selectors: (subscription) => LOCALES.map((locale) => selector(subscription, locale)) };
}

export const READERS: Readonly<Record<ReaderName, Reader>> = {
  java: {
    selectors: (pattern, sender) => [new Selector(DIALECTS.java, { pattern, flags: sender?.flags ?? '' }, 'whole')],
  },
  glibc: libc(DIALECTS.glibc),
  musl: libc(DIALECTS.musl),
  macos: libc(DIALECTS.macos),
  broker: {
    protocol: 'consumer',
    selectors(subscription, sender) {
      const sent = sender?.client === 'java' ? subscription : `(${subscription})`;
      return [new Selector(RE2J, flagless(subscription), 'whole', getEngine('re2j'), flagless(sent))];
    },
  },
  bundled: {
    protocol: 'classic',
    selectors: (subscription) => [new Selector(BUNDLED, flagless(subscription), 'anywhere')],
  },
};

/** Those that librdkafka usually meets. A fix for it holds on all of them. */
export const USUAL_READERS: readonly ReaderName[] = ['glibc', 'musl', 'broker'];

/** Builds of librdkafka that only warn unless they are asked. A fix that holds on them too is preferred. */
export const SIDE_READERS: readonly { reader: ReaderName; code: Code; where: string }[] = [
  {
    reader: 'bundled',
    code: 'bundled-engine',
    where: 'on Windows and with --disable-regex-ext, where librdkafka uses its bundled engine',
  },
  { reader: 'macos', code: 'macos-engine', where: 'on macOS' },
];

interface ClientRules {
  /** What it puts before a pattern. */
  prefix: string;
  /** Where in a name the author means the pattern to match. */
  meant: Scope;
  from: DialectName;
  readers: readonly ReaderName[];
}

export const CLIENT_RULES: Readonly<Record<Client, ClientRules>> = {
  karafka: { prefix: '^', meant: 'start', from: 'ruby', readers: USUAL_READERS },
  librdkafka: { prefix: '', meant: 'anywhere', from: 'ruby', readers: USUAL_READERS },
  java: { prefix: '', meant: 'whole', from: 'java', readers: ['java', 'broker'] },
};

/** Whether a pattern of this client reaches the reader by way of librdkafka, and so under its rules. */
export function isThroughLibrdkafka(reader: ReaderName, client: Client): boolean {
  return client !== 'java' || READERS[reader].protocol === 'classic';
}
