// An ES module, laid out as Prettier does. A match is an array as `exec` gives it, with `indices`.
import { asLiteral, asStringLiteral } from '../../../dialects/literals.js';
import { adjustmentsOf } from '../plan.js';
import { GROUP_HELPERS, rebuildingLines, SEARCH_HELPER } from './js-groups.js';
import {
  camelCase,
  docComment,
  filled,
  fitting,
  indented,
  joined,
  type Language,
  snakeCase,
  spelled,
  type Use,
  withFewerEscapes,
} from './language.js';

const WIDTH = 80;
const FLAGS: Record<Use, string> = { plain: '', iterate: 'g', search: 'dg', sticky: 'dy' };

const HELPERS = {
  ...GROUP_HELPERS,
  search: SEARCH_HELPER,
  nextOffset: `function nextOffset(text, offset) {
  return offset + (text.codePointAt(offset) > 0xffff ? 2 : 1);
}`,
  startAt: `/** Starts the match at a group that stands in for \\K. */
function startAt(match, group) {
  match.index = Math.max(match.index, match.indices[group]?.[0] ?? 0);
  match.indices[0] = [match.index, match.indices[0][1]];
  match[0] = match.input.slice(...match.indices[0]);
}`,
  keepGroups: `/** Numbers these groups from 1, and drops the others. 0 takes no part. */
function keepGroups(match, groups) {
  for (const list of [match, match.indices]) {
    const kept = groups.map((group) => (group ? list[group] : undefined));
    list.splice(1, Infinity, ...kept);
  }
}`,
};

function list(numbers: readonly number[], opening: string): string {
  const items = filled(`${numbers.join(', ')},`.split(' '), WIDTH - 4);
  return fitting(WIDTH - 2, `${opening}[${numbers.join(', ')}]);`, `${opening}[\n  ${items.join('\n  ')}\n]);`);
}

const STEPS = {
  onward: (find: string) => `match = ${find}(text, end);`,
  advance: (find: string) => `const offset = match[0] ? end : nextOffset(text, end);\nmatch = ${find}(text, offset);`,
  skip: (find: string) => `match = ${find}(text, end);
if (match?.index === end && !match[0]) {
  match = ${find}(text, nextOffset(text, end));
}`,
  retry: (find: string, retry?: string) => `if (match[0]) {
  match = ${find}(text, end);
} else {
  match = ${retry}(text, end);
  match ??= ${find}(text, nextOffset(text, end));
}`,
};

export const js: Language = {
  commentMark: '//',
  unit: 'UTF-16 units',
  helpers: HELPERS,
  imports: {},
  identifier: (words, kind) => (kind === 'constant' ? snakeCase(words, kind) : camelCase(words)),

  constant(name, { pattern, flags }, isPublic, use) {
    const letters = use === 'plain' ? flags.replace('g', '') : flags.replace(/[dgy]/g, '') + FLAGS[use];
    const literal = asLiteral({ pattern, flags: [...letters].sort().join('') }, 'js');
    const head = `${isPublic ? 'export ' : ''}const ${name} =`;
    return fitting(WIDTH, `${head} ${literal};`, `${head}\n  ${literal};`);
  },

  define: ({ name, isPublic, signature, purpose }, body) =>
    joined([
      purpose && docComment(purpose, WIDTH),
      `${isPublic ? 'export ' : ''}function${signature === 'matches' ? '*' : ''} ${name}(text${signature === 'search' ? `, offset${isPublic ? ' = 0' : ''}` : ''}) {`,
      indented(body, '  '),
      '}',
    ]),

  file: ({ header, declarations }) => [header, ...declarations].join('\n\n'),

  probe(constant, probe) {
    const search = `search(${constant}, text, offset)`;
    const calls = adjustmentsOf(probe.rebuilding ? { ...probe, groups: undefined } : probe).map(
      ([helper, argument]) => {
        const opening = `${camelCase(helper.split(' '))}(match, `;
        return Array.isArray(argument) ? list(argument, opening) : `${opening}${argument});`;
      },
    );
    const [restoring, setting] = rebuildingLines(probe);
    const adjustments = [...restoring, ...calls, ...setting];
    if (adjustments.length === 0) return [`return ${search};`];
    return [`const match = ${search};`, 'if (!match) return null;', ...adjustments, 'return match;'];
  },

  either: (first, second) => [
    `const match = ${first}(text, offset);`,
    `return match ?? ${second}(text, nextOffset(text, offset));`,
  ],

  test(conditions) {
    // With the flag `y`, `test` would start where it last ended.
    const terms = conditions.map(({ constant, negated, flags }) =>
      flags.includes('y')
        ? `text.search(${constant}) ${negated ? '!' : '='}== 0`
        : `${negated ? '!' : ''}${constant}.test(text)`,
    );
    const inner = fitting(WIDTH - 4, terms.join(' && '), terms.join(' &&\n  '));
    return [fitting(WIDTH - 2, `return ${terms.join(' && ')};`, `return (\n  ${inner}\n);`)];
  },

  matches: (find, stepping, retry) => [
    `let match = ${find}(text, 0);\nwhile (match) {\n  const end = match.index + match[0].length;\n  yield match;`,
    indented(STEPS[stepping](find, retry), '  '),
    '}',
  ],

  nativeMatches: (constant) => `text.matchAll(${constant})`,
  nativeTexts: (constant) => [`return text.match(${constant}) ?? [];`],
  texts: (matches) => [`return Array.from(${matches}, (match) => match[0]);`],

  split(matches, rule) {
    const groups = `match.slice(1)${rule.groups === 'matched' ? '.filter((group) => group !== undefined)' : ''}`;
    return [
      rule.ofEmptyText !== undefined && `if (text === "") return [${rule.ofEmptyText ? 'text' : ''}];`,
      `const pieces = [];\nlet start = 0;\nfor (const match of ${matches}) {`,
      !rule.emptyAtStart && '  if (match.index === 0 && !match[0]) continue;',
      !rule.emptyAtEnd && '  if (match.index === text.length) continue;',
      '  pieces.push(text.slice(start, match.index));',
      rule.groups !== 'none' && `  pieces.push(...${groups});`,
      '  start = match.index + match[0].length;\n}\npieces.push(text.slice(start));',
      rule.dropsTrailing && 'while (pieces[pieces.length - 1] === "") pieces.pop();',
      'return pieces;',
    ];
  },

  replace: (matches, parts) => [
    `let result = "";\nlet start = 0;\nfor (const match of ${matches}) {`,
    '  result += text.slice(start, match.index);\n  start = match.index + match[0].length;',
    ...spelled(parts, {
      text: (text) => withFewerEscapes(asStringLiteral(text, 'js')),
      group: (groups) => [...groups.toReversed().map((group) => `match[${group}]`), '""'].join(' ?? '),
      match: 'match[0]',
      prematch: 'text.slice(0, match.index)',
      postmatch: 'text.slice(start)',
    }).map((part) => fitting(WIDTH - 2, `  result += ${part};`, `  result +=\n    ${part};`)),
    '}\nreturn result + text.slice(start);',
  ],
};
