import { lazily } from '../../pattern/memo.js';
import { holdsGroup, itemsOf } from '../../pattern/walk.js';
import { alternationAt, sequenceAt } from '../../syntax/nodes.js';
import type { GroupRow, Opening } from '../../syntax/perl/flavour.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';

export const WORD = String.raw`(?![\u{10000}-\u{10FFFF}])[\p{L}\p{Mn}\p{Nd}\p{Pc}\u200C\u200D]`;
/** A number, or a name. V8 takes a millisecond to read a RegExp that holds it, so those are made lazily. */
export const LABEL = String.raw`\d+|(?!\d)(?:${WORD})+`;

const isNumber = (label: string): boolean => /^\d/.test(label);

/** One reading's groups. `known` has the index of each number and name, from an earlier reading. */
export class Groups {
  /** There is a name, or a reference, that a first reading cannot settle. */
  needsSecondReading = false;
  private plain = 0;
  private readonly labels = new Set<string>();
  private conditionAt = -1;
  private followsLookCondition = false;

  constructor(private readonly known?: ReadonlyMap<string, number>) {}

  /** Each name gets the first free number after those of the plain groups. An index is a number's rank. */
  indexes(): Map<string, number> {
    const labels = [...this.labels];
    const numbers = new Map(labels.filter(isNumber).map((label) => [label, Number(label)]));
    let next = this.plain + 1;
    for (const name of labels.filter((label) => !isNumber(label))) {
      while (numbers.has(String(next))) next++;
      numbers.set(String(next), next).set(name, next);
    }
    const ranks = new Map([...new Set(numbers.values())].sort((a, b) => a - b).map((number, at) => [number, at + 1]));
    return new Map([...numbers].map(([label, number]) => [label, ranks.get(number) as number]));
  }

  find(label: string): number | undefined {
    this.needsSecondReading = true;
    return this.known ? this.known.get(isNumber(label) ? String(Number(label)) : label) : 1;
  }

  require(scanner: Scanner, start: number, label: string): number[] {
    if (/^0+$/.test(label)) scanner.unmodelled('a reference to the whole match', start);
    const index = /^0+$/.test(label) ? 0 : this.find(label);
    return [index ?? scanner.fail(`the pattern has no group ${isNumber(label) ? label : `named '${label}'`}`, start)];
  }

  readPlain(scanner: Scanner, start: number): Opening {
    if (start === this.conditionAt) return { kind: 'body', wrap: row.lookahead };
    if (scanner.has('n')) return { kind: 'body' };
    if (this.followsLookCondition)
      scanner.caveat('after a condition such as (?(?=a), .NET lets the next plain group capture nothing', start);
    this.followsLookCondition = false;
    this.labels.add(String(++this.plain));
    return this.capture(scanner, this.plain);
  }

  readNamed(scanner: Scanner, start: number, label?: string, popped?: string): Opening {
    if (start === this.conditionAt) scanner.fail('a condition cannot be a named group', start);
    if (label?.startsWith('0') && (!Number(label) || !this.find(label)))
      scanner.fail('the number of a group cannot begin with 0', start);
    if (popped) this.require(scanner, start, popped);
    const balancing = popped ? row.opaqueGroup('a balancing group') : undefined;
    if (!label) return balancing ?? scanner.fail('the group has no name', start);
    if (!label.startsWith('0')) this.labels.add(label);
    const index = this.find(label) as number;
    if (isNumber(label) && this.known && index !== Number(label))
      scanner.unmodelled('a gap in the numbers of groups', start);
    const capture = this.capture(scanner, index, isNumber(label) ? undefined : label);
    return balancing ?? capture;
  }

  /** After `(?`. The scanner stays before a condition that is no group's label, which is then the first item. */
  readCondition(scanner: Scanner, start: number): Opening {
    const label = scanner.attempt(() => {
      const found = scanner.eatMatch(labelInParentheses())?.[1];
      return found && (isNumber(found) || this.find(found)) ? found : undefined;
    });
    if (label) return row.conditional(scanner, this.require(scanner, start, label));
    if (scanner.seesMatch(/\((?:\d|\?#)/y)) scanner.fail('the condition is no group, and no pattern', start);
    const at = scanner.at;
    this.conditionAt = at;
    this.followsLookCondition ||= scanner.sees('(?');
    return {
      kind: 'body',
      wrap(body, span, [first, no = sequenceAt([], span), ...more]) {
        if (more.length > 0) scanner.fail('a conditional has at most two branches', ...span);
        const [test] = itemsOf(first);
        // .NET rejects flags in the branches themselves, though not in a group inside them.
        const isOdd = FLAGS_INSIDE.test(scanner.textFrom(at)) || (test && holdsGroup(test));
        if (isOdd || test?.type !== 'look' || test.span?.[0] !== at)
          return sequenceAt([{ type: 'opaque', construct: 'a condition of this form', span }, body], span);
        return alternationAt([first, sequenceAt([{ ...test, negated: !test.negated }, no], span)], span);
      },
    };
  }

  private capture(scanner: Scanner, index: number, name?: string): Opening {
    scanner.groupCount = Math.max(scanner.groupCount, index);
    return { kind: 'body', wrap: (body, span) => ({ type: 'capture', body, index, ...(name && { name }), span }) };
  }
}

const labelInParentheses = lazily(() => new RegExp(String.raw`\((${LABEL})\)`, 'uy'));
const FLAGS_INSIDE = /\(\?[imnsx+-]+[:)]/i;
const namedOpener = lazily(
  () => new RegExp(String.raw`\?(?:<(${LABEL})?(?:-(${LABEL}))?>|'(${LABEL})?(?:-(${LABEL}))?')`, 'uy'),
);

export function groupRows(groups: Groups): GroupRow[] {
  return [
    [/(?!\?)/y, (scanner, start) => groups.readPlain(scanner, start)],
    row.lookarounds(),
    row.ATOMIC_GROUP,
    [namedOpener(), (scanner, start, [, a, b, c, d]) => groups.readNamed(scanner, start, a ?? c, b ?? d)],
    [/\?(?=\()/y, (scanner, start) => groups.readCondition(scanner, start)],
    [
      /\?(?!\))([imnsx+-]*)([:)])/iy,
      (scanner, _start, [, letters, end]) => {
        for (const [, sign, run] of letters.toLowerCase().matchAll(/([+-]?)(\w+)/g))
          scanner.setFlags(run, sign === '-' ? run : '');
        return { kind: end === ')' ? 'flags' : 'body' };
      },
    ],
    row.refused(/\?P[<=]/y, '.NET writes a named group as (?<name>…), and a reference to it as \\k<name>'),
    row.refused(/\?#/y, 'this comment is never closed'),
    row.refused(/\?.?/suy, '.NET has no such group, name or flag; its flags are i, m, n, s and x'),
  ];
}
