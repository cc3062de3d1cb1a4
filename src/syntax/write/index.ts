// One writer for all dialects. It offers a few writings of a tree, the most readable first; whoever
// calls it reads them back and keeps the first that means the same.

import { isAssertion } from '../../pattern/assertions.js';
import { ASTRAL, CharSet } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import type { Target } from '../dialect.js';
import { membersOf } from '../dialect.js';
import type { Options } from '../spellings.js';
import { spellAssertion } from './assertions.js';
import { weight } from './characters.js';
import { PLAIN, readingsOf, soleNode, type WriteTarget } from './context.js';
import { type Numbered, numberGroups } from './groups.js';
import { isFolded, Printer, Unwritable } from './printer.js';

export type { WriteTarget } from './context.js';

export interface Writing extends PatternText, Omit<Numbered, 'text'> {}

export interface Writings {
  writings: Writing[];
  /** When there are none: a node that the target cannot write. */
  unwritable?: Node;
}

export function writeTarget(dialect: Target, alphabet: CharSet, source?: string): WriteTarget {
  return {
    syntax: dialect.syntax,
    readers: membersOf(dialect),
    alphabet: alphabet.minus(splitCharacters(dialect)),
    source,
  };
}

/** Where JavaScript cannot be given the flag `u`, no class can hold these, and only a proof tells whether that shows. */
export function splitCharacters(target: Target): CharSet {
  const splits = ({ host, read }: Target): boolean =>
    host?.flagsOn !== undefined && read('a', '').rules.unit === 'codeUnit';
  return membersOf(target).some(splits) ? ASTRAL : CharSet.empty;
}

/** `thorough` also tries the dialect's variants where the plain writing looked fine, and ERE's flags. */
export function writeTree(root: Node, target: WriteTarget, thorough = false): Writings {
  const { syntax } = target;
  const choices = optionChoices(root, target, thorough);
  const mayIgnoreCase = choices.some((options) => options.ignoreCase);
  const found: { writing: Writing; cost: number }[] = [];
  let unwritable: Node | undefined;
  let settled = false;
  for (const variant of ['', ...syntax.variants]) {
    for (const choice of choices) {
      const options = { ...choice, variant };
      const printer = new Printer({ ...target, options }, mayIgnoreCase);
      const numbered = printAndNumber(printer, root, target);
      if ('type' in numbered) {
        unwritable = numbered;
        continue;
      }
      const { text, numbers, names } = numbered;
      const written = syntax.withOptions(text, options);
      // The author's own choice of ignoring case wins unless it is a good deal longer, or has to be undone.
      const isOwnChoice = options.ignoreCase === mayIgnoreCase && !text.includes('(?-i:');
      const cost = weight(written.pattern) + (isOwnChoice ? 0 : 8);
      found.push({ writing: { ...written, numbers, names }, cost });
      settled ||= !printer.clumsy && options.ignoreCase === mayIgnoreCase;
      if (settled && !thorough) break;
    }
    if (settled && !thorough) break;
  }
  const writings = found.sort((a, b) => a.cost - b.cost).map(({ writing }) => writing);
  return writings.length > 0 ? { writings } : { writings, unwritable };
}

function printAndNumber(printer: Printer, root: Node, { syntax }: WriteTarget): Numbered | Node {
  try {
    printer.print(root, 'branch');
    return numberGroups(printer.tokens, syntax);
  } catch (error) {
    if (error instanceof Unwritable) return error.node;
    throw error;
  }
}

/** The options worth trying, the likeliest first. */
function optionChoices(root: Node, target: WriteTarget, thorough: boolean): Options[] {
  const nodes = allNodes(root);
  const { alphabet, syntax } = target;
  const dots = nodes.flatMap((node) => (node.type === 'chars' && node.spelling?.form === 'dot' ? [node.set] : []));
  const dotAll = alphabet.has(0x0a) && dots.length > 0 && dots.every((set) => set.has(0x0a));
  const hasCaseFlag = !syntax.avoidsFlags || (thorough && target.mayUseFlags);
  const folds = nodes.some((node) =>
    node.type === 'chars' ? hasCaseFlag && isFolded(node, alphabet) : node.type === 'backreference' && node.caseless,
  );
  const multiline =
    (thorough || !syntax.avoidsFlags) &&
    nodes.some((node) => node.type === 'line' && isPlain(node, target, true) && !isPlain(node, target, false));
  const cases = folds && syntax.fixed?.ignoreCase === undefined ? [true, false] : [false];
  return cases.map((ignoreCase) => ({ ignoreCase, dotAll, multiline, variant: '', ...syntax.fixed }));
}

function isPlain(node: Node, target: WriteTarget, multiline: boolean): boolean {
  const isPlainUnder = (variant: string): boolean =>
    isAssertion(node) && spellAssertion(node, { ...target, options: { ...PLAIN, multiline, variant } })?.length === 1;
  return ['', ...target.syntax.variants].some(isPlainUnder);
}

/** Whether the target has an anchor or boundary of its own for `node`. */
export function hasAssertion(node: Node, target: WriteTarget): boolean {
  const choices = target.syntax.avoidsFlags ? [PLAIN] : [PLAIN, { ...PLAIN, multiline: true }];
  return isAssertion(node) && choices.some((options) => spellAssertion(node, { ...target, options }) !== undefined);
}

/** What `text` is in the target, with every line a line of its own. */
export function meaningOf(text: string, target: WriteTarget): Node | undefined {
  if (!target.syntax.assertions.includes(text)) return undefined;
  const root = readingsOf(text, { ...target, options: { ...PLAIN, multiline: true } })?.[0].root;
  return root && soleNode(root);
}
