// The names and numbers of groups, and the ways to refer to them.
import { reject, type Source } from './source.js';
import { property } from './tables.js';
import type { Reference } from './tree.js';

const MOST_GROUPS = 32767;

const startsWithDigit = (name: string): boolean => property('digit')?.has(name.codePointAt(0) ?? 0) ?? false;

export class GroupTable {
  /** Of the groups opened so far, plain or named. */
  count = 0;
  readonly names = new Map<string, number[]>();

  open(name?: string): number {
    if (++this.count > MOST_GROUPS) reject('too many capture groups are specified');
    if (name !== undefined) this.names.set(name, [...(this.names.get(name) ?? []), this.count]);
    return this.count;
  }

  /** `<name>` or `'name'`, as it defines a group. */
  readName(source: Source): string {
    const name = readDelimited(source);
    return name.startsWith('-') || startsWithDigit(name) ? reject(`invalid group name <${name}>`) : name;
  }

  /** What follows `\k`: a name or a number, perhaps with a level of recursion. */
  readReference(source: Source): Reference & { level?: string } {
    const text = readDelimited(source);
    const [, target, level] = /^(.[^+-]*)([+-]\d+)?$/su.exec(text) ?? reject(`invalid group name <${text}>`);
    if (target.startsWith('-') || startsWithDigit(target))
      return { groups: [this.number(target)], byName: false, level };
    return { groups: this.names.get(target) ?? reject(`undefined name <${target}> reference`), byName: true, level };
  }

  /** What follows `\g`. */
  readCall(source: Source): number | string {
    if (source.eat(/<0>|'0'/y)) return 0;
    const text = readDelimited(source);
    const [, sign, rest] = /^([0+]?)(.*)$/s.exec(text) as RegExpExecArray;
    if (rest === '') reject('group name is empty');
    if (!rest.startsWith('-') && !startsWithDigit(rest)) return sign === '+' ? this.count + 1 : rest;
    return this.number(rest) + (sign === '+' && !rest.startsWith('-') ? this.count : 0);
  }

  /** What follows `(?(`, up to and with its `)`. */
  readCondition(source: Source): Reference {
    const digits = source.eat(/\d+/y)?.[0];
    if (!digits && !source.peek(/[<']/y)) reject('invalid backref number/name');
    const { groups, byName } = digits ? { groups: [this.number(digits)], byName: false } : this.readReference(source);
    if (!source.skip(')')) reject('undefined group option');
    return { groups: groups.slice(0, 1), byName: byName || !digits };
  }

  private number(text: string): number {
    if (!/^-?\d+$/.test(text) || Number(text) === 0) reject(`invalid group name <${text}>`);
    const number = Number(text) < 0 ? this.count + 1 + Number(text) : Number(text);
    return number > 0 ? number : reject('invalid backref number/name');
  }
}

function readDelimited(source: Source): string {
  const [, angled, quoted] = source.eat(/<([^>][^>)]*)>|'([^'][^')]*)'/y) ?? reject('invalid group name');
  return angled ?? quoted;
}
