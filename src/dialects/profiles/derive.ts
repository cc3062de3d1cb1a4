// A profile becomes a dialect of its own, derived from its base, so that readers, the writer and the engines are
// asked about it as about any other. It keeps the name of its base, and says in `profile` whose host it is.

import { PatternError } from '../../pattern/errors.js';
import type { DialectDefinition, Host, Target } from '../../syntax/dialect.js';
import { type Reader, vary } from '../../syntax/dialect.js';
import type { Options, Syntax } from '../../syntax/spellings.js';

/** What a row may say otherwise than its base. */
type Overrides = Partial<Omit<DialectDefinition, 'name' | 'syntax'>>;

export interface Profile<Name extends string = string, Base extends string = string> extends Overrides, Host {
  name: Name;
  title: string;
  /** What the host adds, as Markdown. */
  description: string;
  /** Where that is laid down. */
  source: string;
  base: Target<Base>;
  /** For a build: what follows the `@`. */
  release?: string;
  syntax?: Partial<Syntax>;
}

export const row = <const Name extends string, Base extends string>(
  profile: Profile<Name, Base>,
): Profile<Name, Base> => profile;

export function dialectOf<Base extends string>(row: Profile<string, Base>): Target<Base> {
  const {
    name,
    source,
    base,
    syntax,
    mode,
    compare,
    flagsOn,
    linewise,
    respell,
    fault,
    engines,
    extracts,
    calls,
    ...overrides
  } = row;
  const added = Object.entries({ mode, compare, flagsOn, linewise, respell, fault, engines, extracts, calls });
  const host: Host = Object.fromEntries(added.filter(([, value]) => value !== undefined));
  const own = vary(base, `${name}@${row.release}`, (each) => ({
    aliases: [],
    extended: undefined,
    ...overrides,
    profile: name === base.name ? undefined : name,
    title: each === base ? row.title : `${row.title} on ${each.title}`,
    syntax: { ...each.syntax, ...syntax },
  }));
  return own.profile ? hosted(own, host) : own;
}

/** `dialect` as a host has it that adds `host` to whatever it adds already. */
export function hosted<Name extends string>(dialect: Target<Name>, host: Host): Target<Name> {
  const { flagsOn } = host;
  return vary(dialect, `hosted ${host.mode} ${flagsOn}`, (each) => {
    const allOn = [each.host?.flagsOn, flagsOn].filter((flags) => flags !== undefined);
    return {
      host: { ...each.host, ...host, flagsOn: allOn.length > 0 ? allOn.join('') : undefined },
      read: hostedReader(each.read, host),
      ...(flagsOn !== undefined && { flags: {}, parseLiteral: undefined, syntax: withFlagsOn(each, flagsOn) }),
    };
  });
}

export function hostedReader(read: Reader, { flagsOn = '', respell, fault }: Host): Reader {
  return (source, flags) => {
    const pattern = { ...read(respell?.(source) ?? source, flags + flagsOn), source, flags };
    const found = fault?.(pattern);
    if (found) throw new PatternError(found.message, found.span ?? [0, source.length]);
    return pattern;
  };
}

/** The writer may choose an option only where the pattern's own text can say it. */
function withFlagsOn({ syntax, flags }: DialectDefinition, letters: string): Syntax {
  const meanings = [...letters].map((letter) => flags[letter]);
  const names = ['ignoreCase', 'dotAll', 'multiline'] as const;
  const decided = names.filter((name) => meanings.includes(name) || !syntax.inlineFlags);
  const isFlag = (variant: string): boolean => Object.hasOwn(flags, variant) && !syntax.inlineFlags;
  const variant = meanings.includes('unicode') ? syntax.variants.find(isFlag) : undefined;
  const off: Partial<Options> = Object.fromEntries(decided.map((name) => [name, false]));
  return {
    ...syntax,
    fixed: { ...Object.fromEntries(decided.map((name) => [name, meanings.includes(name)])), ...syntax.fixed },
    variants: syntax.variants.filter((each) => !isFlag(each)),
    withOptions(body, options) {
      const heedsCase = meanings.includes('ignoreCase') && !options.ignoreCase && syntax.scopedCase;
      return syntax.withOptions(heedsCase ? `(?-i:${body})` : body, { ...options, ...off });
    },
    escape:
      syntax.escape &&
      ((point, options) => syntax.escape?.(point, { ...options, variant: variant ?? options.variant })),
    ...(letters.includes('v') && { reservedInBrackets: '(){}/|-' }),
  };
}
