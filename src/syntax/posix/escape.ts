// A backslash outside brackets. POSIX defines it only before a special character.
import { CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { characterItem, complementOf, itemNode, namedItem } from '../nodes.js';
import type { Context } from './context.js';
import type { Escape, Libc } from './libc.js';

const SPECIAL = { extended: '^.[$()|*+?{\\', basic: '^.[$*\\' };

/** What people mean by an escape that they know from other engines. */
const STANDARD_SPELLINGS = new Map([
  ['d', '[0-9]'],
  ['D', '[^0-9]'],
  ['w', '[[:alnum:]_]'],
  ['W', '[^[:alnum:]_]'],
  ['s', '[[:space:]]'],
  ['S', '[^[:space:]]'],
  ['h', '[0-9a-fA-F]'],
  ['A', '^'],
  ['`', '^'],
  ['z', '$'],
  ['Z', '$'],
  ["'", '$'],
  ['}', '[}]'],
]);

export function readOctal({ cursor, libc }: Context): number | undefined {
  const digits = libc.octal && cursor.eatMatch(libc.octal)?.[1];
  return digits ? Number.parseInt(digits, 8) : undefined;
}

/** The cursor stands on the backslash. `closedGroups` are those that a backreference may name here. */
export function readEscape(context: Context, closedGroups: ReadonlySet<number>): Node {
  const { cursor, libc, caseless, matched } = context;
  const start = cursor.at;
  const numbered = readOctal(context);
  if (numbered) return itemNode(characterItem(numbered, cursor.spanFrom(start)), CharSet.of(numbered), caseless);
  cursor.at++;
  if (cursor.done) cursor.fail('the pattern ends in a backslash', start);
  const written = cursor.next();
  const letter = String.fromCodePoint(written > 0x7f ? matched.seen(written) : written);
  const meaning = libc.escapes.get(letter);
  const point = meaning?.kind === 'hex' ? readHex(context, start) : written;
  const span = cursor.spanFrom(start);
  const isDefined = libc.basic
    ? SPECIAL.basic.includes(letter) || meaning?.kind === 'backreference'
    : SPECIAL.extended.includes(letter);
  if (!isDefined) reportUndefined(context, letter, meaning, span);
  switch (meaning?.kind) {
    case undefined:
      context.usesCase(matched.escaped(point));
      return itemNode(characterItem(point, span), matched.escaped(point), caseless);
    case 'hex':
      return itemNode(
        characterItem(point, span),
        libc.bytes ? bytesFor(point) : CharSet.of(point).intersect(CharSet.all),
        false,
      );
    case 'character':
      return itemNode(characterItem(meaning.point, span), CharSet.of(meaning.point), caseless);
    case 'class':
      return classEscape(context, meaning, span);
    case 'anchor':
      return { type: 'anchor', kind: meaning.anchor, span };
    case 'boundary':
      context.usesClass('word');
      return { type: 'boundary', kind: meaning.boundary, word: libc.ctype.word, span };
    case 'backreference':
      if (!closedGroups.has(Number(letter))) {
        cursor.fail(`\\${letter} needs group ${letter} to be closed before it, in the same alternative`, start);
      }
      return { type: 'backreference', groups: [Number(letter)], caseless, span };
  }
}

function classEscape(context: Context, { name, negated }: Escape & { kind: 'class' }, span: Span): Node {
  context.usesClass(name);
  const written = context.written.named(name);
  const matched = context.matched.named(name);
  if (!negated) return itemNode(namedItem(written, span), matched, context.caseless);
  const rest = context.libc.negatedEscapesSkipNewline ? context.allBut(matched) : complementOf(matched);
  return itemNode(namedItem(complementOf(written), span), rest, context.caseless);
}

/** In the locale C, musl reads a byte beyond ASCII as one of the characters U+DF80 to U+DFFF. */
function bytesFor(point: number): CharSet {
  const isByte = point < 0x80 || (point >= 0xdf80 && point <= 0xdfff);
  return isByte ? CharSet.of(point & 0xff) : CharSet.empty;
}

/** Up to two digits, or up to eight in braces; none at all stand for NUL. */
function readHex({ cursor }: Context, start: number): number {
  const braced = cursor.eat('{');
  let point = 0;
  for (let left = braced ? 8 : 2; left > 0 && point <= MAX_CODE_POINT && /[\da-f]/i.test(cursor.peek()); left--) {
    point = point * 16 + Number.parseInt(cursor.peek(), 16);
    cursor.at++;
  }
  if (braced && !cursor.eat('}')) cursor.fail("\\x{ needs a code point in hex and then '}'", start);
  return point;
}

function reportUndefined(context: Context, letter: string, meaning: Escape | undefined, span: Span): void {
  const construct = meaning?.kind === 'backreference' ? 'a backreference' : `a backslash before '${letter}'`;
  context.undefinedByPosix(construct, span, helpFor(letter, meaning, context.libc));
}

function helpFor(letter: string, meaning: Escape | undefined, libc: Libc): string {
  const standard = STANDARD_SPELLINGS.get(letter);
  if (meaning?.kind === 'backreference') return 'extended expressions have none; write out the alternatives';
  if (meaning?.kind === 'boundary') {
    return `match the neighbour instead, as in ${libc.basic ? '[^[:alnum:]_]' : '(^|[^[:alnum:]_])'}`;
  }
  if (meaning) return `write ${standard ?? 'the character itself'}`;
  const plain = `${libc.name} reads it as a plain '${letter}'`;
  return standard ? `${plain}; you may mean ${standard}` : `${plain}; for that, drop the backslash`;
}
