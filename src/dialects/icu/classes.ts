// ICU's classes. They are Unicode's, and under the flag `i` a bracket is folded as a whole, after its operators.

import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Chars } from '../../pattern/tree.js';
import type { UnicodeProperty } from '../../pattern/unicode/properties.js';
import { itemNode } from '../../syntax/nodes.js';
import type { BracketRules, Member } from '../../syntax/perl/flavour.js';
import * as row from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { block, unicodeClass } from '../java/classes.js';
import { findProperty } from '../rust/properties.js';

const ESCAPES: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word', h: 'blank' };
const CHARACTER_ESCAPE = /\\[acefnrtuUx0]/y;
const NOT_IN_ICU = /^Other_|^ID_Compat|^IDS_Unary|^Modifier_Combining/;
/** The form of a name that ICU may know, though the tables do not. */
const UNLISTED = /^java[A-Z]\w+$|^all$|^ *[A-Za-z][\w -]*=[^=]+$/;
/** These changed between the releases of ICU in ways that the tables do not record. */
const UNSETTLED = /^(?:scx|[sw]b|gcb)=|^Bidi_Mirrored|^sc=(?:Garay|Gurung|Kirat|Ol_Onal|Sunuwar|Todhri|Tulu)/;
/** A lone `-` or `&` between two sets, a range that ICU reads from an earlier character or up to a bare letter. */
const ODD_FORM = /[\]}][-&]\[|&&&|---|&&-|--&|&-[^\]]|[^[^]-\\[hvp]/i;
const LONE_OPERATOR = /\[\^?(?:&&|--)|(?:(?<!&)&&|(?<!-)--)\]/;

export const perlClass = (_: Scanner, letter: string): CharSet | UnicodeProperty =>
  letter === 'v' ? row.VERTICAL_SPACE : unicodeClass(ESCAPES[letter]);

function findNamed(name: string): UnicodeProperty | undefined {
  const bare = name.replace(/^Is(?!.*=)/, '');
  if (/^(?:alnum|blank|graph|print|xdigit)$/i.test(bare) || /^word$/i.test(name)) return unicodeClass(bare);
  const found = /^is|= *is|[^\w =-]/i.test(bare) ? undefined : findProperty(bare);
  const [, inBlock] = /^(?:[Bb](?:lk|lock) *=|In)(.+)/s.exec(name) ?? [];
  return found && !NOT_IN_ICU.test(found.key) ? found : inBlock ? block(inBlock) : undefined;
}

/** `[[:<:]]cat`, as MySQL 5 had it, as `\bcat`. */
export function withPlainWordEdges(pattern: string): string {
  return pattern
    .replace(/\[\[:<:\]\](?=\w(?![*?{]))|(?<=(?<!\\)\w)\[\[:>:\]\]/g, '\\b')
    .replaceAll('[[:<:]]', '\\b(?=\\w)')
    .replaceAll('[[:>:]]', '\\b(?<=\\w)');
}

function named(scanner: Scanner, start: number, written: string, negated: boolean): Member {
  const name = scanner.has('x') ? written.replace(/\s/g, '') : written;
  if (/^[<>]$/.test(name)) scanner.fail(`ICU has no [[:${name}:]]; write ${withPlainWordEdges(scanner.source)}`, start);
  const found = findNamed(name);
  if (!found && !UNLISTED.test(name)) scanner.fail(`ICU has no class '${name}'`, start);
  if (!found || UNSETTLED.test(found.key)) scanner.unmodelled(`the class '${name}'`, start);
  else if (scanner.has('i') && name.startsWith('In') && found.key.startsWith('blk='))
    scanner.caveat(
      'only some releases of ICU ignore case in a block',
      start,
      row.foldSimply(scanner, found.set).minus(found.set),
    );
  return row.namedClass(scanner, start, found ?? CharSet.all, negated, row.foldSimply);
}

export function readProperty(scanner: Scanner, start: number, letter: string): Member | number {
  scanner.skipSpace();
  const endsRange = scanner.inClass && start > 2 && /^[^[^]-$/.test(scanner.source.slice(start - 2, start));
  if (endsRange && !scanner.sees('{')) return letter.charCodeAt(0);
  const [, name] = scanner.eatMatch(/\{([^}]*)\}/y) ?? scanner.fail(`ICU writes \\${letter}{L} with braces`, start);
  return named(scanner, start, name, letter === 'P');
}

/** The name runs past any `]` to the next colon, unless a character that is quoted or escaped comes first. */
function posixClass(scanner: Scanner): Member | undefined {
  const start = scanner.at;
  if (!scanner.eatToken('[') || !scanner.eatToken(':')) return undefined;
  const negated = scanner.eatToken('^');
  let name = '';
  while (!scanner.done && (!name || !(scanner.quoted || scanner.sees(':') || scanner.seesMatch(CHARACTER_ESCAPE)))) {
    name += String.fromCodePoint(scanner.next());
    scanner.skipSpace();
  }
  return scanner.eatToken(':') && scanner.eat(']') ? named(scanner, start, name, negated) : undefined;
}

const folded = (scanner: Scanner, set: CharSet): CharSet => (scanner.has('i') ? row.foldSimply(scanner, set) : set);

export const BRACKETS: BracketRules = {
  posixClass,
  nests: true,
  operators: /&&|--/y,
  dashAfterClass: true,
  plainDash: () => /-[-[\]]|-\\[hvp]/iy,
  admit: (scanner, { item, set }) => (scanner.source[item.span[0]] === '[' ? folded(scanner, set) : set),
  negate: (scanner, set) => folded(scanner, set).complement(),
};

/** `[:alpha:]` needs no bracket around it. */
export function finishBracket(scanner: Scanner, node: Chars): Chars {
  const [start, end] = node.span as Span;
  scanner.at = start;
  const member = scanner.attempt(() => posixClass(scanner));
  if (member) return itemNode(member.item, member.set, scanner.has('i'));
  scanner.at = end;
  const syntax = row.bracketSyntax(scanner, node);
  if (LONE_OPERATOR.test(syntax)) scanner.fail('&& and -- need members on both sides; a plain - is written \\-', start);
  if (/^\[\^?&-[^-[\]]/.test(syntax)) scanner.fail('ICU cannot start a range at a bare &; write \\&', start);
  if (ODD_FORM.test(syntax)) scanner.unmodelled('this form of class', start);
  return { ...node, set: folded(scanner, node.set) };
}
