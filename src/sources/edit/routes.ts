// How the fix of a Karafka route goes into its file. It means the same for topics only, and only as a route, so it is
// written only over a regexp that stands in the route's own call.
import { asLiteral } from '../../dialects/literals.js';
import { type Doubt, notInPlace, textUsed } from '../certainty.js';
import type { Lines } from '../lines.js';
import type { Source } from '../read-file.js';
import type { Found } from '../reading.js';
import { routesAt } from '../routes.js';
import type { Wish } from './plan.js';

const INTERPOLATION = /#\{[^{}]*\}/g;

/** Gives the wish for each fix of one file, or why it has none. `isNeutral`: it is the very same regexp. */
export function routeWisher(
  { text, reading }: Source,
  lines: Lines,
): (found: Found, fix: string, isNeutral?: boolean) => Wish | Doubt {
  const taken = new Set(reading.routes.map(({ consumerGroup, regexp }) => `${consumerGroup} ${regexp?.pattern}`));
  return (found, pattern, isNeutral) => {
    const [route] = routesAt(reading.routes, found);
    if (!route.isInline && !isNeutral)
      return textUsed('other code may use this regexp, and the fix holds for the route only');
    const key = `${route.consumerGroup} ${pattern}`;
    if (taken.has(key) && pattern !== found.pattern)
      return notInPlace('another route would have the same regexp, which Karafka refuses');
    taken.add(key);
    if (isNeutral) return { found, pattern };
    const span = lines.spanOf(found);
    const literal = routeLiteral(pattern, text.slice(...span), found.pattern);
    if (literal === undefined) return notInPlace('the fix has no place for what is interpolated');
    return { found, pattern, flags: '', ways: [[{ span, text: literal }]] };
  };
}

/** `pattern` as a literal, with each `#{…}` of the `old` one back in the place of its value. */
export function routeLiteral(pattern: string, old: string, oldPattern: string): string | undefined {
  const literal = asLiteral({ pattern, flags: '' }, 'ruby');
  if (!/^(?:\/|%r)/.test(old)) return /^Regexp\.\w+\((["'])[^"'#]*\1[\w\s,:|]*\)$/.test(old) ? literal : undefined;
  const holes = old.match(INTERPOLATION) ?? [];
  const fixed = old.replace(/^(?:\/|%r.)|\W[a-z]*$/g, '').split(INTERPOLATION);
  let [done, rest, at] = ['', literal, fixed[0].length];
  for (const [index, hole] of holes.entries()) {
    const after = fixed[index + 1];
    const end = index === holes.length - 1 ? oldPattern.length - after.length : oldPattern.indexOf(after, at + 1);
    const value = oldPattern.slice(at, end);
    const place = value ? rest.indexOf(value) : -1;
    // Where the value stands twice, its place is a guess.
    if (place < 0 || literal.indexOf(value) !== literal.lastIndexOf(value)) return undefined;
    [done, rest, at] = [done + rest.slice(0, place) + hole, rest.slice(place + value.length), end + after.length];
  }
  return holes.length > 0 || !/#[{@$]/.test(old) ? done + rest : undefined;
}
