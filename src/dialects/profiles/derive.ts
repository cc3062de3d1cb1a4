// A profile becomes a dialect of its own, derived from its base, so that readers, the writer and the engines are
// asked about it as about any other. It keeps the name of its base, and says in `profile` whose host it is.
import { PatternError } from '../../pattern/errors.js';
import type { DialectDefinition, Host } from '../../syntax/dialect.js';
import type { Options, Syntax } from '../../syntax/spellings.js';

/** What a row may say otherwise than its base. */
type Overrides = Partial<Omit<DialectDefinition, 'name' | 'members' | 'extended' | 'syntax' | 'profile' | 'host'>>;

export interface Profile<Name extends string = string, Base extends string = string> extends Overrides, Host {
  name: Name;
  title: string;
  /** What the host adds, as Markdown. */
  description: string;
  /** Where that is laid down. */
  source: string;
  base: DialectDefinition<Base>;
  syntax?: Partial<Syntax>;
}

export function dialectOf<Base extends string>(row: Profile<string, Base>): DialectDefinition<Base> {
  const { name, source, base, syntax, mode, compare, flagsOn, linewise, respell, fault, engines, ...overrides } = row;
  const host = { mode, compare, flagsOn, linewise, respell, fault, engines };
  const derive = (dialect: DialectDefinition<Base>): DialectDefinition<Base> => {
    const title = dialect === base ? row.title : `${row.title} on ${dialect.title}`;
    const own = {
      ...dialect,
      aliases: [],
      extended: undefined,
      ...overrides,
      title,
      syntax: { ...dialect.syntax, ...syntax },
    };
    return { ...hosted(own, host), profile: name, isDefaultTarget: false, members: dialect.members?.map(derive) };
  };
  return derive(base);
}

/** `dialect` as a host has it that adds `host` to whatever it adds already. */
export function hosted<Name extends string>(dialect: DialectDefinition<Name>, host: Host): DialectDefinition<Name> {
  const { flagsOn, respell, fault } = host;
  const allOn = [dialect.host?.flagsOn, flagsOn].filter((flags) => flags !== undefined);
  return {
    ...dialect,
    host: { ...dialect.host, ...host, flagsOn: allOn.length > 0 ? allOn.join('') : undefined },
    members: dialect.members?.map((member) => hosted(member, host)),
    read(source, flags) {
      const pattern = { ...dialect.read(respell?.(source) ?? source, flags + (flagsOn ?? '')), source, flags };
      const found = fault?.(pattern);
      if (found) throw new PatternError(found.message, found.span ?? [0, source.length]);
      return pattern;
    },
    ...(flagsOn !== undefined && { flags: {}, parseLiteral: undefined, syntax: withFlagsOn(dialect, flagsOn) }),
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
