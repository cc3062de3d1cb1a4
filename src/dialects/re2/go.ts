// Go's `regexp`: RE2's syntax with a few changes, an engine of its own, and templates with `$`.

import { looseName } from '../../pattern/unicode/loose-name.js';
import type { UnicodeProperty } from '../../pattern/unicode/properties.js';
import type { DialectDefinition } from '../../syntax/dialect.js';
import type { Flavour } from '../../syntax/perl/flavour.js';
import { readPerl } from '../../syntax/perl/read.js';
import { countsLike } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { requires } from '../../syntax/releases.js';
import { dollarTemplate } from '../../syntax/template.js';
import { AUTOMATA, extend, words } from '../../syntax/vocabulary.js';
import { findProperty as findLoosely } from '../rust/properties.js';
import { GO_RELEASES } from './go-releases.js';
import { findProperty } from './properties.js';
import { re2Flavour } from './read.js';
import { syntax } from './syntax.js';

const base = re2Flavour({
  title: 'Go',
  groupName: String.raw`\w+`,
  angledNames: (scanner, start) => requires(GO_RELEASES.changes.angledNames, scanner.spanFrom(start)),
  findProperty: (name, scanner, start) => findProperty(name) ?? findNewerProperty(name, scanner, start),
});

const FLAVOUR: Flavour = {
  ...base,
  atoms: new Map([...base.atoms].filter(([letter]) => letter !== 'C')),
  // Ten digits or more are still a count to Go.
  repeats: { ...base.repeats, counts: countsLike(/\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\}/y) },
  badEscape: (letter) => (letter === 'C' ? undefined : base.badEscape?.(letter)),
};

export const GO: Pick<DialectDefinition, 'read' | 'releases' | 'syntax' | 'template' | 'vocabulary'> = {
  read: (source, flags) => readPerl(FLAVOUR, source, flags),
  releases: GO_RELEASES,
  syntax,
  // A number with a leading zero is a name.
  template: dollarTemplate('Go', /\$(?:\$|([\p{L}\p{Nd}_]+)|\{([\p{L}\p{Nd}_]+)\})/gu, /^(?:0|[1-9]\d{0,8})$/),
  vocabulary: extend(AUTOMATA, {
    atoms: { odd: words`\Qa.\E \Q\E \Q \12 \p{^L} \p{Any} \p{Letter} \p{greek} \p{ASCII} [Aa] [Kk]` },
    quantifiers: { odd: words`{1001} {01}` },
  }),
};

function findNewerProperty(name: string, scanner: Scanner, start: number): UnicodeProperty | undefined {
  const property = /^(?!is)[\w -]+$/i.test(name) ? findLoosely(name) : undefined;
  if (!property || !/^(?:gc=|sc=|Any$|ASCII$|Assigned$)/.test(property.key)) return undefined;
  if (property.key.startsWith('sc=') && looseName(property.key) !== `sc=${looseName(name)}`) return undefined;
  requires(GO_RELEASES.changes.looseNames, scanner.spanFrom(start));
  return property;
}
