// RE2/J, the broker's engine: 1.7 in Kafka 4.0, and 1.8 from 4.1 on. rxport runs its port re2js, which has since followed
// Go. Where the two are known to disagree, nothing is promised.

import { ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import type { Finding } from '../../pattern/finding.js';
import type { Alternation, Caveat, Chars, Node, Pattern } from '../../pattern/tree.js';
import { branchesOf, childrenOf, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { DIALECTS, type Dialect } from '../registry.js';

/** RE2/J knows scripts and general categories only, and neither `Cn` nor `LC`. */
const KNOWN_PROPERTY = /^\\[pP](?:\w|\{\^?(?:Any|Common|Latin|Greek|Cyrillic|Han|[LMNPSZ][a-z]?|C[cfos]?)\})$/;
const LARGEST_COUNT = 1000;
/** The broker sees only topic names. */
const NAME_CHARACTERS = ASCII_WORD.union(CharSet.fromText('.-'));

export const RE2J: Dialect = {
  ...DIALECTS.re2,
  title: 'RE2/J',
  read(source, flags) {
    const pattern = DIALECTS.re2.read(source, flags);
    const caveats = [
      ...pattern.caveats,
      ...foldingCaveats(pattern),
      ...propertyCaveats(pattern),
      ...braceCaveats(pattern),
    ];
    return { ...pattern, caveats, findings: angledNames(pattern) };
  },
};

function angledNames({ root, source }: Pattern): Finding[] {
  const span = nodesOfType(root, 'capture').find((group) => source.startsWith('(?<', group.span?.[0]))?.span;
  if (!span) return [];
  const message = 'a broker of Kafka 4.0 rejects (?<name>…), which those from 4.1 on accept';
  const help = 'drop the name; a subscription has no use for it';
  return [
    { code: 'broker-version', severity: 'warning', message, span: [span[0], source.indexOf('>', span[0]) + 1], help },
  ];
}

/**
 * It lifts a common start out of alternatives, and treats `A` and `[Aa]` as the same: `[aA]b|A` matches `a`. Nothing is
 * lifted out of a capturing group. This gives the branches whose capital may be taken for both cases.
 */
function confusableBranches({ branches }: Alternation): Node[] {
  const lists = branches.map(lettersIn);
  const foldsElsewhere = (letter: string, own: string[]): boolean =>
    lists.some((other) => other !== own && other.includes(letter + letter.toLowerCase()));
  return branches.filter((_, at) =>
    lists[at].some((letter) => /^[A-Z]$/.test(letter) && foldsElsewhere(letter, lists[at])),
  );
}

/** The members of each small set outside capturing groups. */
function lettersIn(node: Node): string[] {
  if (node.type === 'capture') return [];
  const inner = childrenOf(node).flatMap(lettersIn);
  const options = branchesOf(node);
  if (!options.every((option): option is Chars => option.type === 'chars')) return inner;
  const set = CharSet.unionOf(options.map((option) => option.set)).intersect(NAME_CHARACTERS);
  return set.size > 2 ? inner : [String.fromCodePoint(...set.codePoints()), ...inner];
}

function foldingCaveats({ root }: Pattern): Caveat[] {
  const confused = nodesOfType(root, 'alternation').find((node) => confusableBranches(node).length > 0);
  const message = 'RE2/J may confuse a capital letter in one alternative with both of its cases in another';
  return confused ? [engineCaveat(message, confused)] : [];
}

/** The same language, with a group around each branch that RE2/J might confuse with another. */
export function withCapitalsApart(root: Node): Node {
  let index = nodesOfType(root, 'capture').length;
  return rewrite(root, (node) => {
    const confusable = node.type === 'alternation' ? confusableBranches(node) : [];
    if (confusable.length === 0) return node;
    return mapChildren(node, (body) => (confusable.includes(body) ? { type: 'capture', index: ++index, body } : body));
  });
}

function propertyCaveats({ root, source }: Pattern): Caveat[] {
  return nodesOfType(root, 'chars').flatMap(({ spelling }) =>
    (spelling?.items ?? []).flatMap(({ span }) => {
      const text = source.slice(...span);
      if (!/^\\p/i.test(text) || (KNOWN_PROPERTY.test(text) && !spelling?.caseless)) return [];
      const message = spelling?.caseless ? 'RE2/J may heed case in a property' : 'RE2/J may not know this property';
      return engineCaveat(message, span);
    }),
  );
}

function braceCaveats({ root, source }: Pattern): Caveat[] {
  return nodesOfType(root, 'repeat')
    .filter(({ body }) => body.span && source.slice(...body.span) === '{')
    .map((node) => engineCaveat('RE2/J rejects a repeat of a bare brace', node));
}

/** Whether only the port rejects it: RE2/J limits each count, but not the product of nested ones. */
export function onlyThePortRejects(source: string, error = ''): boolean {
  const counts = [...source.matchAll(/\{(\d+)(?:,(\d*))?\}/g)].map(([, min, max]) => [Number(min), Number(max || min)]);
  return error.includes('invalid repeat count') && counts.every(([min, max]) => min <= max && max <= LARGEST_COUNT);
}
