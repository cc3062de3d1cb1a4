// Who reads a subscription, and how.

import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import { getEngine } from '../../engines/index.js';
import { withOptions } from '../../engines/libc/shim.js';
import type { PatternText } from '../../pattern/settings.js';
import { inLocaleC } from '../../syntax/dialect.js';
import { BUNDLED } from './bundled.js';
import { type Client, LOCALES, type Locale, type Protocol, type ReaderName } from './result.js';
import { type Scope, Selector } from './selector.js';

interface Reader {
  protocol: Protocol;
  /** One for each way in which it may run the subscription. All of them must take what is meant. */
  selectors(subscription: string): Selector[];
}

const flagless = (pattern: string): PatternText => ({ pattern, flags: '' });

/** librdkafka passes REG_NOSUB, under which glibc has other bugs, and runs in whatever locale its process has. */
function libc(dialect: Dialect): Reader {
  const readings = { 'C.UTF-8': dialect, C: inLocaleC(dialect) };
  const selector = (subscription: string, locale: Locale): Selector => {
    const engine = withOptions(getEngine(dialect.engine), { locale, settings: { nosub: true } });
    return new Selector(readings[locale], engine, flagless(subscription), 'anywhere');
  };
  return { protocol: 'classic', selectors: (subscription) => LOCALES.map((locale) => selector(subscription, locale)) };
}

const RE2J: Dialect = { ...DIALECTS.re2, title: 'RE2/J' };

/** RE2/J takes `(?<name>`, which not every RE2 does. Escapes and brackets are stepped over. */
function withOldGroupNames(subscription: string): string {
  return subscription.replace(/\\.|\[\^?\]?(?:\\.|[^\\\]])*\]|\(\?<(?=\w+>)/gs, (token) =>
    token === '(?<' ? '(?P<' : token,
  );
}

export const READERS: Readonly<Record<ReaderName, Reader>> = {
  glibc: libc(DIALECTS.glibc),
  musl: libc(DIALECTS.musl),
  broker: {
    protocol: 'consumer',
    selectors: (subscription) => [
      new Selector(
        RE2J,
        getEngine('re2j'),
        flagless(withOldGroupNames(subscription)),
        'whole',
        flagless(`(${subscription})`),
      ),
    ],
  },
  bundled: {
    protocol: 'classic',
    selectors: (subscription) => [new Selector(BUNDLED, getEngine('librdkafka'), flagless(subscription), 'anywhere')],
  },
};

/** Those that are asked by default, and that every fix holds on. */
export const USUAL_READERS: readonly ReaderName[] = ['glibc', 'musl', 'broker'];

/** What each client puts before a pattern, and where in a name its author means the pattern to match. */
export const CLIENT_RULES: Readonly<Record<Client, { prefix: string; meant: Scope }>> = {
  karafka: { prefix: '^', meant: 'start' },
  librdkafka: { prefix: '', meant: 'anywhere' },
};
