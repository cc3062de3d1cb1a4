// Rust with the `regex` crate, laid out as rustfmt does.
import { quoting } from '../../../dialects/rust/quoting.js';
import { bracedEscape, doubleQuoted } from '../../../syntax/quoting.js';
import { adjustmentsOf } from '../plan.js';
import {
  filled,
  fitting,
  indented,
  joined,
  type Language,
  type NamedCondition,
  type Signature,
  sentence,
  snakeCase,
  spelled,
} from './language.js';

const WIDTH = 100;

const RESULTS: Record<Signature, string> = {
  search: "Option<Match<'_>>",
  boolean: 'bool',
  matches: "impl Iterator<Item = Match<'_>>",
  texts: 'Vec<&str>',
  pieces: 'Vec<&str>',
  text: 'String',
};

const HELPERS = {
  Match: `/// A match, with the groups of the source's pattern. Offsets count bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match<'t> {
    text: &'t str,
    pub start: usize,
    pub end: usize,
    /// The start and end of group 1, 2 and so on, where it took part.
    pub spans: Vec<Option<(usize, usize)>>,
}

impl<'t> Match<'t> {
    fn new(text: &'t str, base: usize, captures: &Captures) -> Option<Self> {
        let span = |group: regex::Match| (base + group.start(), base + group.end());
        let (start, end) = span(captures.get(0)?);
        let groups = captures.iter().skip(1);
        let spans = groups.map(|group| group.map(span)).collect();
        Some(Self {
            text,
            start,
            end,
            spans,
        })
    }

    /// The matched text.
    #[allow(dead_code)]
    pub fn as_str(&self) -> &'t str {
        &self.text[self.start..self.end]
    }

    /// The text of a group, where it took part. Group 0 is the whole match.
    #[allow(dead_code)]
    pub fn group(&self, number: usize) -> Option<&'t str> {
        let (start, end) = match number {
            0 => (self.start, self.end),
            _ => (*self.spans.get(number - 1)?)?,
        };
        Some(&self.text[start..end])
    }
}`,
  search: `fn search<'t>(regex: &Regex, text: &'t str, offset: usize) -> Option<Match<'t>> {
    text.get(offset..)?;
    Match::new(text, 0, &regex.captures_at(text, offset)?)
}`,
  search_slice: `/// Hides what lies before \`offset\`, so that \`^\` matches there.
fn search_slice<'t>(regex: &Regex, text: &'t str, offset: usize) -> Option<Match<'t>> {
    Match::new(text, offset, &regex.captures(text.get(offset..)?)?)
}`,
  next_offset: `fn next_offset(text: &str, offset: usize) -> usize {
    let next = text.get(offset..).and_then(|rest| rest.chars().next());
    offset + next.map_or(1, char::len_utf8)
}`,
  step_back: `/// The offset \`count\` characters earlier, if there are that many.
fn step_back(text: &str, offset: usize, count: usize) -> Option<usize> {
    let mut before = text.get(..offset)?.char_indices();
    before.nth_back(count - 1).map(|(at, _)| at)
}`,
  text_before: `/// Up to \`count\` characters that end at \`offset\`.
fn text_before(text: &str, offset: usize, count: usize) -> &str {
    &text[step_back(text, offset, count).unwrap_or(0)..offset]
}`,
  drop_context: `/// The first \`count\` characters only stand in for a lookbehind.
fn drop_context(found: &mut Match, count: usize) {
    found.start = (0..count).fold(found.start, |at, _| next_offset(found.text, at));
    for span in found.spans.iter_mut().flatten() {
        *span = (span.0.max(found.start), span.1.max(found.start));
    }
}`,
  end_before: `/// The group only stands in for a lookahead, so the match ends where it starts.
fn end_before(found: &mut Match, group: usize) {
    if let Some((end, _)) = found.spans[group - 1] {
        found.end = end;
        for span in found.spans[..group].iter_mut().flatten() {
            span.1 = span.1.min(end);
        }
    }
}`,
  start_at: `/// The group stands in for \`\\K\`.
fn start_at(found: &mut Match, group: usize) {
    if let Some((start, _)) = found.spans[group - 1] {
        found.start = found.start.max(start);
    }
}`,
  keep_groups: `/// Numbers these groups from 1, and drops the others. 0 is a group that takes no part.
fn keep_groups(found: &mut Match, groups: &[usize]) {
    let span = |group: &usize| found.spans[group.checked_sub(1)?];
    found.spans = groups.iter().map(span).collect();
}`,
  group_text: `/// The text of the last of these groups that took part.
fn group_text<'t>(found: &Match<'t>, groups: &[usize]) -> &'t str {
    let mut texts = groups.iter().filter_map(|&group| found.group(group));
    texts.next_back().unwrap_or_default()
}`,
};

/** `opening` is what stands before it on its line. */
function conjunction(conditions: readonly NamedCondition[], subject: string, opening = ''): string {
  const terms = conditions.map(({ constant, negated, behind }) => {
    return `${negated ? '!' : ''}${constant}.is_match(${behind ? `text_before(text, start, ${behind})` : subject})`;
  });
  return fitting(WIDTH - 9, opening + terms.join(' && '), opening + terms.join(`\n${/^ */.exec(opening)}    && `));
}

function adjustment(helper: string, argument: number | number[]): string {
  if (!Array.isArray(argument)) return `${helper}(&mut found, ${argument});`;
  const list = argument.join(', ');
  if (list.length <= 45) return `${helper}(&mut found, &[${list}]);`;
  const items = filled(`${list},`.split(' '), WIDTH - 13).join('\n        ');
  return `${helper}(\n    &mut found,\n    ${list.length <= 60 ? `&[${list}]` : `&[\n        ${items}\n    ]`},\n);`;
}

const DROP_TRAILING = 'while pieces.last() == Some(&"") {\n    pieces.pop();\n}';

const STEPS = {
  onward: (find: string) => `${find}(text, last.end)`,
  advance: (find: string) => `if last.start < last.end {
    return ${find}(text, last.end);
}
${find}(text, next_offset(text, last.end))`,
  skip: (find: string) => `let found = ${find}(text, last.end)?;
if found.end > last.end {
    return Some(found);
}
${find}(text, next_offset(text, last.end))`,
  retry: (find: string, retry?: string) => `if last.start < last.end {
    return ${find}(text, last.end);
}
let longer = ${retry}(text, last.end);
longer.or_else(|| ${find}(text, next_offset(text, last.end)))`,
};

export const rust: Language = {
  commentMark: '//',
  unit: 'bytes',
  stepping: 'skip',
  identifier: snakeCase,
  helpers: HELPERS,
  imports: { Captures: 'Captures' },

  constant(name, { pattern }, isPublic) {
    const head = `${isPublic ? 'pub ' : ''}static ${name}: LazyLock<Regex> =`;
    const literal = quoting.string(pattern);
    const block = (body: string): string => `${head} LazyLock::new(|| {\n${indented(body, '    ')}\n});`;
    return fitting(
      WIDTH,
      `${head} LazyLock::new(|| Regex::new(${literal}).unwrap());`,
      `${head}\n    LazyLock::new(|| Regex::new(${literal}).unwrap());`,
      block(`Regex::new(${literal}).unwrap()`),
      block(`Regex::new(${literal})\n    .unwrap()`),
      block(`Regex::new(\n    ${literal},\n)\n.unwrap()`),
    );
  },

  define({ name, isPublic, signature, purpose }, body) {
    const offset = `${/^ *offset = /m.test(body) ? 'mut ' : ''}offset: usize`;
    const parameters = signature === 'search' ? ['text: &str', offset] : ['text: &str'];
    const head = (list: string): string => `${isPublic ? 'pub ' : ''}fn ${name}(${list}) -> ${RESULTS[signature]} {`;
    return joined([
      purpose && sentence(purpose, '/// ', WIDTH),
      fitting(WIDTH, head(parameters.join(', ')), head(`\n    ${parameters.join(',\n    ')},\n`)),
      indented(body, '    '),
      '}',
    ]);
  },

  file({ header, imports, isEmpty, declarations }) {
    const names = imports.length > 0 ? `{${imports}, Regex}` : 'Regex';
    return [header, ...(isEmpty ? [] : ['use std::sync::LazyLock;', `use regex::${names};`]), ...declarations].join(
      '\n\n',
    );
  },

  probe(constant, probe) {
    const { context, sticky, sliced, onlyAtStart, notAfterFinalNewline } = probe;
    const adjustments = adjustmentsOf(probe);
    const search = `${sliced ? 'search_slice' : 'search'}(&${constant}, text, ${context ? 'from' : 'offset'})`;
    const isBare = adjustments.length === 0 && !notAfterFinalNewline;
    return [
      onlyAtStart && 'if offset > 0 {\n    return None;\n}',
      context && !sticky && 'text.get(offset..)?;',
      context && `let from = step_back(text, offset, ${context})${sticky ? '?' : '.unwrap_or(0)'};`,
      isBare ? search : `let ${adjustments.length > 0 ? 'mut ' : ''}found = ${search}?;`,
      ...adjustments.map(([helper, argument]) => adjustment(snakeCase(helper.split(' ')), argument)),
      notAfterFinalNewline && "if found.start == text.len() && text.ends_with('\\n') {\n    return None;\n}",
      !isBare && 'Some(found)',
    ];
  },

  either: (first, second, advances) => [
    `if let Some(found) = ${first}(text, offset) {\n    return Some(found);\n}`,
    `${second}(text, ${advances ? 'next_offset(text, offset)' : 'offset'})`,
  ],

  guarded(main, guards, candidates) {
    const holds = (indent: string): string => `${conjunction(guards, '&text[start..]', `${indent}let allowed = `)};`;
    if (!candidates) {
      const found = [`let found = ${main}(text, offset)?;`, 'let start = offset;'];
      return [...found, holds(''), 'allowed.then_some(found)'];
    }
    return [
      'loop {',
      `    let start = ${candidates}(text, offset)?.start;`,
      holds('    '),
      `    if allowed {\n        return ${main}(text, start);\n    }`,
      '    offset = next_offset(text, start);\n}',
    ];
  },

  test: (conditions) => [conjunction(conditions, 'text')],

  matches(find, stepping, retry) {
    const [opening, step] = [`std::iter::successors(${find}(text, 0), |last| `, STEPS[stepping](find, retry)];
    const block = `${opening}{\n${indented(step, '    ')}\n})`;
    const arguments_ = `${find}(text, 0), |last| ${step}`;
    return [step.includes('\n') || arguments_.length > 60 ? block : `${opening}${step})`];
  },

  nativeTexts: (constant) => [
    `let matches = ${constant}.find_iter(text);`,
    'matches.map(|found| found.as_str()).collect()',
  ],

  nativeSplit(constant, { groups, dropsTrailing }) {
    if (groups === 'none' && !dropsTrailing) return [`${constant}.split(text).collect()`];
    const texts =
      groups === 'all' ? 'map(|group| group.map_or("", |m| m.as_str()))' : 'flatten().map(|group| group.as_str())';
    const withGroups = `let mut pieces = Vec::new();
let mut start = 0;
for captures in ${constant}.captures_iter(text) {
    let found = captures.get(0).unwrap();
    let groups = captures.iter().skip(1);
    pieces.push(&text[start..found.start()]);
    pieces.extend(groups.${texts});
    start = found.end();
}
pieces.push(&text[start..]);`;
    const pieces = groups === 'none' ? `let mut pieces: Vec<&str> = ${constant}.split(text).collect();` : withGroups;
    return [pieces, dropsTrailing && DROP_TRAILING, 'pieces'];
  },

  texts: (matches) => [`let found = ${matches};`, 'found.map(|found| found.as_str()).collect()'],

  split(matches, rule) {
    const ignored = [!rule.emptyAtStart && 'found.end == 0', !rule.emptyAtEnd && 'found.start == text.len()'];
    const group =
      rule.groups === 'all' ? 'map(|n| found.group(n).unwrap_or_default())' : 'filter_map(|n| found.group(n))';
    return [
      rule.ofEmptyText !== undefined && `if text.is_empty() {\n    return vec![${rule.ofEmptyText ? 'text' : ''}];\n}`,
      `let mut pieces = Vec::new();\nlet mut start = 0;\nfor found in ${matches} {`,
      ignored.some(Boolean) && `    if ${ignored.filter(Boolean).join(' || ')} {\n        continue;\n    }`,
      '    pieces.push(&text[start..found.start]);',
      rule.groups !== 'none' && `    let groups = 1..=found.spans.len();\n    pieces.extend(groups.${group});`,
      '    start = found.end;\n}\npieces.push(&text[start..]);',
      rule.dropsTrailing && DROP_TRAILING,
      'pieces',
    ];
  },

  replace: (matches, parts) => [
    `let mut result = String::with_capacity(text.len());\nlet mut start = 0;\nfor found in ${matches} {`,
    '    result += &text[start..found.start];',
    ...spelled(parts, {
      text: (text) => doubleQuoted(text, bracedEscape),
      group: (groups) => `group_text(&found, &[${groups.join(', ')}])`,
      match: 'found.as_str()',
      prematch: '&text[..found.start]',
      postmatch: '&text[found.end..]',
    }).map((part) => `    result += ${part};`),
    '    start = found.end;\n}\nresult + &text[start..]',
  ],
};
