// What a node is called in a finding.
import type { Code } from './codes.js';
import type { Chars, Node } from './tree.js';

export interface Construct {
  /** The code of a finding about it. */
  code: Code;
  noun: string;
}

const NOUNS = {
  'absence-operator': 'the absence operator',
  alternation: 'an alternation',
  'atomic-group': 'an atomic group or possessive repeat',
  backreference: 'a backreference',
  'bracket-class': 'a bracket class',
  'case-folding': 'case folding',
  conditional: 'a conditional',
  'digit-class': 'the class of digits',
  dot: 'the dot',
  escape: 'an escape',
  grapheme: 'a grapheme cluster',
  group: 'a group',
  keep: 'a restart of the match',
  'lazy-repeat': 'a lazy repeat',
  'line-anchor': 'a line anchor',
  linebreak: 'a line break',
  literal: 'a literal character',
  lookahead: 'a lookahead',
  lookbehind: 'a lookbehind',
  repeat: 'a repeat',
  'search-start': 'the place where the search starts',
  'space-class': 'the class of white space',
  'subexpression-call': 'a subexpression call',
  'text-anchor': 'an anchor',
  'unicode-property': 'a Unicode property',
  'word-boundary': 'a word boundary',
  'word-class': 'the class of word characters',
} as const;

type Named = keyof typeof NOUNS;

const BY_TYPE = {
  sequence: 'group',
  capture: 'group',
  line: 'line-anchor',
  boundary: 'word-boundary',
  backreference: 'backreference',
  call: 'subexpression-call',
  conditional: 'conditional',
  absence: 'absence-operator',
  keep: 'keep',
  opaque: 'grapheme',
} as const;

const BY_ESCAPE: Record<string, Named> = { d: 'digit-class', w: 'word-class', s: 'space-class', p: 'unicode-property' };

export function constructOf(node: Node, source: string): Construct {
  if (node.type === 'opaque' && node.construct !== 'grapheme') return { code: 'not-modelled', noun: node.construct };
  const code = codeOf(node, source);
  return { code, noun: NOUNS[code] };
}

function codeOf(node: Node, source: string): Named {
  switch (node.type) {
    case 'chars':
      return codeOfCharacters(node, source);
    case 'look':
      return node.behind ? 'lookbehind' : 'lookahead';
    case 'repeat':
      return node.lazy ? 'lazy-repeat' : 'repeat';
    case 'anchor':
      return node.kind === 'searchStart' ? 'search-start' : 'text-anchor';
    case 'alternation':
      return node.origin === 'fold' ? 'case-folding' : (node.origin ?? 'alternation');
    case 'atomic':
      return node.body.type === 'alternation' && node.body.origin === 'linebreak' ? 'linebreak' : 'atomic-group';
    default:
      return BY_TYPE[node.type];
  }
}

function codeOfCharacters({ spelling, span }: Chars, source: string): Named {
  if (spelling?.form === 'dot') return 'dot';
  if (!span || spelling?.form === 'bracket') return 'bracket-class';
  if (source[span[0]] === '\\') return BY_ESCAPE[source[span[0] + 1]?.toLowerCase()] ?? 'escape';
  return spelling?.caseless ? 'case-folding' : 'literal';
}

/** The node's own text in backticks, cut short for a message. */
export function excerpt({ span }: Pick<Node, 'span'>, source: string): string {
  const characters = [...(span ? source.slice(...span) : '')];
  if (characters.length === 0) return 'this part';
  return `\`${characters.length > 40 ? `${characters.slice(0, 39).join('')}…` : characters.join('')}\``;
}
