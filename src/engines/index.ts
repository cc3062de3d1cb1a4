import type { Engine, EngineName } from './engine.js';

// Each adapter is a chunk of its own, so a command pays only for the engines that it runs.
const LOADERS: Record<EngineName, () => Promise<Engine>> = {
  ruby: async () => (await import('./ruby/index.js')).rubyEngine,
  cruby: async () => (await import('./ruby/index.js')).crubyEngine,
  oniguruma: async () => (await import('./oniguruma/index.js')).onigurumaEngine,
  re2: async () => (await import('./re2/index.js')).re2Engine,
  re2j: async () => (await import('./re2j.js')).re2jEngine,
  rust: async () => (await import('./rust/index.js')).rustEngine,
  js: async () => (await import('./js/index.js')).jsEngine,
  glibc: async () => (await import('./libc/glibc.js')).glibcEngine,
  musl: async () => (await import('./libc/musl.js')).muslEngine,
};

export const ENGINE_NAMES = Object.keys(LOADERS) as readonly EngineName[];

/** The engines whose package has a call that replaces by a template. */
const REPLACING: ReadonlySet<EngineName> = new Set(['ruby', 'cruby', 'rust', 'js']);

/** The child processes that say who they are once, when they start. */
const CHILD_PROCESSES: ReadonlySet<EngineName> = new Set(['glibc']);

const engines = new Map<EngineName, Engine>();

/** The engine of that name. Nothing is loaded before its first call. */
export function getEngine(name: EngineName): Engine {
  let engine = engines.get(name);
  if (!engine) {
    engine = lazyEngine(name);
    engines.set(name, engine);
  }
  return engine;
}

/** Starting a child process takes far longer once the engines of this thread have mapped their memory. */
export async function startChildrenFirst(needed: readonly Engine[]): Promise<void> {
  await Promise.all(needed.filter(({ name }) => CHILD_PROCESSES.has(name)).map((engine) => engine.info()));
}

function lazyEngine(name: EngineName): Engine {
  let loading: Promise<Engine> | undefined;
  const load = (): Promise<Engine> => {
    loading ??= LOADERS[name]();
    return loading;
  };
  const engine: Engine = {
    name,
    info: async () => (await load()).info(),
    run: async (...args) => (await load()).run(...args),
    runAll: async (...args) => (await load()).runAll(...args),
  };
  if (REPLACING.has(name)) {
    engine.replaceAll = async (...args) =>
      (await load()).replaceAll?.(...args) ?? { status: 'unknown', reason: 'it has no call that replaces' };
  }
  return engine;
}
