import { EarlyAnswer, rejected, unknown } from '../runs.js';

export const CONTROL_ESCAPES: Record<string, number> = { n: 10, t: 9, r: 13, f: 12, v: 11, a: 7, e: 27 };

/** Onigmo accepts the digits of every script, and values each by its distance from ASCII's 0. */
export function numberOf(digits: string): number {
  return [...digits].reduce((number, digit) => 10 * number + (digit.codePointAt(0) as number) - 0x30, 0);
}

/** A place in a pattern. Regular expressions given to it must be sticky. */
export class Source {
  at = 0;

  constructor(readonly text: string) {}

  get ended(): boolean {
    return this.at >= this.text.length;
  }

  /** The next UTF-16 unit, or nothing at the end. */
  get ahead(): string | undefined {
    return this.text[this.at];
  }

  peek(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    return token.exec(this.text);
  }

  eat(token: RegExp): RegExpExecArray | null {
    const found = this.peek(token);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  skip(text: string): boolean {
    const found = this.text.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  nextCodePoint(): number {
    const code = this.text.codePointAt(this.at) ?? reject('premature end of the pattern');
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }
}

/** Ruby refuses the pattern, with this message. */
export function reject(message: string): never {
  throw new EarlyAnswer(rejected(message));
}

/** Ruby accepts the pattern, but Oniguruma cannot be made to answer as Ruby would. */
export function giveUp(what: string): never {
  throw new EarlyAnswer(unknown(`the bundled Ruby engine cannot run ${what} as Ruby does; --ruby-engine cruby can`));
}
