// Draws inputs for a tree: matches, near misses and the edges of its classes, mixed with the characters that engines
// disagree on. It has a generator of its own, since fast-check's costs more than running the engines.
import { type CharSet, codePointsOf, SURROGATES } from '../pattern/char-set.js';
import type { Capture, Node, Repeat } from '../pattern/tree.js';
import { nodesOfType } from '../pattern/walk.js';

const EVERYDAY = codePointsOf('abZ01_-. ');
const TROUBLESOME = codePointsOf(
  '\n\n\n\r\t\v\f\0\x1c\x7f\x85\xa0éÉß²\u017f\u212aİı٣\u200d\u2028\u0301\ufeff中😀𐐀\\${<~',
);

/** Past this, repeats take their minimum, which keeps backtracking engines quick. */
const USUAL_LENGTH = 20;
const LONGEST = 5000;
const MOST_STEPS = 20_000;
/** Of all draws together. Only a few long inputs are run, so there is no use in drawing thousands. */
const MOST_STEPS_IN_ALL = 500_000;
const MOST_EDGES = 24;
const SLIP_ODDS = [0, 0, 12, 4];

interface Pool {
  inside: number[];
  outside: number[];
}

interface Draft {
  random: Random;
  text: string;
  /** One in this many choices is made wrong on purpose; 0 for none. */
  slipOdds: number;
  stretch: boolean;
  steps: number;
  captured: Map<number, string>;
}

/** Marsaglia's xorshift. */
class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  below(count: number): number {
    let { state } = this;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.state = state;
    return (state >>> 2) % count;
  }
}

export class Subjects {
  private readonly pools = new Map<number, Pool>();
  private readonly fillers: number[];
  private readonly groups: Map<number, Capture>;
  private steps = 0;

  /** `extra` are characters to mix in besides the usual ones. */
  constructor(
    private readonly root: Node,
    private readonly alphabet: CharSet,
    extra: readonly number[] = [],
  ) {
    const ends = alphabet.rangeCount > MOST_EDGES ? [] : alphabet.ranges().flat();
    const fillers = [...EVERYDAY, ...TROUBLESOME, ...extra].filter((point) => alphabet.has(point));
    this.fillers = fillers.length > 3 ? fillers : [...fillers, ...ends];
    this.groups = new Map(nodesOfType(root, 'capture').map((group) => [group.index, group]));
  }

  draw(count: number, seed: number): string[] {
    const random = new Random(seed);
    const drawn: string[] = [];
    while (drawn.length < count && this.steps <= MOST_STEPS_IN_ALL) drawn.push(this.drawOne(random));
    return drawn;
  }

  private drawOne(random: Random): string {
    const slipOdds = pick(SLIP_ODDS, random);
    const draft: Draft = { random, text: '', slipOdds, stretch: oneIn(8, random), steps: 0, captured: new Map() };
    if (oneIn(3, random)) this.noise(draft);
    this.emit(this.root, draft, 0);
    if (oneIn(3, random)) this.noise(draft);
    if (oneIn(8, random) && draft.text.length < USUAL_LENGTH) this.emit(this.root, draft, 0);
    this.steps += draft.steps;
    return oneIn(4, random) ? this.mutate(draft.text, random) : draft.text;
  }

  private emit(node: Node, draft: Draft, calls: number): void {
    if (draft.text.length > LONGEST || draft.steps++ > MOST_STEPS) return;
    const { random } = draft;
    switch (node.type) {
      case 'chars':
        this.character(node.set, draft);
        break;
      case 'sequence':
        for (const item of node.items) this.emit(item, draft, calls);
        break;
      case 'alternation':
        this.emit(pick(node.branches, random), draft, calls);
        break;
      case 'conditional':
        this.emit(pick([node.yes, node.no], random), draft, calls);
        break;
      case 'repeat':
        for (
          let left = rounds(node, draft);
          left > 0 && draft.steps <= MOST_STEPS && draft.text.length <= LONGEST;
          left--
        ) {
          this.emit(node.body, draft, calls);
        }
        break;
      case 'capture': {
        const start = draft.text.length;
        this.emit(node.body, draft, calls);
        draft.captured.set(node.index, draft.text.slice(start));
        break;
      }
      case 'atomic':
        this.emit(node.body, draft, calls);
        break;
      case 'look':
      case 'absence':
        if (node.type === 'look' && !node.negated ? !oneIn(4, random) : oneIn(3, random))
          this.emit(node.body, draft, calls);
        else if (oneIn(3, random)) this.noise(draft);
        break;
      case 'backreference':
        if (!slips(draft)) draft.text += draft.captured.get(pick(node.groups, random)) ?? '';
        break;
      case 'call':
        if (calls < 3) this.emit(this.groups.get(node.group) ?? this.root, draft, calls + 1);
        break;
      case 'line':
        if (oneIn(3, random)) this.character(node.terminators, draft);
        break;
      default:
        if (node.type === 'opaque' || oneIn(5, random)) this.noise(draft);
    }
  }

  private character(set: CharSet, draft: Draft): void {
    const { inside, outside } = this.poolOf(set);
    const pool = slips(draft) ? outside : inside;
    if (pool.length > 0) draft.text += String.fromCodePoint(pick(pool, draft.random));
  }

  private poolOf(set: CharSet): Pool {
    let pool = this.pools.get(set.id);
    if (!pool) {
      const ranges = set.ranges();
      const stride = Math.ceil(ranges.length / MOST_EDGES);
      const edges = ranges
        .filter((_, index) => index < 6 || index % stride === 0)
        .flatMap(([a, b]) => [a - 1, a, b, b + 1]);
      const points = [...edges.filter((point) => this.alphabet.has(point)), ...this.fillers];
      // A set of UTF-16 units matches astral characters by halves.
      const holds = (point: number): boolean => set.has(point) || (point > 0xffff && set.has(SURROGATES.edges[0]));
      pool = { inside: points.filter(holds), outside: points.filter((point) => !holds(point)) };
      this.pools.set(set.id, pool);
    }
    return pool;
  }

  private noise(draft: Draft): void {
    if (this.fillers.length === 0) return;
    do draft.text += String.fromCodePoint(pick(this.fillers, draft.random));
    while (oneIn(3, draft.random));
  }

  private mutate(text: string, random: Random): string {
    const characters = [...text];
    const at = random.below(characters.length + 1);
    const here = characters[at] ?? '';
    const filler = this.fillers.length > 0 ? String.fromCodePoint(pick(this.fillers, random)) : '';
    const otherCase = here === here.toLowerCase() ? here.toUpperCase() : here.toLowerCase();
    const replacement = pick(['', filler, filler + here, here + here, otherCase], random);
    const allowed = codePointsOf(replacement).every((point) => this.alphabet.has(point));
    return allowed ? characters.toSpliced(at, 1, replacement).join('') : text;
  }
}

/** Shorter first, then plainer. */
export function* shrunk(input: string, alphabet: CharSet): Generator<string> {
  const points = codePointsOf(input);
  for (let size = points.length; size >= 1; size = size > 4 ? size >> 1 : size - 1) {
    for (let start = 0; start + size <= points.length; start += size > 4 ? size : 1)
      yield String.fromCodePoint(...points.toSpliced(start, size));
  }
  const plain = EVERYDAY.filter((point) => alphabet.has(point));
  for (const [index, point] of points.entries()) {
    if (point < 0x20 || point > 0x7e)
      for (const other of plain) yield String.fromCodePoint(...points.with(index, other));
  }
}

function rounds({ min, max }: Repeat, draft: Draft): number {
  const { random } = draft;
  if (slips(draft)) return max === Infinity || max > USUAL_LENGTH || oneIn(2, random) ? Math.max(0, min - 1) : max + 1;
  if (draft.text.length > USUAL_LENGTH) return min === 0 && oneIn(2, random) ? Math.min(1, max) : min;
  if (draft.stretch && max < LONGEST) return max + (oneIn(3, random) ? 1 : 0);
  return Math.min(max, min + random.below(min === 0 ? 4 : 3));
}

function slips({ slipOdds, random }: Draft): boolean {
  return slipOdds > 0 && oneIn(slipOdds, random);
}

function oneIn(odds: number, random: Random): boolean {
  return random.below(odds) === 0;
}

function pick<Item>(items: readonly Item[], random: Random): Item {
  return items[random.below(items.length)];
}
