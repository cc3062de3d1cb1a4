// The syntax of the regex crate, for a `Regex` that searches text.
import type { MatchRules, Node, Pattern } from '../../pattern/tree.js';
import { rejectLoneSurrogates } from '../../syntax/cursor.js';
import { sequenceAt } from '../../syntax/nodes.js';
import { readAtom } from './atoms.js';
import { readBracket } from './classes.js';
import { Factoring } from './factoring.js';
import { Scanner } from './scanner.js';

const RULES: MatchRules = {
  preference: 'first',
  emptyRound: 'rust',
  resetsCaptures: false,
  unsetBackreference: 'fails',
  unit: 'codePoint',
};

const MAX_COUNT = 2 ** 32 - 1;
const DIGIT = /\d/;
const SPACE = /\p{White_Space}+/uy;
const NAME_OPENING = /\?P?</y;
const NAME = /([_\p{Alphabetic}][_.[\]\p{Alphabetic}\p{N}]*)>/uy;
const FLAGS = /\?([imsxuUR]*)(?:-([imsxuUR]*))?/y;

const MISSING_GROUPS: readonly (readonly [opening: string, what: string])[] = [
  ['?=', 'lookahead'],
  ['?!', 'lookahead'],
  ['?<=', 'lookbehind'],
  ['?<!', 'lookbehind'],
  ['?>', 'atomic groups'],
  ['?#', '(?#…) comments'],
  ['?P=', 'backreferences'],
];

interface Piece {
  node: Node;
  /** Levels of nesting, as the crate counts them. */
  levels: number;
}

export function readRust(source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  const scanner = new Scanner(source, `${flags}u`);
  const reader = new RustReader(scanner);
  const root = reader.readAll();
  const { groupCount } = reader;
  return { source, flags, root, groupCount, rules: RULES, caveats: [], drift: scanner.tables.drift, findings: [] };
}

class RustReader {
  groupCount = 0;
  private readonly names = new Set<string>();
  private readonly factoring = new Factoring();

  constructor(private readonly scanner: Scanner) {}

  readAll(): Node {
    const { node } = this.readAlternation(0);
    if (!this.scanner.done) this.scanner.fail('this ) closes no group', this.scanner.at);
    return node;
  }

  private readAlternation(depth: number): Piece {
    const { scanner } = this;
    const start = scanner.at;
    const branches = [this.readSequence(depth)];
    while (scanner.eat('|')) branches.push(this.readSequence(depth));
    const node = this.factoring.alternation(
      branches.map((branch) => branch.node),
      scanner.spanFrom(start),
    );
    return { node, levels: this.levelsOfList(branches, branches.length, start) };
  }

  private readSequence(depth: number): Piece {
    const { scanner } = this;
    const start = scanner.at;
    const terms: Piece[] = [];
    let length = 0;
    for (scanner.skipSpace(); !scanner.done && !'|)'.includes(scanner.peek()); scanner.skipSpace()) {
      const at = scanner.at;
      const term = this.readTerm(depth);
      if (term) terms.push(this.readRepeats(term, at));
      length++;
    }
    const node = sequenceAt(
      terms.map((term) => term.node),
      scanner.spanFrom(start),
    );
    return { node, levels: this.levelsOfList(terms, length, start) };
  }

  /** A list is a level of its own from two members on, and `(?i)` counts as a member. */
  private levelsOfList(pieces: readonly Piece[], length: number, start: number): number {
    const deepest = pieces.reduce((most, piece) => Math.max(most, piece.levels), 0);
    return this.scanner.nested(deepest + Number(length > 1), start);
  }

  private readTerm(depth: number): Piece | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === '(') return this.readGroup(depth + 1);
    if (next === '{') scanner.fail('{ has nothing to repeat; a plain brace is written \\{', scanner.at);
    if ('*+?'.includes(next)) scanner.fail(`${next} has nothing to repeat`, scanner.at);
    const term = next === '[' ? readBracket(scanner) : { node: readAtom(scanner), levels: 0 };
    if (!scanner.has('u')) this.factoring.byteClasses.add(term.node);
    return term;
  }

  /** Repeats stack: `a++` is a repeat of a repeat. */
  private readRepeats(term: Piece, start: number): Piece {
    const { scanner } = this;
    let { node, levels } = term;
    for (let counts = this.readCounts(); counts; counts = this.readCounts()) {
      const lazy = scanner.eat('?') !== scanner.has('U');
      node = { type: 'repeat', body: node, ...counts, lazy, span: scanner.spanFrom(start) };
      levels = scanner.nested(levels + 1, start);
    }
    return { node, levels };
  }

  private readCounts(): { min: number; max: number } | undefined {
    const { scanner } = this;
    scanner.skipSpace();
    const start = scanner.at;
    if (scanner.eat('*')) return { min: 0, max: Infinity };
    if (scanner.eat('+')) return { min: 1, max: Infinity };
    if (scanner.eat('?')) return { min: 0, max: 1 };
    if (!scanner.eatToken('{')) return undefined;
    if (scanner.peek() === ',') scanner.fail('a repeat needs its lower count, as in {0,2}', start, scanner.at + 1);
    const min = this.readCount(start);
    const max = !scanner.eatToken(',') ? min : scanner.peek() === '}' ? Infinity : this.readCount(start);
    if (!scanner.eat('}')) scanner.fail('this repeat is never closed; a plain brace is written \\{', start);
    if (max < min) scanner.fail('the counts of the repeat are out of order', start);
    const end = scanner.at;
    scanner.skipSpace();
    if (scanner.peek() !== '?') scanner.at = end;
    return { min, max };
  }

  /** Space around a count is allowed even without the flag `x`. */
  private readCount(start: number): number {
    const { scanner } = this;
    scanner.eatMatch(SPACE);
    const digits = DIGIT.test(scanner.peek()) ? scanner.collect(DIGIT) : '';
    if (!digits) scanner.fail('a repeat needs a count here; a plain brace is written \\{', start);
    if (Number(digits) > MAX_COUNT) scanner.fail('the count is too large', start);
    scanner.eatMatch(SPACE);
    return Number(digits);
  }

  /** `undefined` for `(?i)`, whose flags last to the end of the group around it. */
  private readGroup(depth: number): Piece | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const outerFlags = scanner.flags;
    scanner.eatToken('(');
    for (const [opening, what] of MISSING_GROUPS) {
      if (scanner.eat(opening)) scanner.fail(`the regex crate has no ${what}`, start);
    }
    const name = scanner.eatMatch(NAME_OPENING) ? this.readName(start) : undefined;
    const captures = name !== undefined || scanner.peek() !== '?';
    if (!captures && this.readFlags(start) === ')') return undefined;

    scanner.nested(depth, start);
    const index = captures ? ++this.groupCount : 0;
    const { node: body, levels } = this.readAlternation(depth);
    if (!scanner.eat(')')) scanner.fail('this ( is never closed', start, start + 1);
    scanner.flags = outerFlags;
    const span = scanner.spanFrom(start);
    const node: Node = captures ? { type: 'capture', body, index, ...(name && { name }), span } : body;
    return { node, levels: scanner.nested(levels + 1, start) };
  }

  private readName(start: number): string {
    const { scanner } = this;
    const name =
      scanner.eatMatch(NAME)?.[1] ??
      scanner.fail('a group name is a letter or _, then letters, digits, _, ., [ or ], closed by >', start);
    if (this.names.has(name)) scanner.fail(`an earlier group is also named '${name}'`, start);
    this.names.add(name);
    return name;
  }

  /** Applies the flags, and gives the `:` or `)` that ends them. */
  private readFlags(start: number): string {
    const { scanner } = this;
    const [, on, off] = scanner.eatMatch(FLAGS) as RegExpExecArray;
    if (scanner.done) scanner.fail('this ( is never closed', start, start + 1);
    const end = String.fromCodePoint(scanner.next());
    if (end !== ':' && end !== ')') {
      scanner.fail('the regex crate has no such group or flag; its flags are i, m, s, x, u, U and R', start);
    }
    const letters = on + (off ?? '');
    if (off === '' || (letters === '' && end === ')')) scanner.fail('a flag is missing', start);
    if (new Set(letters).size < letters.length) scanner.fail('a flag is given twice', start);
    scanner.flags = [...new Set(scanner.flags + on)].filter((flag) => !off?.includes(flag)).join('');
    return end;
  }
}
