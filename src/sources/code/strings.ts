// Building the value of a string expression, where any part of it may be unknown.

import { LIMITS } from '../../pattern/limits.js';
import { byWord } from '../flows.js';

export type Known = string | undefined;

/** The values of expressions. They are remembered, since constants that each double the last would take for ever. */
export class KnownStrings<Key> {
  private readonly values = new Map<Key, Known>();
  private depth = 0;

  constructor(private readonly deepest = 200) {}

  of(key: Key, evaluate: () => Known): Known {
    if (!this.values.has(key)) {
      this.values.set(key, undefined);
      const value = this.guarded(evaluate);
      if (value !== undefined && value.length <= 2 * LIMITS.patternLength) this.values.set(key, value);
    }
    return this.values.get(key);
  }

  /** What is nested too deeply is unknown. */
  guarded<T>(evaluate: () => T): T | undefined {
    const value = ++this.depth <= this.deepest ? evaluate() : undefined;
    this.depth--;
    return value;
  }
}

/** The letters of `Pattern`'s constants. `LITERAL` makes no pattern, and rxport does not model `CANON_EQ`. */
export const JAVA_FLAGS = new Map(
  Object.entries({ CASE_INSENSITIVE: 'i', MULTILINE: 'm', DOTALL: 's', COMMENTS: 'x', UNIX_LINES: 'd', 0: '' }),
)
  .set('UNICODE_CASE', 'u')
  .set('UNICODE_CHARACTER_CLASS', 'U');

/** The letters of the constants of `re`. */
export const PYTHON_FLAGS = byWord(
  ['i', 'I IGNORECASE'],
  ['m', 'M MULTILINE'],
  ['s', 'S DOTALL'],
  ['x', 'X VERBOSE'],
  ['a', 'A ASCII'],
  ['', 'U UNICODE NOFLAG DEBUG'],
);

export const joined = (values: readonly Known[]): Known => joinedBy('', values);

export function joinedBy(separator: Known, values: readonly Known[]): Known {
  return separator === undefined || values.includes(undefined) ? undefined : values.join(separator);
}

/** `text` with each match of `special` replaced; unknown if any replacement is. */
export function replaced(text: Known, special: RegExp, evaluate: (...groups: string[]) => Known): Known {
  let isKnown = true;
  const result = text?.replace(special, (...groups) => {
    const value = evaluate(...groups);
    isKnown &&= value !== undefined;
    return value ?? '';
  });
  return isKnown ? result : undefined;
}

/** `printf` with nothing but `%s`, `%d`, Go's `%v` and `%%`. */
export function formatted(template: Known, values: readonly Known[]): Known {
  let next = 0;
  return replaced(template, /%(.?)/gs, (_, verb) =>
    verb === '%' ? '%' : /[sdv]/.test(verb) ? values[next++] : undefined,
  );
}

/** `{}`, `{0}` and `{name}`, as Python and Rust fill them in. `evaluate` is given a number or a name. */
export function braceFormatted(template: Known, evaluate: (key: string) => Known): Known {
  let next = 0;
  return replaced(template, /\{\{|\}\}|\{([^{}]*)\}/g, (whole, key) => {
    if (key === undefined) return whole[0];
    return /^\w*$/.test(key) ? evaluate(key || String(next++)) : undefined;
  });
}
