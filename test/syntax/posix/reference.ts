// Leftmost-longest matching by brute force: every parse is listed, and POSIX's rules pick one.
import { defineAssertion } from '../../../src/pattern/assertions.js';
import { codePointsOf } from '../../../src/pattern/char-set.js';
import type { Span } from '../../../src/pattern/finding.js';
import type { Node, Pattern, Repeat } from '../../../src/pattern/tree.js';
import { nodesOfType } from '../../../src/pattern/walk.js';

interface Parse {
  node: Node;
  start: number;
  end: number;
  /** Which branch of an alternation. */
  choice?: number;
  parts: Parse[];
}

export interface Expected {
  /** In code points. */
  span: Span;
  /** Present when a backtracking engine's first choice gives the same groups as POSIX's rules. */
  groups?: (Span | null)[];
}

const MOST_PARSES = 20_000;

export class TooManyParses extends Error {}

/** Lists parses in the order in which a backtracking engine finds them. */
class Enumerator {
  private listed = 0;

  constructor(private readonly text: readonly number[]) {}

  parses(node: Node, start: number): Parse[] {
    const found = this.list(node, start);
    this.listed += found.length;
    if (this.listed > MOST_PARSES) throw new TooManyParses();
    return found;
  }

  private list(node: Node, start: number): Parse[] {
    const made = (parts: Parse[], choice?: number): Parse => ({
      node,
      start,
      end: parts.at(-1)?.end ?? start,
      parts,
      choice,
    });
    const emptyIf = (holds: boolean): Parse[] => (holds ? [made([])] : []);
    switch (node.type) {
      case 'chars':
        return start < this.text.length && node.set.has(this.text[start]) ? [{ ...made([]), end: start + 1 }] : [];
      case 'capture':
        return this.parses(node.body, start).map((body) => made([body]));
      case 'alternation':
        return node.branches.flatMap((branch, i) => this.parses(branch, start).map((body) => made([body], i)));
      case 'sequence': {
        let rows: Parse[][] = [[]];
        for (const item of node.items) {
          rows = rows.flatMap((row) => this.parses(item, row.at(-1)?.end ?? start).map((next) => [...row, next]));
        }
        return rows.map((row) => made(row));
      }
      case 'repeat':
        return this.rounds(node, start, 0).map((row) => made(row));
      case 'backreference':
        // Any text will do here; `groupsOf` drops the parses in which it is not the group's.
        return Array.from({ length: this.text.length - start + 1 }, (_, i) => ({ ...made([]), end: start + i }));
      case 'anchor':
        return emptyIf(start === (node.kind === 'textStart' ? 0 : this.text.length));
      case 'line':
      case 'boundary':
        return emptyIf(this.parses(defineAssertion(node), start).length > 0);
      case 'look': {
        const starts = node.behind ? [start, start - 1].filter((from) => from >= 0) : [start];
        const bodies = starts.flatMap((from) => this.parses(node.body, from));
        return emptyIf(bodies.some(({ end }) => !node.behind || end === start) !== node.negated);
      }
      default:
        throw new Error(`the reference does not run ${node.type}`);
    }
  }

  /** A round may match nothing only if it is required, or the only one. */
  private rounds(node: Repeat, at: number, done: number): Parse[][] {
    const stop = done >= node.min ? [[]] : [];
    if (done >= node.max) return stop;
    const more = this.parses(node.body, at).flatMap((round) => {
      if (round.end === at && done >= node.min) return done === 0 ? [[round]] : [];
      return this.rounds(node, round.end, done + 1).map((rest) => [round, ...rest]);
    });
    return [...more, ...stop];
  }
}

/** Positive when POSIX prefers `a`: each part from left to right is as long as it can be. */
function prefer(a: Parse, b: Parse): number {
  if (a.end !== b.end) return a.end - b.end;
  if (a.choice !== b.choice) return (b.choice ?? 0) - (a.choice ?? 0);
  for (let i = 0; i < Math.min(a.parts.length, b.parts.length); i++) {
    const order = prefer(a.parts[i], b.parts[i]);
    if (order !== 0) return order;
  }
  return a.parts.length - b.parts.length;
}

/** `undefined` when a backreference does not hold. */
function groupsOf(parse: Parse, { groupCount, rules }: Pattern, text: number[]): (Span | null)[] | undefined {
  const groups = new Array<Span | null>(groupCount).fill(null);
  let consistent = true;
  const record = ({ node, start, end, parts }: Parse): void => {
    if (node.type === 'backreference') {
      const group = groups[node.groups[0] - 1];
      if (!group || String(text.slice(...group)) !== String(text.slice(start, end))) consistent = false;
    }
    if (node.type === 'capture') groups[node.index - 1] = [start, end];
    for (const part of parts) {
      if (node.type === 'repeat' && rules.resetsCaptures) {
        for (const inner of nodesOfType(node.body, 'capture')) groups[inner.index - 1] = null;
      }
      record(part);
    }
  };
  record(parse);
  return consistent ? groups : undefined;
}

export function expectedMatch(pattern: Pattern, subject: string): Expected | undefined {
  const text = codePointsOf(subject);
  const enumerator = new Enumerator(text);
  for (let start = 0; start <= text.length; start++) {
    const parses = enumerator.parses(pattern.root, start).filter((parse) => groupsOf(parse, pattern, text));
    if (parses.length === 0) continue;
    const best = parses.reduce((a, b) => (prefer(b, a) > 0 ? b : a));
    const groups = groupsOf(best, pattern, text);
    const agreed = parses[0].end === best.end && String(groupsOf(parses[0], pattern, text)) === String(groups);
    return { span: [start, best.end], groups: agreed ? groups : undefined };
  }
  return undefined;
}
