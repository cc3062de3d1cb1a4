// Python with `re`, laid out as Black and Ruff do.
import { asStringLiteral } from '../../../dialects/literals.js';
import { doubleQuoted, fixedWidthEscape } from '../../../syntax/quoting.js';
import {
  fitting,
  type Head,
  indented,
  joined,
  type Language,
  sentence,
  snakeCase,
  spelled,
  withFewerEscapes,
} from './language.js';

const WIDTH = 88;

const HELPERS = {
  Found: `class Found:
    """A match with the groups of the source's pattern. It reads as an re.Match does."""

    def __init__(self, match: re.Match[str], starts: list[int], groups: list[int]):
        self._match = match
        self._start = max(match.start(group) for group in [0, *starts])
        self._groups = groups

    def span(self, group: int | str = 0) -> tuple[int, int]:
        if group == 0:
            return self._start, self._match.end()
        own = self._groups[group - 1] if isinstance(group, int) else group
        return self._match.span(own) if own else (-1, -1)

    def start(self, group: int | str = 0) -> int:
        return self.span(group)[0]

    def end(self, group: int | str = 0) -> int:
        return self.span(group)[1]

    def group(self, group: int | str = 0) -> str | Any:
        start, end = self.span(group)
        return self._match.string[start:end] if start >= 0 else None

    def groups(self) -> tuple[str | Any, ...]:
        return tuple(self.group(index + 1) for index in range(len(self._groups)))

    __getitem__ = group`,
  _last_of: `def _last_of(*groups: str | None) -> str:
    return next((group for group in reversed(groups) if group is not None), "")`,
};

function resultOf({ signature, adjusts, hasGaps }: Head): string {
  const match = adjusts ? 'Found' : 're.Match[str]';
  const pieces = hasGaps ? 'list[str | None]' : 'list[str]';
  return {
    search: `${match} | None`,
    boolean: 'bool',
    matches: `Iterator[${match}]`,
    texts: 'list[str]',
    pieces,
    text: 'str',
  }[signature];
}

/** A call or a signature at `depth` levels of indentation. */
function call(opening: string, items: readonly string[], closing: string, depth: number): string {
  const layouts = [items.join(', '), `\n    ${items.join(', ')}\n`];
  if (items.length > 1) layouts.push(`\n${indented(items.join(',\n'), '    ')},\n`);
  return fitting(WIDTH - 4 * depth, ...layouts.map((inner) => `${opening}(${inner})${closing}`));
}

function list(numbers: readonly number[]): string {
  return fitting(WIDTH - 9, `[${numbers.join(', ')}]`, `[\n    ${numbers.join(',\n    ')},\n]`);
}

const STEPS = {
  onward: (find: string) => `match = ${find}(text, end)`,
  advance: (find: string) => `match = ${find}(text, end if match[0] else end + 1)`,
  skip: (find: string) => `match = ${find}(text, end)
if match and match.end() == end:
    match = ${find}(text, end + 1)`,
  retry: (find: string, retry?: string) => `if match[0]:
    match = ${find}(text, end)
else:
    longer = ${retry}(text, end)
    match = longer or ${find}(text, end + 1)`,
};

export const python: Language = {
  commentMark: '#',
  unit: 'characters',
  helpers: HELPERS,
  imports: { Iterator: 'from collections.abc import Iterator', Any: 'from typing import Any' },
  identifier: (words, kind, isPublic) => (isPublic ? '' : '_') + snakeCase(words, kind),
  constant: (name, { pattern }) =>
    call(`${name} = re.compile`, [withFewerEscapes(asStringLiteral(pattern, 'python'))], '', 0),

  define(head, body) {
    const { name, isPublic, signature, purpose } = head;
    const parameters = signature === 'search' ? ['text: str', `offset: int${isPublic ? ' = 0' : ''}`] : ['text: str'];
    const order = purpose?.replace(/^(\w+)s\b/, '$1');
    const doc =
      order &&
      fitting(WIDTH - 4, `"""${sentence(order, '', Infinity)}"""`, `"""${sentence(order, '', WIDTH - 7)}\n"""`);
    return `${call(`def ${name}`, parameters, ` -> ${resultOf(head)}:`, 0)}\n${indented(joined([doc, body]), '    ')}`;
  },

  file({ header, imports, declarations }) {
    const isBlock = (code = ''): boolean => /^(?:def|class) /m.test(code);
    const spaced = declarations.map(
      (code, at) => `${isBlock(code) || isBlock(declarations[at - 1]) ? '\n' : ''}${code}`,
    );
    return [header, 'from __future__ import annotations', ['import re', ...imports].join('\n'), ...spaced].join('\n\n');
  },

  probe(constant, { sticky, keeps = [], groups }, { adjusts }) {
    const search = `${constant}.${sticky ? 'match' : 'search'}(text, offset)`;
    const kept = groups ? list(groups) : `list(range(1, ${constant}.groups + 1))`;
    return [
      'if offset > len(text):\n    return None',
      adjusts ? `match = ${search}\nif not match:\n    return None` : `return ${search}`,
      adjusts && call('return Found', ['match', list(keeps), kept], '', 1),
    ];
  },

  either: (first, second) => [`match = ${first}(text, offset)`, `return match or ${second}(text, offset + 1)`],

  test(conditions) {
    const terms = conditions.map(({ constant, negated }) => `${constant}.search(text) is ${negated ? '' : 'not '}None`);
    const inner = fitting(WIDTH - 8, terms.join(' and '), terms.join('\n    and '));
    return [fitting(WIDTH - 4, `return ${terms.join(' and ')}`, `return (\n    ${inner}\n)`)];
  },

  matches: (find, stepping, retry) => [
    `match = ${find}(text, 0)\nwhile match:\n    yield match\n    end = match.end()`,
    indented(STEPS[stepping](find, retry), '    '),
  ],

  nativeMatches: (constant) => `${constant}.finditer(text)`,
  nativeTexts: (constant) => python.texts(`${constant}.finditer(text)`),
  texts: (matches) => [`return [match[0] for match in ${matches}]`],

  split(matches, rule) {
    const ignored = [!rule.emptyAtStart && 'match.end() == 0', !rule.emptyAtEnd && 'match.start() == len(text)'];
    const groups = rule.groups === 'all' ? 'match.groups()' : 'group for group in match.groups() if group is not None';
    return [
      rule.ofEmptyText !== undefined && `if not text:\n    return [${rule.ofEmptyText ? 'text' : ''}]`,
      `pieces: list[str${rule.groups === 'all' ? ' | None' : ''}] = []\nstart = 0\nfor match in ${matches}:`,
      ignored.some(Boolean) && `    if ${ignored.filter(Boolean).join(' or ')}:\n        continue`,
      '    pieces.append(text[start : match.start()])',
      rule.groups !== 'none' && `    pieces.extend(${groups})`,
      '    start = match.end()\npieces.append(text[start:])',
      rule.dropsTrailing && 'while pieces and pieces[-1] == "":\n    pieces.pop()',
      'return pieces',
    ];
  },

  replace: (matches, parts) => [
    `pieces = []\nstart = 0\nfor match in ${matches}:`,
    '    pieces.append(text[start : match.start()])\n    start = match.end()',
    ...spelled(parts, {
      text: (text) => withFewerEscapes(doubleQuoted(text, fixedWidthEscape)),
      group: (groups) =>
        groups.length > 1 ? `_last_of(match[${groups.join('], match[')}])` : `match[${groups}] or ""`,
      match: 'match[0]',
      prematch: 'text[: match.start()]',
      postmatch: 'text[start:]',
    }).map((part) => indented(call('pieces.append', [part], '', 2), '    ')),
    'return "".join(pieces) + text[start:]',
  ],
};
