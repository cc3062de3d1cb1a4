// The versions of runtimes, for the few constructs whose meaning changed between them.
import { cachedHelper, cRecipe } from '#platform/helper-cache';
import { cannotStartPrograms, outputOf, shippedFile } from '#platform/programs';
import type { Program } from '../../platform/programs.js';
import type { EngineName } from '../engine.js';

export const PCRE2_HELPER = ['pcre2-shim', 'src/engines/pcre2/serve.c', ['-ldl']] as const;

/** PCRE2 has no command of its own, but its helper greets with the version. */
function pcre2Helper(): Program | undefined {
  const command = shippedFile(`build/${PCRE2_HELPER[0]}`) ?? cachedHelper(cRecipe(...PCRE2_HELPER));
  return command === undefined ? undefined : { command, args: [] };
}

const PROBES: Partial<Record<EngineName, [program: () => Program | undefined, version: RegExp]>> = {
  python: [() => ({ command: 'python3', args: ['--version'] }), /^Python ([\d.]+)/m],
  java: [() => ({ command: 'java', args: ['-version'] }), /version "([\d.]+)/],
  go: [() => ({ command: 'go', args: ['version'] }), /go(1[\d.]+)/],
  pcre2: [pcre2Helper, /(10\.\d+)/],
};

const known = new Map<EngineName, string | undefined>();

/** A helper that has greeted spares the probe. */
export function noteVersion(name: EngineName, version: string): void {
  known.set(name, version);
}

/** Such as `3.11.7`; nothing where the runtime is absent. Readers are synchronous, so it may wait for a short program. */
export function runtimeVersion(name: EngineName): string | undefined {
  const [find, version] = PROBES[name] ?? [];
  if (find && !known.has(name) && !cannotStartPrograms) {
    const program = find();
    known.set(name, version?.exec((program && outputOf(program)) ?? '')?.[1]);
  }
  return known.get(name);
}

export function isAtLeast(version: string, least: string): boolean {
  const numbers = (text: string): number[] => text.split('.').map((part) => Number.parseInt(part, 10));
  const own = numbers(version);
  const gaps = numbers(least).map((number, index) => (own[index] || 0) - number);
  return (gaps.find((gap) => gap !== 0) ?? 0) >= 0;
}

export function olderThan(least: string): (version: string) => string | undefined {
  return (version) => (isAtLeast(version, least) ? undefined : `version ${version} is too old`);
}
