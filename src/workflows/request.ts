// Requests may come from plain JavaScript, so nothing about them is taken on trust.
import { resolveAlphabet } from '../compare/alphabet.js';
import { DEFAULT_SEED } from '../compare/inputs.js';
import { Source } from '../compare/source.js';
import { readPattern } from '../dialects/read.js';
import { dialectNamed } from '../dialects/registry.js';
import { UsageError } from '../pattern/errors.js';
import { COMPARE_LEVELS, MODES } from '../pattern/settings.js';
import type { CommonRequest } from './types.js';

export function sourceOf(request: CommonRequest): Source {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  const dialect = dialectNamed(request.from ?? 'ruby');
  const settings = {
    compare: oneOf('compare', request.compare ?? 'captures', COMPARE_LEVELS),
    mode: oneOf('mode', request.mode ?? 'search', MODES),
    alphabet: resolveAlphabet(text('alphabet', request.alphabet ?? 'unicode')),
  };
  const seed = request.seed ?? DEFAULT_SEED;
  if (!Number.isSafeInteger(seed)) throw new UsageError('seed must be a whole number');
  const rubyEngine = oneOf('rubyEngine', request.rubyEngine ?? 'bundled', ['bundled', 'cruby']);
  const pattern = readPattern(dialect, text('pattern', request.pattern), text('flags', request.flags ?? ''));
  return new Source(dialect, pattern, settings, seed, rubyEngine === 'cruby' ? { ruby: 'cruby' } : {});
}

export function text(name: string, value: unknown): string {
  if (typeof value !== 'string') throw new UsageError(`${name} must be a string`);
  return value;
}

export function texts(name: string, value: unknown): string[] {
  if (!Array.isArray(value)) throw new UsageError(`${name} must be an array of strings`);
  return value.map((item) => text(`each of ${name}`, item));
}

export function oneOf<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new UsageError(`${name} must be one of ${choices.join(', ')}, not '${String(value)}'`);
}
