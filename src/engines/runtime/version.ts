// The versions of runtimes, for the few constructs whose meaning changed between them.
import { cannotStartPrograms, outputOf } from '#platform/programs';
import type { Program } from '../../platform/programs.js';
import type { EngineName } from '../engine.js';

const PROBES: Partial<Record<EngineName, Program>> = {
  python: { command: 'python3', args: ['--version'] },
  java: { command: 'java', args: ['-version'] },
};

const known = new Map<EngineName, string | undefined>();

/** A helper that has greeted spares the probe. */
export function noteVersion(name: EngineName, version: string): void {
  known.set(name, version);
}

/** Such as `3.11.7`; nothing where the runtime is absent. Readers are synchronous, so it may wait for a short program. */
export function runtimeVersion(name: EngineName): string | undefined {
  const probe = PROBES[name];
  if (probe && !known.has(name) && !cannotStartPrograms) {
    known.set(name, /(?:^Python |version ")(\d[\d.]*)/m.exec(outputOf(probe) ?? '')?.[1]);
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
