// Building the value of a string expression, where any part of it may be unknown.

import { LIMITS } from '../../pattern/limits.js';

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

/** The escapes that C gave to most languages, by the letter after the backslash. */
export const C_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The letters of `Pattern`'s constants. `LITERAL` makes no pattern, and rxport does not model `CANON_EQ`. */
export const JAVA_FLAGS = new Map(
  Object.entries({ CASE_INSENSITIVE: 'i', MULTILINE: 'm', DOTALL: 's', COMMENTS: 'x', UNIX_LINES: 'd', 0: '' }),
)
  .set('UNICODE_CASE', 'u')
  .set('UNICODE_CHARACTER_CLASS', 'U');

export function joined(values: readonly Known[], separator = ''): Known {
  return values.includes(undefined) ? undefined : values.join(separator);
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

export function codePoint(digits: string, radix = 16): Known {
  const value = Number.parseInt(digits, radix);
  return value <= 0x10ffff ? String.fromCodePoint(value) : undefined;
}

/** The text of a run of `\xHH` and `\OOO` that stand for bytes; unknown unless they are UTF-8. */
export function byteEscapes(run: string): Known {
  const escapes = run.split('\\').slice(1);
  const bytes = escapes.map((each) =>
    each[0] === 'x' ? Number.parseInt(each.slice(1), 16) : Number.parseInt(each, 8),
  );
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes));
  } catch {
    return undefined;
  }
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
