// A class for Java 8 and later, in Google's style.
import { asStringLiteral } from '../../../dialects/literals.js';
import {
  camelCase,
  docComment,
  fitting,
  indented,
  joined,
  type Language,
  type Signature,
  snakeCase,
  spelled,
} from './language.js';

/** Within the class. */
const WIDTH = 98;

const RESULTS: Record<Signature, string> = {
  search: 'Optional<MatchResult>',
  boolean: 'boolean',
  matches: 'List<MatchResult>',
  texts: 'List<String>',
  pieces: 'List<String>',
  text: 'String',
};

const HELPERS = {
  search: `private static Optional<MatchResult> search(Pattern pattern, String text, int offset) {
  Matcher matcher = pattern.matcher(text);
  return offset <= text.length() && matcher.find(offset)
      ? Optional.of(matcher.toMatchResult())
      : Optional.empty();
}`,
  matchAt: `private static Optional<MatchResult> matchAt(Pattern pattern, String text, int offset) {
  Matcher matcher = pattern.matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
  return offset <= text.length() && matcher.region(offset, text.length()).lookingAt()
      ? Optional.of(matcher.toMatchResult())
      : Optional.empty();
}`,
  nextOffset: `private static int nextOffset(String text, int offset) {
  return offset < text.length() ? text.offsetByCodePoints(offset, 1) : offset + 1;
}`,
  groupText: `/** The text of the last of these groups that took part. */
private static String groupText(MatchResult match, int... groups) {
  String last = "";
  for (int group : groups) {
    last = match.start(group) < 0 ? last : match.group(group);
  }
  return last;
}`,
  Found: `/** A match with the groups of the source's pattern. */
private static final class Found implements MatchResult {
  private final String text;
  private final int[][] spans;

  /** The match starts at the last of {@code starts}. In {@code groups}, 0 takes no part. */
  Found(String text, MatchResult match, int[] starts, int... groups) {
    this.text = text;
    spans = new int[groups.length + 1][];
    spans[0] = new int[] {match.start(), match.end()};
    for (int group : starts) {
      spans[0][0] = Math.max(spans[0][0], match.start(group));
    }
    for (int i = 0; i < groups.length; i++) {
      int own = groups[i];
      spans[i + 1] = own == 0 ? new int[] {-1, -1} : new int[] {match.start(own), match.end(own)};
    }
  }
${[
  ['int start()', 'start(0)'],
  ['int start(int group)', 'spans[group][0]'],
  ['int end()', 'end(0)'],
  ['int end(int group)', 'spans[group][1]'],
  ['String group()', 'group(0)'],
  ['String group(int group)', 'start(group) < 0 ? null : text.substring(start(group), end(group))'],
  ['int groupCount()', 'spans.length - 1'],
]
  .map(([head, value]) => `\n  @Override\n  public ${head} {\n    return ${value};\n  }\n`)
  .join('')}}`,
};

const STEPS = {
  onward: (find: string) => `next = ${find}(text, end);`,
  advance: (find: string) => `next = ${find}(text, match.start() < end ? end : nextOffset(text, end));`,
  skip: (find: string) => `next = ${find}(text, end);
if (next.isPresent() && next.get().end() == end) {
  next = ${find}(text, nextOffset(text, end));
}`,
  retry: (find: string, retry?: string) => `next = match.start() < end ? ${find}(text, end) : ${retry}(text, end);
if (!next.isPresent() && match.start() == end) {
  next = ${find}(text, nextOffset(text, end));
}`,
};

const TYPES = ['ArrayList', 'List', 'Optional', 'regex.MatchResult', 'regex.Matcher'];

export const java: Language = {
  commentMark: '//',
  unit: 'UTF-16 units',
  helpers: HELPERS,
  imports: Object.fromEntries(TYPES.map((type) => [type.replace('regex.', ''), type])),
  identifier: (words, kind) => (kind === 'constant' ? snakeCase(words, kind) : camelCase(words)),
  // The compiler reads `\u` even in a comment, unless its backslash is itself escaped.
  defuse: (comment) => comment.replace(/\\[\\u]/g, (pair) => (pair === '\\u' ? '\\u005cu' : pair)),

  constant(name, { pattern }, isPublic) {
    const head = `${isPublic ? 'public' : 'private'} static final Pattern ${name} =`;
    const literal = asStringLiteral(pattern, 'java');
    const layouts = [' Pattern.compile(', '\n    Pattern.compile(', '\n    Pattern.compile(\n        '];
    return fitting(WIDTH, ...layouts.map((opening) => `${head}${opening}${literal});`));
  },

  define: ({ name, isPublic, signature, purpose }, body) =>
    joined([
      purpose && docComment(purpose, WIDTH),
      `${isPublic ? 'public' : 'private'} static ${RESULTS[signature]} ${name}(String text${signature === 'search' ? ', int offset' : ''}) {`,
      indented(body, '  '),
      '}',
    ]),

  file({ name = 'Patterns', header, imports, declarations }) {
    const [, owner, own] = /^(?:(.*)\.)?(.*)$/.exec(name) as string[];
    const types = [...imports, 'regex.Pattern'].map((type) => `import java.util.${type};`).join('\n');
    const members = indented([`private ${own}() {}`, ...declarations].join('\n\n'), '  ');
    const type = `/** Regular expressions from another engine. */\npublic final class ${own} {\n${members}\n}`;
    return [header, ...(owner ? [`package ${owner};`] : []), types, type].join('\n\n');
  },

  probe(constant, { sticky, keeps = [], groups }) {
    const search = `return ${sticky ? 'matchAt' : 'search'}(${constant}, text, offset)`;
    if (!groups) return [`${search};`];
    const parts = ['text', 'match', `new int[] {${keeps.join(', ')}}`, ...groups];
    return [search, `    .map(match -> new Found(${parts.join(', ')}));`];
  },

  either: (first, second) => [
    `Optional<MatchResult> match = ${first}(text, offset);`,
    `return match.isPresent() ? match : ${second}(text, nextOffset(text, offset));`,
  ],

  test(conditions) {
    const terms = conditions.map(({ constant, negated }) => `${negated ? '!' : ''}${constant}.matcher(text).find()`);
    return [fitting(WIDTH - 2, `return ${terms.join(' && ')};`, `return ${terms.join('\n    && ')};`)];
  },

  matches: (find, stepping, retry) => [
    `List<MatchResult> all = new ArrayList<>();\nOptional<MatchResult> next = ${find}(text, 0);`,
    'while (next.isPresent()) {\n  MatchResult match = next.get();\n  all.add(match);\n  int end = match.end();',
    indented(STEPS[stepping](find, retry), '  '),
    '}\nreturn all;',
  ],

  nativeTexts: (constant) => [
    `List<String> texts = new ArrayList<>();\nMatcher matcher = ${constant}.matcher(text);`,
    'while (matcher.find()) {\n  texts.add(matcher.group());\n}\nreturn texts;',
  ],

  texts: (matches) => [
    `List<String> texts = new ArrayList<>();\nfor (MatchResult match : ${matches}) {`,
    '  texts.add(match.group());\n}\nreturn texts;',
  ],

  split(matches, rule) {
    const ignored = [!rule.emptyAtStart && 'match.end() == 0', !rule.emptyAtEnd && 'match.start() == text.length()'];
    const group = 'pieces.add(match.group(group));';
    const kept = rule.groups === 'all' ? group : `if (match.start(group) >= 0) {\n  ${group}\n}`;
    return [
      'List<String> pieces = new ArrayList<>();',
      rule.ofEmptyText !== undefined &&
        `if (text.isEmpty()) {\n${rule.ofEmptyText ? '  pieces.add(text);\n' : ''}  return pieces;\n}`,
      `int start = 0;\nfor (MatchResult match : ${matches}) {`,
      ignored.some(Boolean) && `  if (${ignored.filter(Boolean).join(' || ')}) {\n    continue;\n  }`,
      '  pieces.add(text.substring(start, match.start()));',
      rule.groups !== 'none' &&
        `  for (int group = 1; group <= match.groupCount(); group++) {\n${indented(kept, '    ')}\n  }`,
      '  start = match.end();\n}\npieces.add(text.substring(start));',
      rule.dropsTrailing &&
        'while (!pieces.isEmpty() && "".equals(pieces.get(pieces.size() - 1))) {\n  pieces.remove(pieces.size() - 1);\n}',
      'return pieces;',
    ];
  },

  replace: (matches, parts) => [
    `StringBuilder result = new StringBuilder();\nint start = 0;\nfor (MatchResult match : ${matches}) {`,
    '  result.append(text, start, match.start());\n  start = match.end();',
    ...spelled(parts, {
      text: (text) => asStringLiteral(text, 'java'),
      group: (groups) => `groupText(match, ${groups.join(', ')})`,
      match: 'match.group()',
      prematch: 'text, 0, match.start()',
      postmatch: 'text, start, text.length()',
    }).map((part) => `  result.append(${part});`),
    '}\nreturn result.append(text, start, text.length()).toString();',
  ],
};
