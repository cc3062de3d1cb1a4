import { CharSet } from './char-set.js';
import type { Chars } from './tree.js';

/** For the key of a cache: equal only for trees, or settings, that differ in no more than spelling and place. */
export function keyOf(value: unknown): string {
  if (value instanceof CharSet) return `#${value.id}`;
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (Array.isArray(value)) return `[${value.map(keyOf)}]`;
  if ('type' in value && value.type === 'chars') return keyOf((value as Chars).set);
  let key = '{';
  for (const name in value) if (name !== 'span') key += `${name}:${keyOf(value[name as keyof object])} `;
  return `${key}}`;
}
