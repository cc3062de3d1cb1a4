// A model's answers from an offset, and for all matches. The automata predict only a search from the start of the text, so
// the offset is put in the tree: from offset 2, `a` is `(?<=..)a`.

import { isSearchStart } from '../../src/compare/calls.js';
import type { Match, Outcome, Run } from '../../src/engines/engine.js';
import { unknown } from '../../src/engines/runs.js';
import type { Calls } from '../../src/engines/stepping.js';
import { ANY, behind, repeat, sequence, TEXT_START } from '../../src/pattern/build.js';
import type { Node, Pattern } from '../../src/pattern/tree.js';
import { contains, rewrite } from '../../src/pattern/walk.js';

export type Search = (pattern: Pattern, subject: string) => Run<Outcome>;

/** With `mustConsume`, only a match at the offset that is not empty counts. */
export function fromOffset(pattern: Pattern, subject: string, offset: number, mustConsume = false): Pattern {
  const before = [...subject.slice(0, offset)].length;
  const past = (count: number): Node => repeat(ANY, count, count);
  const here = behind(sequence([TEXT_START, past(before)]));
  const root = rewrite(pattern.root, (node) => (isSearchStart(node) ? here : node));
  return {
    ...pattern,
    root: sequence(mustConsume ? [here, root, behind(past(before + 1))] : [behind(past(before)), root]),
  };
}

export function allMatches(pattern: Pattern, subject: string, calls: Calls, search: Search): Run<Match> {
  const answers: Match[] = [];
  for (let offset = 0, mustConsume = false; offset <= subject.length; ) {
    const run = search(fromOffset(pattern, subject, offset, mustConsume), subject);
    if (run.status !== 'ok') return run;
    const [found] = run.answers;
    if (!found.matched && !mustConsume) break;
    if (found.matched && (calls.emptyAfterMatch || found.span[1] !== answers.at(-1)?.span[1])) answers.push(found);
    const isEmpty: boolean = !found.matched || found.span[0] === found.span[1];
    mustConsume = isEmpty && found.matched && Boolean(calls.retries);
    if (found.matched) offset = found.span[1];
    if (!isEmpty) continue;
    const next = subject.codePointAt(offset) ?? 0;
    const isInside = next > { character: Infinity, codeUnit: 0xffff, byte: 0x7f }[calls.unit];
    if (isInside || contains(pattern.root, (node) => isSearchStart(node) || node.type === 'keep'))
      return unknown('its model cannot step past this empty match');
    if (!mustConsume) offset += next > 0xffff ? 2 : 1;
  }
  return { status: 'ok', answers };
}
