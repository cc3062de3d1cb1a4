// What Onigmo does between reading and compiling: it numbers the groups, folds text, and refuses references,
// recursions and lookbehinds that it cannot run.

import { foldCodes, foldText } from './fold.js';
import type { Parsed } from './parse.js';
import { reject } from './source.js';
import { childrenOf, type Group, holds, type Look, mapChildren, type Part, visit } from './tree.js';
import { joinRounds, makePossessive } from './tune.js';

const NUMBERED = 'numbered backref/call is not allowed. (use name)';
const BAD_LOOKBEHIND = 'invalid pattern in look-behind';

export class Pattern {
  readonly root: Group;
  /** By number; 0 is `root`. */
  readonly groups: Group[] = [];
  readonly names = new Map<string, number[]>();
  readonly called = new Set<number>();
  /** By a backreference. */
  readonly referred = new Set<number>();
  private readonly nullable = new Map<Part, boolean>();

  constructor(
    { root, groups }: Parsed,
    /** It is compiled for ASCII text. */
    readonly ascii: boolean,
  ) {
    const named = [...groups.names.values()].flat().sort((a, b) => a - b);
    const numbers = new Map(named.map((number, index) => [number, index + 1]));
    for (const [name, old] of groups.names)
      this.names.set(
        name,
        old.map((number) => numbers.get(number) as number),
      );
    const count = named.length || groups.count;

    const settle = (part: Part, behind = false): Part => {
      if (part.kind === 'text' && part.case === 'ignoring') {
        return ascii || behind ? { kind: 'text', codes: foldCodes(part.codes), case: 'folded' } : foldText(part.codes);
      }
      if (part.kind === 'call') return { kind: 'call', target: this.callTarget(part.target, count) };
      const settled = mapChildren(part, (child) => settle(child, behind || (part.kind === 'look' && part.behind)));
      if ('groups' in settled) {
        if (named.length > 0 && !settled.byName) reject(NUMBERED);
        if (settled.groups.some((number) => number > groups.count)) reject('invalid backref number/name');
        if (settled.kind === 'conditional' && childrenOf(settled.body).length > 2) reject('invalid condition pattern');
        return named.length > 0 ? { ...settled, groups: settled.groups.map((old) => numbers.get(old) ?? 0) } : settled;
      }
      if (settled.kind === 'repeat') return joinRounds(settled);
      if (settled.kind !== 'group') return settled;
      if (named.length > 0 && settled.name === undefined) return settled.body;
      return { ...settled, number: numbers.get(settled.number) ?? settled.number };
    };
    const tune = (part: Part): Part => {
      const tuned = mapChildren(part, tune);
      if (tuned.kind !== 'sequence') return tuned;
      return { ...tuned, parts: tuned.parts.map((each, i) => makePossessive(each, tuned.parts[i + 1], this.called)) };
    };
    this.root = { kind: 'group', number: 0, body: tune(settle(root)) };
    visit(this.root, (part) => {
      if (part.kind === 'group') this.groups[part.number] = part;
      if (part.kind === 'backreference') for (const number of part.groups) this.referred.add(number);
    });
    for (const number of this.called) this.checkRecursion(this.groups[number]);
    visit(this.root, (part) => part.kind === 'look' && part.behind && this.checkLookbehind(part));
  }

  /** Whether Onigmo reckons that `part` may match nothing. */
  canBeEmpty(part: Part): boolean {
    let result = this.nullable.get(part);
    if (result === undefined) {
      this.nullable.set(part, true);
      result = this.findIfEmpty(part);
      this.nullable.set(part, result);
    }
    return result;
  }

  /** The length in characters, if it is fixed. */
  lengthOf(part: Part, entered: readonly Part[] = []): number | undefined {
    if (part.kind === 'text') return part.codes.length;
    if (part.kind === 'set') return 1;
    if (part.kind === 'anchor' || part.kind === 'look' || part.kind === 'absent') return 0;
    if (part.kind === 'backreference' || entered.includes(part)) return undefined;
    const path = part.kind === 'call' ? [...entered, part] : entered;
    const lengths = this.inside(part).map((child) => this.lengthOf(child, path));
    if (!lengths.every((length) => length !== undefined)) return undefined;
    if (part.kind === 'repeat') return part.min === part.max ? lengths[0] * part.min : undefined;
    if (part.kind === 'choice') return lengths.every((length) => length === lengths[0]) ? lengths[0] : undefined;
    return lengths.reduce((sum, length) => sum + length, 0);
  }

  /** Only the alternatives at the top of a lookbehind may differ in length; each is then a lookbehind of its own. */
  branchesOf({ body }: Look): readonly Part[] {
    return body.kind === 'choice' && this.lengthOf(body) === undefined ? body.parts : [body];
  }

  /** Whether running `part` can come to something that passes the test. Calls are followed. */
  reaches(part: Part, test: (inner: Part) => boolean, seen = new Set<Part>()): boolean {
    if (seen.has(part)) return false;
    seen.add(part);
    return test(part) || this.inside(part).some((child) => this.reaches(child, test, seen));
  }

  isRecursive(group: Group): boolean {
    return this.called.has(group.number) && this.reaches(group.body, (part) => part === group);
  }

  inside(part: Part): readonly Part[] {
    return part.kind === 'call' ? [this.groups[part.target as number]] : childrenOf(part);
  }

  private findIfEmpty(part: Part): boolean {
    if (part.kind === 'text') return part.codes.length === 0;
    if (part.kind === 'set') return false;
    if (part.kind === 'look' || part.kind === 'absent' || (part.kind === 'repeat' && part.min === 0)) return true;
    if (part.kind === 'choice') return part.parts.some((branch) => this.canBeEmpty(branch));
    if (part.kind === 'backreference') return part.groups.some((number) => this.canBeEmpty(this.groups[number]));
    return this.inside(part).every((child) => this.canBeEmpty(child));
  }

  private callTarget(target: number | string, count: number): number {
    const [number, another] =
      typeof target === 'number'
        ? [target]
        : (this.names.get(target) ?? reject(`undefined name <${target}> reference`));
    if (another) reject(`multiplex definition name <${target}> call`);
    if (typeof target === 'number' && target > 0 && this.names.size > 0) reject(NUMBERED);
    if (number > count) reject(`undefined group <${target}> reference`);
    this.called.add(number);
    return number;
  }

  /** A group may neither call itself before it has consumed anything, nor on every path. */
  private checkRecursion(group: Group): void {
    const entered = new Set<Part>();
    const alwaysRecurs = (part: Part, atStart: boolean): boolean => {
      if (part === group) return atStart ? reject('never ending recursion') : true;
      if (entered.has(part)) return false;
      entered.add(part);
      let start = atStart;
      const results = this.inside(part).map((child) => {
        const recurs = alwaysRecurs(child, start);
        if (part.kind === 'sequence') start &&= this.canBeEmpty(child);
        return recurs;
      });
      entered.delete(part);
      if (part.kind === 'repeat' && part.min === 0) return false;
      return part.kind === 'choice' ? results.every(Boolean) : results.some(Boolean);
    };
    if (this.isRecursive(group) && alwaysRecurs(group.body, true)) reject('never ending recursion');
  }

  private checkLookbehind(look: Look): void {
    const isBarred = (part: Part): boolean => {
      if (part.kind === 'anchor') return part.letter === 'z' || part.letter === 'Z';
      if (part.kind === 'look') return !part.behind;
      if (part.kind === 'group') return look.negated;
      return ['backreference', 'atomic', 'absent', 'conditional'].includes(part.kind);
    };
    if (holds(look.body, isBarred)) reject(BAD_LOOKBEHIND);
    if (this.branchesOf(look).some((branch) => this.lengthOf(branch) === undefined)) reject(BAD_LOOKBEHIND);
  }
}
