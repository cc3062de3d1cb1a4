// Writes what the registry knows into the schemas and the docs. With --check it only tells whether they are stale.

import { readFileSync, writeFileSync } from 'node:fs';
import { asLiteral, holdsFlags, LITERAL_FORMS } from '../src/dialects/literals.js';
import { BUILDS } from '../src/dialects/profiles/builds.js';
import { PROFILES } from '../src/dialects/profiles/rows.js';
import { DIALECT_NAMES, DIALECTS, HOSTED, nameOf, PROFILE_NAMES, RELEASED } from '../src/dialects/registry.js';
import { packagePath } from '../src/platform/node/package-root.js';
import type { ReleaseLine } from '../src/syntax/dialect.js';
import { isIn, shown } from '../src/syntax/releases.js';
import type { Insertion } from '../src/syntax/template.js';

const quoted = (texts: readonly string[]): string =>
  texts.map((text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``)).join(', ');

function table(name: string, head: readonly string[], rows: readonly string[][]): (page: string) => string {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((cells) => cells[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;
  const text = [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
  return (page) => page.replace(new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, 's'), () => text);
}

const dialectTable = table(
  'dialects',
  ['`--from`, `--to`', 'what', 'flags', 'also called'],
  Object.values(DIALECTS).map(({ name, description, flags, aliases }) => [
    quoted([name]),
    description,
    quoted([Object.keys(flags).join('')]),
    quoted(aliases),
  ]),
);

const profileTable = table(
  'profiles',
  ['profile', 'dialect', 'what the host adds', 'source'],
  PROFILES.map(({ name, aliases = [], base, description, source }) => [
    quoted([name, ...aliases]),
    quoted([base.name]),
    description,
    source,
  ]),
);

const buildTable = table(
  'builds',
  ['build', 'what it has', 'source'],
  BUILDS.filter(({ release }) => release === 'macos').map(({ name, description, source }) => [
    quoted([`${name}@macos`]),
    description,
    source,
  ]),
);

const EVERY = [...Object.values(DIALECTS), ...HOSTED];
const INSERTIONS: Record<string, Insertion[]> = {
  'group 1, 10': [1, 10].map((number) => ({ kind: 'group', groups: [number] })),
  'group `n`': [{ kind: 'group', groups: [2], named: true }],
  match: [{ kind: 'match' }],
  'before, after': [{ kind: 'prematch' }, { kind: 'postmatch' }],
  'the text `$&\\`': [{ kind: 'text', text: '$&\\' }],
};
const TEN_GROUPS = { count: 10, byName: new Map([['n', [2]]]) };

const templateTable = table(
  'templates',
  ['templates of', 'for', ...Object.keys(INSERTIONS)],
  [...new Map(EVERY.map(({ template }) => [template.title, template])).values()].map(({ title, write }) => [
    title,
    quoted(EVERY.filter(({ template }) => template.title === title).map(nameOf)),
    ...Object.values(INSERTIONS).map((all) => quoted(all.flatMap((each) => write(each, TEN_GROUPS, '') ?? []))),
  ]),
);

const formTable = table(
  'forms',
  ['form', '`a/"\\d` with the flag `i`', 'holds flags', 'what `literal` means for'],
  LITERAL_FORMS.map((form) => [
    quoted([form]),
    quoted([asLiteral({ pattern: 'a/"\\d', flags: 'i' }, form)]),
    holdsFlags(form) ? 'yes' : '',
    quoted(EVERY.filter(({ quotings }) => quotings[0].name === form).map(nameOf)),
  ]),
);

const LINES = RELEASED.map((dialect) => ({ name: nameOf(dialect), line: dialect.releases as ReleaseLine }));

const rangeTable = table(
  'ranges',
  ['engine', 'may be named from', 'with none named, what is written holds on', 'also the releases of'],
  LINES.map(({ name, line }) => [
    line.title,
    quoted([`${name}@${line.earliest ?? line.oldest}`]),
    name === 'node' ? 'as JavaScript' : `${shown(line, line.oldest)} to ${shown(line, line.newest)}`,
    quoted(HOSTED.flatMap((each) => (each.releases === line && nameOf(each) !== name ? nameOf(each) : []))),
  ]),
);

const changeTable = table(
  'changes',
  ['from', 'change', 'example', 'source'],
  [
    ...new Set(
      LINES.flatMap(({ line }) => Object.values(line.changes).sort((a, b) => (isIn(a.line, b.since, a) ? -1 : 1))),
    ),
  ].map(({ line, since, elsewhere = {}, kind, what, example, source }) => [
    quoted(Object.entries({ [line.name]: since, ...elsewhere }).map((each) => each.join('@'))),
    `${kind}: ${what.replace(/,$/, '').replace(/[\\*<]/g, '\\$&')}`,
    example ? quoted([example[2] ? `/${example[0]}/${example[2]}` : example[0].replaceAll('|', '\\|')]) : '†',
    source,
  ]),
);

/** The rest of a schema keeps its layout. */
function dialectList(schema: string): string {
  const names = [...DIALECT_NAMES, ...PROFILE_NAMES].map((name) => `"${name}"`).join(', ');
  return schema.replace(/(?<="dialect": \{.*?"enum": \[)"ruby"[^\]]*/s, names);
}

const REWRITES = {
  'docs/settings.md': dialectTable,
  'docs/profiles.md': profileTable,
  'docs/macos.md': buildTable,
  'docs/releases.md': (page: string) => changeTable(rangeTable(page)),
  'docs/templates.md': (page: string) => formTable(templateTable(page)),
  'schemas/config.schema.json': dialectList,
  'schemas/corpus.schema.json': dialectList,
};

for (const [file, rewrite] of Object.entries(REWRITES)) {
  const old = readFileSync(packagePath(file), 'utf8');
  if (rewrite(old) === old) continue;
  if (process.argv.includes('--check')) {
    console.error(`${file} is stale; run npm run generate`);
    process.exitCode = 1;
  } else {
    writeFileSync(packagePath(file), rewrite(old));
  }
}
