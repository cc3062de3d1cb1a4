// What Ruby does to a source before Onigmo sees it: it drops comments, and turns byte and Unicode escapes into
// characters. This pass knows less of the syntax than Onigmo does, and that shows in what Ruby accepts.
import { CONTROL_ESCAPES, reject, Source } from './source.js';

export interface Unescaped {
  source: string;
  /** Under `n`, it has a byte above 127, so it cannot be run on text that is not ASCII. */
  binary: boolean;
  /** It is compiled once, for UTF-8. Any other is compiled for ASCII, and again when it meets other text. */
  utf8: boolean;
}

const BYTE_ESCAPE = /\\(?:[0xcCM]|[2-7][0-7]{2})/y;
const BYTE_PREFIX = /\\(?:M-|C-|c)/y;
const PLAIN_BYTE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([\\ntrfvae]))/y;
const COMMENT_GROUP = /\(\?#(?:\\.|[^\\)])*\)/sy;
const OPTIONS = /\(\?([imxadu-]*)([:)])/y;
const UNICODE_ESCAPE = /\\u(?:([\da-f]{4})|\{[ \t-\r]*([\da-f][\da-f \t-\r]*)\})/iy;
const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function unescapeSource(pattern: string, flags: string): Unescaped {
  return new Unescaper(pattern, flags).run();
}

/** When Ruby compiles a pattern again, it has forgotten `x` until the comments are dropped. */
export function unescapeAgain(pattern: string, flags: string): string {
  return unescapeSource(pattern, flags.replaceAll('x', '')).source;
}

class Unescaper extends Source {
  private binary = false;
  private unicode = false;
  private hasProperty = false;

  constructor(
    pattern: string,
    private readonly flags: string,
  ) {
    super(pattern);
  }

  run(): Unescaped {
    const outer: { extended: boolean; open: number }[] = [];
    let scope = { extended: this.flags.includes('x'), open: Number.POSITIVE_INFINITY };
    let classDepth = 0;
    let source = '';
    while (this.at < this.text.length) {
      const char = this.text[this.at];
      if (char === '\\') {
        source += this.escape();
        continue;
      }
      if (char === '[') classDepth++;
      else if (classDepth > 0) classDepth -= char === ']' ? 1 : 0;
      else if (char === '#' && scope.extended) {
        this.at = this.text.indexOf('\n', this.at) + 1 || this.text.length;
        continue;
      } else if (char === ')') {
        if (--scope.open === 0) scope = outer.pop() ?? scope;
      } else if (char === '(') {
        if (this.eat(COMMENT_GROUP)) continue;
        if (this.text.startsWith('(?#', this.at)) reject('end pattern in group');
        scope.open++;
        const [, letters = '', ending] = this.peek(OPTIONS) ?? [];
        const extended = letters.includes('x') ? !/-.*x/.test(letters) : scope.extended;
        if (extended !== scope.extended && ending === ':') {
          outer.push(scope);
          scope = { extended, open: 1 };
        } else scope.extended = extended;
      }
      source += char;
      this.at++;
    }
    const isWide = this.unicode || /[^\0-\x7f]/.test(this.text);
    if (this.flags.includes('n') && isWide) {
      reject('/.../n has a non escaped non ASCII character in non ASCII-8BIT script');
    }
    // A property ties the regexp to the encoding of its source, which `n` makes binary.
    if (this.flags.includes('n')) return { source, binary: this.binary || this.hasProperty, utf8: false };
    return { source, binary: false, utf8: isWide || this.hasProperty || this.flags.includes('u') };
  }

  private escape(): string {
    if (this.at + 1 === this.text.length) reject('too short escape sequence');
    if (this.peek(BYTE_ESCAPE)) return this.escapedCharacter();
    if (this.text[this.at + 1] !== 'u') {
      this.hasProperty ||= /p/i.test(this.text[this.at + 1]);
      this.at += 2;
      return this.text.slice(this.at - 2, this.at);
    }
    const [, four, list] = this.eat(UNICODE_ESCAPE) ?? reject('invalid Unicode escape');
    const spell = (digits: string): string => {
      const code = Number.parseInt(digits, 16);
      if (digits.length > 6 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) reject('invalid Unicode range');
      this.unicode ||= code > 0x7f;
      return code > 0x7f ? String.fromCodePoint(code) : hexEscape(code);
    };
    return (four ?? list).trim().split(/\s+/).map(spell).join('');
  }

  private escapedCharacter(): string {
    const bytes = [this.byte()];
    if (bytes[0] < 0x80) return hexEscape(bytes[0]);
    if (this.flags.includes('n')) {
      this.binary = true;
      // Only ASCII text can be searched now, so any character that it cannot hold stands in for the byte.
      return String.fromCodePoint(0xe000 + bytes[0]);
    }
    this.unicode = true;
    const length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    while (bytes.length < length) bytes.push(this.byte());
    try {
      return UTF8.decode(Uint8Array.from(bytes));
    } catch {
      return reject('invalid multibyte escape');
    }
  }

  private byte(): number {
    const prefixes = new Set<string>();
    let code: number;
    if (this.ahead !== '\\') reject('too short escaped multibyte character');
    for (let prefix = this.eat(BYTE_PREFIX); prefix; prefix = this.eat(BYTE_PREFIX)) {
      const kind = prefix[0] === '\\M-' ? 'meta' : 'control';
      if (prefixes.has(kind)) reject(`duplicate ${kind} escape`);
      if (!(this.text.charCodeAt(this.at) < 0x80)) reject(`too short ${kind} escape`);
      prefixes.add(kind);
    }
    if (this.ahead === '\\') {
      const [, octal, hex, letter] = this.eat(PLAIN_BYTE) ?? reject('invalid escape');
      code = letter ? (CONTROL_ESCAPES[letter] ?? 0x5c) : Number.parseInt(octal ?? hex, octal ? 8 : 16);
      if (code > 0xff) reject('invalid escape code');
    } else code = this.nextCodePoint();
    return (prefixes.has('control') ? code & 0x1f : code) | (prefixes.has('meta') ? 0x80 : 0);
  }
}

function hexEscape(code: number): string {
  return `\\x${code.toString(16).padStart(2, '0').toUpperCase()}`;
}
