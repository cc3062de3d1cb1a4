// The one reader of the Perl-like family. A dialect is a `Flavour`, whose rows come mostly from `rows.ts`.

import type { Capture, Node, Pattern, Repeat } from '../../pattern/tree.js';
import { rejectLoneSurrogates } from '../cursor.js';
import { alternationAt, dotNode, sequenceAt } from '../nodes.js';
import { ClassReader } from './bracket.js';
import type { Counts, Flavour, Opening } from './flavour.js';
import { dotExcept, lineEdge } from './rows.js';
import { Scanner } from './scanner.js';

const USUAL_CARET = lineEdge('start', 'textStart');
const USUAL_DOLLAR = lineEdge('end', 'finalNewline');

/** A node with what the limits need to know of it. */
interface Piece {
  node: Node;
  /** Levels of nesting, for `nestLimit`. */
  levels: number;
  /** The largest product of nested counts in it. */
  copies: number;
  /** How many repeats stand inside one another in it. */
  repeats: number;
}

interface Term extends Piece {
  start: number;
  /** Set on a repeat that no group encloses: where its operator began and ended. */
  operator?: [start: number, end: number];
}

/** `implied` flags are on from the start, though nobody passed them. */
export function readPerl(flavour: Flavour, source: string, flags: string, implied = ''): Pattern {
  rejectLoneSurrogates(source);
  const scanner = new Scanner(source, flags + implied, flavour);
  const written = new PerlReader(scanner, flavour).readAll();
  for (const check of scanner.deferred) check();
  const root = flavour.finish?.(written, scanner) ?? written;
  flavour.inspect?.(root, scanner);
  const { groupCount, caveats, tables, findings } = scanner;
  return { source, flags, root, groupCount, rules: flavour.rules, caveats, drift: tables.drift, findings };
}

class PerlReader {
  private readonly classes: ClassReader;

  constructor(
    private readonly scanner: Scanner,
    private readonly flavour: Flavour,
  ) {
    this.classes = new ClassReader(scanner, flavour);
  }

  readAll(): Node {
    const { node } = this.readAlternation(0);
    if (!this.scanner.done) this.scanner.fail('this ) closes no group', this.scanner.at);
    return node;
  }

  private readAlternation(depth: number, resetsNumbers = false): Piece & { branches: Node[] } {
    const { scanner } = this;
    const { at: start, groupCount: groupsBefore } = scanner;
    const pieces: Piece[] = [];
    let mostGroups = 0;
    do {
      if (resetsNumbers) scanner.groupCount = groupsBefore;
      pieces.push(this.readSequence(depth));
      scanner.begun = true;
      mostGroups = Math.max(mostGroups, scanner.groupCount);
    } while (scanner.eat('|'));
    scanner.groupCount = mostGroups;
    const branches = pieces.map((piece) => piece.node);
    const node = (this.flavour.alternation ?? alternationAt)(branches, scanner.spanFrom(start));
    return { ...this.list(node, pieces, pieces.length, start), branches };
  }

  private readSequence(depth: number): Piece {
    const { scanner } = this;
    const start = scanner.at;
    const terms: Term[] = [];
    let afterFlags = false;
    let length = 0;
    for (scanner.skipSpace(); !scanner.done && !scanner.sees('|') && !scanner.sees(')'); scanner.skipSpace()) {
      if (this.readRepeat(terms, afterFlags, depth)) continue;
      const term = this.readTerm(depth);
      if (term) terms.push(term);
      afterFlags = !term;
      scanner.begun ||= !afterFlags;
      length++;
    }
    const nodes = terms.map((term) => term.node);
    return this.list(sequenceAt(nodes, scanner.spanFrom(start)), terms, length, start);
  }

  /** A list is a level of its own from two members on, and `(?i)` counts as a member. */
  private list(node: Node, pieces: readonly Piece[], length: number, start: number): Piece {
    let [levels, copies, repeats] = [0, 1, 0];
    for (const piece of pieces) {
      levels = Math.max(levels, piece.levels);
      copies = Math.max(copies, piece.copies);
      repeats = Math.max(repeats, piece.repeats);
    }
    return { node, levels: this.scanner.nested(levels + Number(length > 1), start), copies, repeats };
  }

  /** Applies a repeat to the last of `terms`, if one comes next. */
  private readRepeat(terms: Term[], afterFlags: boolean, depth: number): boolean {
    const { scanner } = this;
    const { stacks, reachesBack, strayBrace } = this.flavour.repeats;
    const at = scanner.at;
    if (scanner.quoted || !'*+?{'.includes(scanner.peek())) return false;
    const last = afterFlags && !reachesBack ? undefined : terms.at(-1);
    const earlier = stacks || (reachesBack && last?.operator?.[1] !== at) ? undefined : last?.operator;
    const stray = (!last || earlier) && scanner.sees('{') ? strayBrace : undefined;
    if (stray === 'error') scanner.fail('{ has nothing to repeat; a plain brace is written \\{', at);
    const counts = stray === 'text' && !afterFlags ? undefined : this.readCounts();
    if (!counts) return false;
    if (stray === 'empty') terms.push(termOf(sequenceAt([], [at, at]), at));
    else if (!last) scanner.fail(`${scanner.textFrom(at)} has nothing to repeat`, at);
    else if (earlier) this.rejectSecondRepeat(at, earlier[0]);
    terms.push(this.repeat(terms.pop() as Term, counts, at, depth));
    return true;
  }

  private rejectSecondRepeat(at: number, firstAt: number): never {
    const { scanner, flavour } = this;
    const lacksPossessive = scanner.textFrom(at) === '+' && !flavour.repeats.possessive;
    if (lacksPossessive) scanner.fail(`${flavour.title} has no possessive repeats`, firstAt);
    return scanner.fail('a repeat cannot follow a repeat; put the first in a group', firstAt);
  }

  private readCounts(): Counts | undefined {
    const { scanner } = this;
    if (scanner.eat('*')) return { min: 0, max: Infinity };
    if (scanner.eat('+')) return { min: 1, max: Infinity };
    if (scanner.eat('?')) return { min: 0, max: 1 };
    return scanner.attempt(() => this.flavour.repeats.counts(scanner));
  }

  private repeat(term: Term, { min, max }: Counts, at: number, depth: number): Term {
    const { scanner } = this;
    const { title, repeats: rules } = this.flavour;
    const mode = scanner.attempt(() => {
      if (rules.spacedMode) scanner.skipSpace();
      return scanner.eat('?') ? 'lazy' : rules.possessive && scanner.eat('+') ? 'possessive' : undefined;
    });
    if (max < min) scanner.fail('the counts of the repeat are out of order', at);
    const count = max === Infinity ? min : max;
    if (count > rules.maxCount) scanner.fail(`${title} allows no count above ${rules.maxCount}`, at);
    const copies = term.copies * Math.max(count, 1);
    if (rules.countsMultiply && copies > rules.maxCount) {
      scanner.fail(`nested counts multiply to ${copies}; ${title} allows ${rules.maxCount}`, at);
    }
    const { start } = term;
    if (this.flavour.nestLimit === undefined) scanner.descend(depth + term.repeats, start);
    const levels = scanner.nested(term.levels + 1, start);

    const span = scanner.spanFrom(start);
    const possessive = mode === 'possessive';
    const lazy = !possessive && (mode === 'lazy') !== Boolean(rules.ungreedy && scanner.has('U'));
    const repeat: Repeat = { type: 'repeat', body: term.node, min, max, lazy, span };
    const node: Node =
      rules.check?.(scanner, repeat, at, possessive) ?? (possessive ? { type: 'atomic', body: repeat, span } : repeat);
    return { node, levels, copies, repeats: term.repeats + 1, start, operator: [at, scanner.at] };
  }

  /** `undefined` for `(?i)`. */
  private readTerm(depth: number): Term | undefined {
    const { scanner } = this;
    const start = scanner.at;
    if (scanner.sees('(')) return this.readGroup(depth + 1);
    const { node, levels } = scanner.sees('[') ? this.classes.readBracket() : { node: this.readAtom(), levels: 0 };
    return termOf(this.flavour.onAtom?.(scanner, node) ?? node, start, levels);
  }

  private readAtom(): Node {
    const { scanner, flavour } = this;
    const start = scanner.at;
    if (scanner.eat('.'))
      return dotNode(flavour.dot?.(scanner, start) ?? dotExcept(scanner), scanner.spanFrom(start), scanner.has('i'));
    let node: Node | undefined;
    if (scanner.eat('^')) node = (flavour.caret ?? USUAL_CARET)(scanner);
    else if (scanner.eat('$')) node = (flavour.dollar ?? USUAL_DOLLAR)(scanner);
    else if (scanner.sees('\\')) {
      const letter = scanner.peek(1);
      node = scanner.attempt(() => {
        scanner.at += 2;
        return flavour.atoms.get(letter)?.(scanner, start, letter);
      });
    }
    return node ? { ...node, span: scanner.spanFrom(start) } : this.classes.readSingle();
  }

  private readGroup(depth: number): Term | undefined {
    const { scanner } = this;
    const { at: start, flags: outerFlags } = scanner;
    scanner.at++;
    const opening = this.readOpening(start);
    if (opening.kind === 'flags') return undefined;
    if (opening.kind === 'whole') return termOf({ ...opening.node, span: scanner.spanFrom(start) }, start);

    scanner.begun = true;
    scanner.descend(depth, start);
    const index = opening.kind === 'capture' ? this.numberGroup(opening.name, start) : 0;
    const body = this.readAlternation(depth, opening.kind === 'body' && opening.resetsNumbers);
    if (!scanner.eat(')')) scanner.fail('this ( is never closed', start, start + 1);
    scanner.flags = outerFlags;
    const span = scanner.spanFrom(start);
    let node = body.node;
    if (opening.kind === 'capture') {
      const { name } = opening;
      const capture: Capture = { type: 'capture', body: node, index, ...(name && { name }), span };
      scanner.closedGroups.set(index, capture);
      node = capture;
    } else if (opening.wrap) node = opening.wrap(node, span, body.branches);
    return { node, levels: scanner.nested(body.levels + 1, start), copies: body.copies, repeats: body.repeats, start };
  }

  private readOpening(start: number): Opening {
    const { scanner } = this;
    if (this.flavour.spacedGroups) scanner.skipSpace();
    for (const [sticky, read] of this.flavour.groups) {
      const opening = scanner.attempt(() => {
        const match = scanner.eatMatch(sticky);
        return match ? read(scanner, start, match) : undefined;
      });
      if (opening) return opening;
    }
    return { kind: 'capture' };
  }

  private numberGroup(name: string | undefined, start: number): number {
    const { scanner } = this;
    const index = ++scanner.groupCount;
    if (name === undefined) return index;
    const bearers = scanner.names.get(name) ?? [];
    if (bearers.includes(index)) return index;
    if (bearers.length > 0 && !this.flavour.sharesNames?.(scanner)) {
      scanner.fail(`an earlier group is also named '${name}'`, start);
    }
    bearers.push(index);
    scanner.names.set(name, bearers);
    return index;
  }
}

function termOf(node: Node, start: number, levels = 0): Term {
  return { node, levels, copies: 1, repeats: 0, start };
}
