import { NOT_IN_XML } from '../../engines/xsd/characters.js';
import type { Pattern } from '../../pattern/tree.js';
import type { Fault, Target } from '../../syntax/dialect.js';
import { HIDDEN, hex, type Quoting } from '../../syntax/quoting.js';
import { noTemplate } from '../../syntax/template.js';
import { words } from '../../syntax/vocabulary.js';
import { hostedReader } from '../profiles/derive.js';
import { CATEGORY, readXsd } from './read.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '"': '&quot;', '<': '&lt;' };
const XML_ATTRIBUTE: Quoting = {
  name: 'xml',
  string: (text) =>
    `"${text.replace(/./gsu, (each) => ENTITIES[each] ?? (HIDDEN.test(each) ? `&#x${hex(each, 1)};` : each))}"`,
};

export const xsd: Target<'xsd'> = {
  name: 'xsd',
  title: 'XML Schema',
  description: "XML Schema's `pattern`: the whole string, and only whether it matches",
  aliases: ['xml-schema', 'libxml2'],
  engine: 'xsd',
  running: 'backtracking',
  cannotHold: NOT_IN_XML,
  // With a fault of its own, a host's reader says what is valid. libxml2 accepts more than the standard does.
  host: { mode: 'full', compare: 'match', fault: outsideXml },
  flags: {},
  read: hostedReader(readXsd, { fault: outsideXml }),
  quotings: [XML_ATTRIBUTE],
  syntax: {
    withOptions: (pattern) => ({ pattern, flags: '' }),
    fixed: { ignoreCase: false, dotAll: false, multiline: false },
    variants: [],
    noAnchors: true,
    allGroupsCapture: true,
    reservedInBrackets: '-',
    escapeStartsNoRange: true,
    features: [],
    controlEscapes: '\t\n\r',
    classes: [],
    propertyName: (key) => (CATEGORY.test(key.replace('gc=', '')) ? key.replace('gc=', '') : undefined),
    anyCharacter: ['[\\s\\S]'],
    never: '[^\\s\\S]',
    assertions: [],
    maxRepeat: 100_000,
  },
  template: noTemplate('XML Schema'),
  vocabulary: {
    flags: { plain: [''], odd: [''] },
    atoms: {
      plain: words`a a a b b c A 0 1 _ - . \. \d \s`,
      odd: words`^ $ ␣ é 😀 \w \W \i \c \S \D \n \\ \p{L} \P{Lu} \{ \^ ()`,
    },
    members: {
      plain: words`a b c a-c a-z 0-9 _ .`,
      odd: words`- ^ \- \] \d \s \S \D \w \p{Lu} \P{L} \n é -[a] -[^b] -[a-c-[b]] \--a +-\-`,
    },
    openings: { plain: ['('], odd: ['('] },
    quantifiers: { plain: words`* * + + ? ? {2} {1,2}`, odd: words`{0} {1} {3} {0,1} {0,2} {2,} {2,3} {0,}` },
  },
};

function outsideXml({ source }: Pattern): Fault | undefined {
  const at = source.split('').findIndex((unit) => NOT_IN_XML.has(unit.charCodeAt(0)));
  return at < 0 ? undefined : { message: 'XML cannot hold this character', span: [at, at + 1] };
}

/** What RFC 9485 leaves out of XML Schema's patterns. */
export function outsideIRegexp({ source }: Pattern): Fault | undefined {
  const found = [...source.matchAll(/\\[pP]\{Is|\\.|(?<=\[(?:\\.|[^\]])+)-\[/gs)].find(([token]) =>
    /^\\[sSiIcCdDwW]|Is$|^-/.test(token),
  );
  return (
    found && {
      message: 'I-Regexp has no shorthand classes, blocks or subtraction',
      span: [found.index, found.index + found[0].length],
    }
  );
}
