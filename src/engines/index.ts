import { entryOf } from '../pattern/maps.js';
import { lazily } from '../pattern/memo.js';
import { decoding } from './bytes.js';
import { currentAccount, resuming, spendTimeOut } from './call-limit.js';
import type { Engine, EngineName, OnigurumaSyntax, Run } from './engine.js';
import { basicEngine, withOptions } from './libc/shim.js';
import { stoppedAfter, unknown } from './runs.js';
import { defaultTimeoutMs } from './time-limit.js';

export { ENGINE_NAMES } from './engine.js';

interface Entry {
  load(): Promise<Engine>;
  /** It has a call that replaces by a template. */
  replaces?: true;
  /** It runs in a child process. */
  child?: true;
  /** It can be given bytes that are not UTF-8. */
  raw?: true;
}

// Each adapter is a chunk of its own, so a command pays only for the engines that it runs.
const ENGINES: Record<EngineName, Entry> = {
  ruby: { load: async () => (await import('./ruby/bundled.js')).rubyEngine, replaces: true },
  cruby: { load: async () => (await import('./ruby/cruby.js')).crubyEngine, replaces: true, child: true, raw: true },
  oniguruma: { load: async () => (await import('./oniguruma/index.js')).onigurumaEngine },
  re2: { load: async () => (await import('./re2/index.js')).re2Engine, replaces: true, raw: true },
  re2j: { load: async () => (await import('./re2j.js')).re2jEngine },
  rust: { load: async () => (await import('./rust/index.js')).rustEngine, replaces: true },
  js: { load: async () => (await import('./js/index.js')).jsEngine, replaces: true },
  glibc: { load: async () => (await import('./libc/host.js')).glibcEngine, child: true, raw: true },
  musl: { load: async () => (await import('./libc/musl.js')).muslEngine, raw: true },
  python: { load: async () => (await import('./python/index.js')).pythonEngine, replaces: true, child: true },
  java: { load: async () => (await import('./java/index.js')).javaEngine, replaces: true, child: true },
  go: { load: async () => (await import('./go/index.js')).goEngine, replaces: true, child: true, raw: true },
  pcre2: { load: async () => (await import('./pcre2/index.js')).pcre2Engine, replaces: true, child: true, raw: true },
  fancy: { load: async () => (await import('./fancy/index.js')).fancyEngine, replaces: true, child: true },
  'rust-bytes': { load: async () => (await import('./fancy/index.js')).rustBytesEngine, child: true, raw: true },
  bre: { load: async () => basicEngine(await ENGINES.glibc.load(), 'bre'), child: true, raw: true },
  'bre-musl': { load: async () => basicEngine(await ENGINES.musl.load(), 'bre-musl'), raw: true },
  macos: { load: async () => (await import('./libc/host.js')).macosEngine, child: true, raw: true },
  'bre-macos': { load: async () => basicEngine(await ENGINES.macos.load(), 'bre-macos'), child: true, raw: true },
  icu: { load: async () => (await import('./icu/index.js')).icuEngine, replaces: true, child: true },
  dotnet: { load: async () => (await import('./dotnet/index.js')).dotnetEngine, replaces: true, child: true },
  xsd: { load: async () => (await import('./xsd/index.js')).xsdEngine, child: true },
  librdkafka: { load: async () => (await import('./librdkafka/index.js')).librdkafkaEngine },
  tre: { load: async () => (await import('./libc/tre.js')).treEngine, child: true, raw: true },
  postgres: { load: async () => (await import('./postgres/index.js')).postgresEngine, replaces: true, child: true },
};

const engines = new Map<string, Engine>();

/** The engine of that name. Nothing is loaded before its first call. */
export function getEngine(name: EngineName): Engine {
  return entryOf(engines, name, () => lazyEngine(name));
}

/** `engine` on subjects of bytes, which it reads as UTF-8 unless it was told otherwise. */
export function givenBytes(engine: Engine): Engine {
  return ENGINES[engine.name].raw ? withOptions(engine, { bytes: true }) : decoding(engine);
}

/** Oniguruma with another syntax than its own. */
export function onigurumaIn(syntax: OnigurumaSyntax): Engine {
  const load = async () => (await import('./oniguruma/syntaxes.js')).imitatingEngine(syntax);
  return entryOf(engines, `oniguruma:${syntax}`, () => lazyEngine('oniguruma', { load }));
}

/** Starting a child process takes far longer once the engines of this thread have mapped their memory. */
export async function startChildrenFirst(needed: readonly Engine[]): Promise<void> {
  await Promise.all(needed.filter(({ name }) => ENGINES[name].child).map((engine) => engine.info()));
}

let mishaps = 0;

/** How many runs have failed that might succeed another time, or on another machine. */
export const mishapCount = (): number => mishaps;

function isMishap(run: Run<unknown>): boolean {
  if (run.status !== 'unknown') return false;
  // A probe of running time has a short limit, which it is meant to reach.
  return run.cause === 'memory' || run.cause === 'crash' || stoppedAfter(run) >= defaultTimeoutMs();
}

function lazyEngine(name: EngineName, entry = ENGINES[name]): Engine {
  const load = lazily(entry.load);
  const charged = async <Answer>(ask: (engine: Engine) => Promise<Run<Answer>>): Promise<Run<Answer>> => {
    const run = await resuming(ask(await resuming(load())));
    spendTimeOut(stoppedAfter(run));
    if (isMishap(run) || currentAccount().engineMsLeft <= 0) mishaps++;
    return run;
  };
  const engine: Engine = {
    name,
    info: (options) => resuming(load().then((loaded) => loaded.info(options))),
    run: (...args) => charged((loaded) => loaded.run(...args)),
    runAll: (...args) => charged((loaded) => loaded.runAll(...args)),
  };
  if (entry.replaces) {
    engine.replaceAll = (...args) =>
      charged(async (loaded) => loaded.replaceAll?.(...args) ?? unknown('it has no call that replaces'));
  }
  return engine;
}
