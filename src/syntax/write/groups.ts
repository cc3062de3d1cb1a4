// Groups get their numbers last, because ERE has to capture wherever it needs parentheses.
import type { Backreference, Call, Capture, Conditional } from '../../pattern/tree.js';
import type { GroupNames, Syntax } from '../spellings.js';

/** `group` is the tree's number; a negative one belongs to a group that the writer added. */
export interface Opening {
  type: 'open';
  group: number;
  name?: string;
}

export type Token = string | Opening | Backreference | Call | Conditional;

export interface Numbered {
  text: string;
  /** The written number of each of the tree's groups. */
  numbers: Map<number, number>;
  /** The written name of each group that has one. */
  names: Map<number, string>;
}

export function opening({ index, name }: Capture): Opening {
  return { type: 'open', group: index, name };
}

/** Returns the token itself when it refers to a group that the target cannot name. */
export function numberGroups(tokens: readonly Token[], syntax: Syntax): Numbered | Backreference | Call | Conditional {
  const openings = tokens.filter((token) => typeof token !== 'string' && token.type === 'open');
  const names = syntax.names ? chooseNames(openings, referencedBy(tokens), syntax.names) : new Map<number, string>();
  const rank = ({ group }: Opening): number => Number(Boolean(syntax.names?.numberedLast) && names.has(group));
  const numbers = new Map(openings.toSorted((a, b) => rank(a) - rank(b)).map(({ group }, index) => [group, index + 1]));
  let text = '';
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') {
      text += token;
    } else if (token.type === 'open') {
      text += names.has(token.group) ? `(?${syntax.names?.opener}${names.get(token.group)}>` : '(';
    } else {
      const group = token.type === 'call' ? token.group : token.groups[0];
      const number = group === 0 ? 0 : numbers.get(group);
      const name = syntax.names?.referencesByNumber ? undefined : names.get(group);
      if (number === undefined || (syntax.allGroupsCapture && number > 9)) return token;
      const next = tokens[index + 1];
      if (token.type === 'call') text += `\\g<${name ?? number}>`;
      else if (token.type === 'conditional') text += name ? `(?(<${name}>)` : `(?(${number})`;
      else if (name) text += `\\k<${name}>`;
      else if (!syntax.allGroupsCapture && typeof next === 'string' && /^\d/.test(next)) text += `(?:\\${number})`;
      else text += `\\${number}`;
    }
  }
  return { text, numbers, names };
}

function referencedBy(tokens: readonly Token[]): Set<number> {
  const references = tokens.filter((token) => typeof token !== 'string' && token.type !== 'open');
  return new Set(references.flatMap((token) => (token.type === 'call' ? token.group : token.groups)));
}

/** Names are kept where the target allows them, and made valid and unique where it does not. */
function chooseNames(
  openings: readonly Opening[],
  referenced: ReadonlySet<number>,
  rules: GroupNames,
): Map<number, string> {
  const names = new Map<number, string>();
  const reserved = new Set(openings.flatMap(({ name }) => name ?? []));
  const taken = new Set<string>();
  const valid = (name: string): string =>
    rules.valid.test(name) ? name : (rules.repair?.(name) ?? `_${name.replace(/\W/gu, '_')}`);
  for (const [index, { group, name }] of openings.entries()) {
    if (name === undefined && !(rules.allOrNone && reserved.size > 0)) continue;
    const isKept = name !== undefined && !referenced.has(group) && rules.unreferenced?.test(name);
    const stem = name === undefined ? `g${index + 1}` : isKept ? name : valid(name);
    let chosen = stem;
    for (let copy = 2; taken.has(chosen) || (chosen !== name && reserved.has(chosen)); copy++)
      chosen = valid(`${stem}_${copy}`);
    taken.add(chosen);
    names.set(group, chosen);
  }
  return names;
}
