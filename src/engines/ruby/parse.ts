// Reads a pattern as Onigmo does, after Ruby has unescaped it.
import { ASCII, CharSet, NEWLINE } from '../../pattern/char-set.js';
import {
  type Bracket,
  type Charset,
  isErratic,
  readBracket,
  readEscapedCharacter,
  readProperty,
  readShorthand,
} from './classes.js';
import { foldBracket } from './fold.js';
import { GroupTable } from './groups.js';
import { readQuantifier, repeated } from './repeats.js';
import { giveUp, numberOf, reject, Source } from './source.js';
import { classOf, EMPTY, joined, type Part } from './tree.js';

interface Options {
  i: boolean;
  m: boolean;
  x: boolean;
  charset: Charset;
}

/** Past this, the engine's own recursion is at risk. Ruby goes on to 4095. */
const DEEPEST = 1000;
const LOOKS = /\?(<?)([=!])/y;
const CHARACTER_ESCAPE = /\\(?![wdshWDSHAzZGKbBRX]|[pP]\{|[kg][<'])/y;
/** Below U+0100, `(?u)\w` outside a class asks another table, which counts ², ³, ¹, ¼, ½ and ¾. */
const LATIN1_NUMBERS = CharSet.of(0xb2, 0xb3, 0xb9, 0xbc, 0xbd, 0xbe);

const gcb = (...names: string[]): string => `[${names.map((name) => `\\p{GraphemeClusterBreak=${name}}`).join('')}]`;
const PICTOGRAPH = '\\p{ExtendedPictographic}';
const BREAKING = `[\\r\\n${gcb('Control')}]`;
const HANGUL = `${gcb('L')}*(?:${gcb('V')}+|${gcb('LV')}${gcb('V')}*|${gcb('LVT')})${gcb('T')}*|${gcb('L')}+|${gcb('T')}+`;
const CORE = `${HANGUL}|\\p{RI}{2}|${PICTOGRAPH}(?:${gcb('Extend')}*\u200d${PICTOGRAPH})*|[^${BREAKING}]`;
const DEFINITIONS: Record<string, string> = {
  R: '(?>\\r\\n|[\\n-\\r\u0085\u2028\u2029])',
  X: `(?>\\r\\n|${BREAKING}|${gcb('Prepend')}*(?:${CORE})${gcb('Extend', 'SpacingMark', 'ZWJ')}*|(?m:.))`,
};

export interface Parsed {
  root: Part;
  groups: GroupTable;
  /** A class is not to be trusted beyond ASCII. */
  hasErraticClass: boolean;
  /** It ignores case somewhere, or lists characters beyond ASCII in a class. */
  dependsOnEncoding: boolean;
}

/** `ascii`: as it is compiled for ASCII text, where a class has no other member to fold. */
export function parse(text: string, flags: string, ascii = false): Parsed {
  const parser = new Parser(text, ascii);
  const options: Options = { i: flags.includes('i'), m: flags.includes('m'), x: flags.includes('x'), charset: 'd' };
  const root = parser.choice(options);
  if (!parser.ended) reject('unmatched close parenthesis');
  const { groups, hasErraticClass, dependsOnEncoding } = parser;
  return { root, groups, hasErraticClass, dependsOnEncoding };
}

class Parser extends Source {
  readonly groups = new GroupTable();
  hasErraticClass = false;
  dependsOnEncoding = false;
  private depth = 0;

  constructor(
    text: string,
    private readonly ascii: boolean,
  ) {
    super(text);
  }

  choice(options: Options): Part {
    this.dependsOnEncoding ||= options.i;
    if (++this.depth > DEEPEST) giveUp(`more than ${DEEPEST} levels of nesting`);
    const branches: Part[] = [];
    do branches.push(this.sequence(options));
    while (this.skip('|'));
    this.depth--;
    return joined('choice', branches);
  }

  private sequence(options: Options): Part {
    const parts: Part[] = [];
    while (this.skipBlanks(options) && this.ahead !== '|' && this.ahead !== ')') {
      if (readQuantifier(this)) reject('target of repeat operator is not specified');
      const [, letters] = this.eat(/\(\?([imxadu-]+)\)/y) ?? [];
      // The rest of the group, later alternatives included, becomes one part.
      const part: Part = letters
        ? { kind: 'options', body: this.choice(withLetters(options, letters)) }
        : this.quantified(options);
      // A sequence is spliced in unless it comes first, which decides what counts as the neighbour of a loop.
      for (const each of part.kind === 'sequence' && parts.length > 0 ? part.parts : [part]) parts.push(each);
    }
    return joined('sequence', parts);
  }

  private quantified(options: Options): Part {
    const codes: number[] = [];
    const text = (run: number[]): Part => ({ kind: 'text', codes: run, case: options.i ? 'ignoring' : 'exact' });
    const atom = this.atom(options);
    const before: Part[] = [];
    if (typeof atom === 'number') {
      codes.push(atom);
      while (this.skipBlanks(options) && !this.quantifierIsNext() && this.continuesText()) {
        codes.push(this.ahead === '\\' ? readEscapedCharacter(this) : this.nextCodePoint());
      }
    }
    let part = typeof atom === 'number' ? text(codes) : atom;
    for (let count = 0; this.skipBlanks(options); count++) {
      const quantifier = readQuantifier(this);
      if (!quantifier) break;
      if (this.depth + count > DEEPEST) giveUp(`more than ${DEEPEST} levels of nesting`);
      if (codes.length > 1 && before.length === 0 && (quantifier.min !== 1 || quantifier.max !== 1)) {
        before.push(text(codes.slice(0, -1)));
        part = text(codes.slice(-1));
      }
      part = repeated(part, quantifier);
    }
    return joined('sequence', [...before, part]);
  }

  /** A number is a character that starts a run of text. */
  private atom(options: Options): Part | number {
    const char = this.ahead as string;
    if (char === '\\') return this.escape(options);
    const code = this.nextCodePoint();
    if (char === '(') return this.group(options);
    if (char === '^' || char === '$') return { kind: 'anchor', letter: char };
    if (char === '.') return { kind: 'set', set: options.m ? CharSet.all : NEWLINE.complement(), form: 'any' };
    if (char !== '[') return code;
    const bracket = readBracket(this, options.charset);
    this.hasErraticClass ||= isErratic(bracket);
    if (options.i && !this.ascii && bracket.nulRange === 'complemented') giveUp('this nested class under i');
    if (!bracket.negated && bracket.set.only !== undefined) return bracket.set.only;
    return this.bracket(bracket, options.i);
  }

  private bracket(given: Bracket, folds: boolean): Part {
    this.dependsOnEncoding ||= !given.set.isSubsetOf(ASCII);
    const bracket = this.ascii ? { ...given, set: given.set.intersect(ASCII), crossing: CharSet.empty } : given;
    return folds ? foldBracket(bracket) : classOf(bracket.set, bracket.negated);
  }

  private escape(options: Options): Part | number {
    const shorthand = readShorthand(this, options.charset);
    if (shorthand) {
      const { set, word } = shorthand;
      const widened = word && options.charset === 'u' ? set.xor(LATIN1_NUMBERS) : set;
      return { kind: 'set', set: widened, form: word ? 'word' : 'class' };
    }
    const found = readProperty(this);
    if (found) return this.bracket(found, options.i && !found.ascii);
    const letter = this.eat(/\\([AzZGKbBRX])/y)?.[1];
    if (letter === 'R' || letter === 'X') return parse(DEFINITIONS[letter], '').root;
    if (letter) return { kind: 'anchor', letter, ascii: options.charset === 'a' };
    if (this.eat(/\\g(?=[<'])/y)) return { kind: 'call', target: this.groups.readCall(this) };
    if (this.eat(/\\k(?=[<'])/y)) {
      return { kind: 'backreference', ...this.groups.readReference(this), ignoreCase: options.i };
    }
    const number = this.backreferenceNumber();
    if (number) {
      this.eat(/\\\d+/y);
      return { kind: 'backreference', groups: [number], byName: false, ignoreCase: options.i };
    }
    // A byte escape stands alone: under `i`, `\x73s` does not match `ß`.
    const isByte = this.peek(/\\[0-7x]/y);
    const code = readEscapedCharacter(this);
    return isByte ? { kind: 'text', codes: [code], case: options.i ? 'ignoring' : 'exact' } : code;
  }

  private group(options: Options): Part {
    const body = (inner = options): Part => {
      const part = this.choice(inner);
      return this.skip(')') ? part : reject('end pattern with unmatched parenthesis');
    };
    if (this.skip('?:')) return body();
    if (this.skip('?>')) return { kind: 'atomic', body: body() };
    if (this.skip('?~')) return { kind: 'absent', body: body() };
    const look = this.eat(LOOKS);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: body() };
    if (this.skip('?(')) {
      const { groups, byName } = this.groups.readCondition(this);
      const branches = body();
      // Only a class has folded text yet. Whether Onigmo counts its alternatives as too many is not worked out here.
      const [, second, third] = branches.kind === 'choice' ? branches.parts : [];
      if (!third && second?.kind === 'text' && second.case === 'folded') giveUp('a conditional on one class under i');
      const both: Part = branches.kind === 'choice' ? branches : { kind: 'choice', parts: [branches, EMPTY] };
      return { kind: 'conditional', groups, byName, body: both };
    }
    const letters = this.eat(/\?([imxadu-]+):/y)?.[1];
    if (letters) return { kind: 'options', body: body(withLetters(options, letters)) };
    if (this.ahead === '?' && !this.peek(/\?[<']/y)) reject('undefined group option');
    const name = this.skip('?') ? this.groups.readName(this) : undefined;
    return { kind: 'group', number: this.groups.open(name), name, body: body() };
  }

  /** 0 for none. A larger number than 9 is an octal escape unless that many groups have been opened. */
  private backreferenceNumber(): number {
    const number = numberOf(this.peek(/\\([1-9]\p{Nd}*)/uy)?.[1] ?? '');
    return number <= Math.max(9, Math.min(this.groups.count, 1000)) ? number : 0;
  }

  private continuesText(): boolean {
    if (this.ahead !== '\\') return !'()[|.^$'.includes(this.ahead as string);
    return this.peek(CHARACTER_ESCAPE) !== null && !this.peek(/\\[0-7x]/y) && !this.backreferenceNumber();
  }

  private quantifierIsNext(): boolean {
    if (!'?*+{'.includes(this.ahead as string)) return false;
    const { at } = this;
    const found = readQuantifier(this) !== undefined;
    this.at = at;
    return found;
  }

  /** Returns whether anything is left. */
  private skipBlanks({ x }: Options): boolean {
    if (x || this.ahead === '(') {
      this.eat(x ? /(?:[ \t\n\r\f]|#[^\n]*|\(\?#(?:\\.|[^\\)])*\))+/sy : /(?:\(\?#(?:\\.|[^\\)])*\))+/sy);
    }
    return !this.ended;
  }
}

function withLetters(options: Options, letters: string): Options {
  const changed = { ...options };
  let on = true;
  for (const letter of letters) {
    if (letter === '-') on = false;
    else if (letter === 'i' || letter === 'm' || letter === 'x') changed[letter] = on;
    else changed.charset = on ? (letter as Charset) : reject('undefined group option');
  }
  return changed;
}
