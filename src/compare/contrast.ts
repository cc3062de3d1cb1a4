// Puts into words how two dialects read one construct.

import type { Dialect } from '../dialects/registry.js';
import { ASCII, CharSet } from '../pattern/char-set.js';
import { constructOf, excerpt } from '../pattern/constructs.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { quoted } from '../pattern/visible.js';
import { childrenOf, nodesOfType } from '../pattern/walk.js';
import { classText } from './class-text.js';

interface Side {
  dialect: Dialect;
  pattern: Pattern;
  node?: Node;
}

const GOOD_EXAMPLES = CharSet.fromText('\n\r\vé٣²\u00a0\u017f\u212a\u200d😀');

/** A predicate for a sentence whose subject is the construct. */
export function contrast(from: Side & { node: Node }, to: Side, alphabet: CharSet, witness = ''): string {
  const [here, there] = [from.dialect.title, to.dialect.title];
  const nameOf = from.dialect.runOptions?.bytes ? byteName : characterName;
  const [a, b] = [from.node, to.node];
  const byExample = (first: CharSet, second: CharSet, verb: (example: string) => string): string => {
    const point = exampleOf(first.xor(second).intersect(alphabet), witness);
    const [yes, no] = first.has(point) ? [here, there] : [there, here];
    return `${verb(nameOf(point))} in ${yes}, but not in ${no}`;
  };
  if (a.type === 'chars' && b?.type === 'chars' && !(isBrief(a.set) && isBrief(b.set) && !a.spelling?.caseless)) {
    return byExample(a.set, b.set, (example) => `matches ${example}`);
  }
  if (a.type === 'boundary' && b?.type === 'boundary' && !a.word.equalsWithin(b.word, alphabet)) {
    return byExample(a.word, b.word, (example) => `counts ${example} as part of a word`);
  }
  if (a.type === 'line' && b?.type === 'line' && !a.terminators.equalsWithin(b.terminators, alphabet)) {
    return byExample(a.terminators, b.terminators, (example) => `lets ${example} end a line`);
  }
  const meaning = describe(a, from.pattern.source, nameOf);
  const operator = a.type === 'chars' || a.type === b?.type ? undefined : plainOperator(a, from.pattern, to.pattern);
  if (operator) return `is ${meaning} in ${here}, but ${there} reads ${operator} as the character itself`;
  const other = b && b.type !== 'sequence' ? describe(b, to.pattern.source, nameOf) : undefined;
  if (other === undefined || other === meaning) return `is ${meaning} in ${here}, but ${there} reads it another way`;
  return `is ${meaning} in ${here}, but ${other} in ${there}`;
}

/** The first operator of `node` itself that is an ordinary character in `other`, as `+` is in a BRE. */
function plainOperator(node: Node, { source }: Pattern, other: Pattern): string | undefined {
  const holds = ({ span }: Node, at: number): boolean => span !== undefined && span[0] <= at && at < span[1];
  const plain = nodesOfType(other.root, 'chars').find(({ set, span }) => {
    if (!span || span[1] - span[0] > 1 || set.only !== source.charCodeAt(span[0])) return false;
    return holds(node, span[0]) && !childrenOf(node).some((child) => holds(child, span[0]));
  });
  return plain && excerpt(plain, source);
}

function describe(node: Node, source: string, nameOf: (point: number) => string): string {
  switch (node.type) {
    case 'chars':
      if (node.set.only !== undefined) return `the character ${nameOf(node.set.only)}`;
      return isBrief(node.set) ? `one of ${classText(node.set)}` : constructOf(node, source).noun;
    case 'line':
      return `the ${node.edge} of any line${node.notAtEnd ? ' (none starts after a final newline)' : ''}`;
    case 'anchor':
      return {
        textStart: 'the start of the text',
        textEnd: 'the end of the text',
        finalNewline: `the end of the text, or just before a final ${node.terminators ? 'line end, CR included' : 'newline'},`,
        searchStart: 'the place where the search starts',
      }[node.kind];
    case 'boundary':
      return node.kind === 'start' || node.kind === 'end' ? `the ${node.kind} of a word` : 'a test for a word boundary';
    case 'repeat': {
      const times =
        node.min === node.max ? `${node.min}` : `${node.min} ${node.max === Infinity ? 'or more' : `to ${node.max}`}`;
      return `a ${node.lazy ? 'lazy ' : ''}repeat of ${node.body.type === 'repeat' ? 'a repeat, ' : ''}${times} times`;
    }
    default:
      return constructOf(node, source).noun;
  }
}

function isBrief(set: CharSet): boolean {
  return set.only !== undefined || (!set.isEmpty && set.rangeCount <= 4 && set.isSubsetOf(ASCII));
}

function exampleOf(set: CharSet, witness: string): number {
  const preferred = [CharSet.fromText(witness), CharSet.range(0x21, 0x7e), GOOD_EXAMPLES];
  return (preferred.map((each) => each.intersect(set)).find((each) => !each.isEmpty) ?? set).first as number;
}

function byteName(byte: number): string {
  return quoted(String.fromCharCode(byte), true);
}

function characterName(point: number): string {
  const character = String.fromCodePoint(point);
  const number = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[ -~\t\n\r]/.test(character)) return JSON.stringify(character);
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `"${character}" (${number})` : number;
}
