// The hosts of ICU. None of them runs here, so ICU is called as their sources call it.
import { withOptions } from '../../engines/libc/shim.js';
import type { Pattern } from '../../pattern/tree.js';
import type { Fault } from '../../syntax/dialect.js';
import { BACKSLASH_SQL, bracedEscape, doubleQuoted, HIDDEN, type Quoting, requireUtf8 } from '../../syntax/quoting.js';
import { numberedGroup, scanTemplate, type TemplateSyntax, text } from '../../syntax/template.js';
import { icu } from '../icu/index.js';
import { readStrictIcu } from '../icu/read.js';
import { java } from '../java/index.js';
import { row } from './derive.js';

const SWIFT_STRING: Quoting = {
  name: 'swift',
  string(source) {
    requireUtf8(source);
    return HIDDEN.test(source) || /["\\]#|^"/.test(source) ? doubleQuoted(source, bracedEscape) : `#"${source}"#`;
  },
};

/** A number has at most as many digits as the number of groups, and there are no names. */
const FOUNDATION_TEMPLATE: TemplateSyntax = {
  title: 'Foundation',
  read: (source, table) =>
    scanTemplate(
      source,
      new RegExp(String.raw`\\(.)|\$(\d{1,${`${table.count}`.length}})`, 'gsu'),
      ([, escaped, digits]) => (digits ? numberedGroup(Number(digits), table) : text(escaped)),
    ),
  write(insertion, table, following) {
    const written = java.template.write(
      insertion.kind === 'group' ? { ...insertion, named: false } : insertion,
      table,
      '',
    );
    const width = /^\d/.test(following) && insertion.kind !== 'text' ? `${table.count}`.length : 0;
    return written?.replace(/^\$(\d+)$/, (_, digits: string) => `$${digits.padStart(width, '0')}`);
  },
};

/** Older releases read one digit after the `$`, and newer ones as many as Java does. */
const ANDROID_TEMPLATE: TemplateSyntax = {
  ...java.template,
  title: 'Android',
  remark: 'older releases of Android insert the word null for a group that took no part',
  write(...args) {
    const written = java.template.write(...args);
    return /^\$\d\d/.test(written ?? '') ? undefined : written;
  },
};

const emptyFault = ({ source }: Pattern): Fault | undefined =>
  source === '' ? { message: 'an empty pattern is an illegal argument' } : undefined;

export const ICU_HOSTS = [
  row({
    name: 'android',
    title: 'Android',
    description: "`java.util.regex` on ICU: an unknown escape is an error; no flag `U`; Java's templates",
    source: "libcore's `Pattern` and `Matcher`, and `PatternNative`",
    base: icu,
    flags: { i: 'ignoreCase', m: 'multiline', s: 'dotAll', x: 'extended', d: 'own', u: 'unicode' },
    calls: ['all', 'offset'],
    read: readStrictIcu,
    engines: async (_, own) => withOptions(own, { settings: { strictEscapes: true } }),
    template: ANDROID_TEMPLATE,
    quotings: java.quotings,
  }),
  row({
    name: 'swift',
    title: 'NSRegularExpression',
    aliases: ['nsregularexpression', 'objective-c'],
    description: "Foundation's `NSRegularExpression`, not Swift's own `Regex`; no empty pattern; no names in templates",
    source: "swift-corelibs-foundation's `CFRegularExpression.c`; the class's manual",
    base: icu,
    calls: ['all'],
    fault: emptyFault,
    // A copy, since the engine's own call reads another template.
    engines: async (_, own) => ({ ...own }),
    template: FOUNDATION_TEMPLATE,
    quotings: [SWIFT_STRING],
  }),
  row({
    name: 'mysql',
    title: 'MySQL',
    description: 'from 8.0; ignores case, as the default collation does; flags only in the pattern; no empty pattern',
    source: "MySQL 8's `item_regexp_func.cc` and `regexp_engine.cc`",
    base: icu,
    flagsOn: 'i',
    calls: ['all'],
    fault: emptyFault,
    quotings: [BACKSLASH_SQL],
  }),
] as const;
