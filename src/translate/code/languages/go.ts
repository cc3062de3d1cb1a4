// Go with `regexp`, laid out as gofmt does. A match is a slice of offsets, as FindStringSubmatchIndex gives it.
import { quoting } from '../../../dialects/re2/quoting.js';
import { doubleQuoted, fixedWidthEscape } from '../../../syntax/quoting.js';
import { adjustmentsOf } from '../plan.js';
import {
  camelCase,
  capitalised,
  filled,
  fitting,
  indented,
  joined,
  type Language,
  type NamedCondition,
  type Signature,
  spelled,
} from './language.js';

const WIDTH = 100;

const RESULTS: Record<Signature, string> = {
  search: '[]int',
  boolean: 'bool',
  matches: '[][]int',
  texts: '[]string',
  pieces: '[]string',
  text: 'string',
};

const HELPERS = {
  search: `// search runs re on text[offset:], and gives offsets into text.
func search(re *regexp.Regexp, text string, offset int) []int {
	if offset < 0 || offset > len(text) {
		return nil
	}
	match := re.FindStringSubmatchIndex(text[offset:])
	for i, at := range match {
		if at >= 0 {
			match[i] += offset
		}
	}
	return match
}`,
  nextOffset: `func nextOffset(text string, offset int) int {
	if offset >= len(text) {
		return offset + 1
	}
	_, size := utf8.DecodeRuneInString(text[offset:])
	return offset + size
}`,
  stepBack: `// stepBack gives the offset up to count characters earlier, and whether there are that many.
func stepBack(text string, offset, count int) (int, bool) {
	for ; count > 0 && offset > 0 && offset <= len(text); count-- {
		_, size := utf8.DecodeLastRuneInString(text[:offset])
		offset -= size
	}
	return offset, count == 0
}`,
  textBefore: `// textBefore gives up to count characters that end at offset.
func textBefore(text string, offset, count int) string {
	from, _ := stepBack(text, offset, count)
	return text[from:offset]
}`,
  dropContext: `// dropContext leaves out the first count characters, which only stand in for a lookbehind.
func dropContext(text string, match []int, count int) {
	start := match[0]
	for ; count > 0; count-- {
		start = nextOffset(text, start)
	}
	for i, at := range match {
		if at >= 0 && at < start {
			match[i] = start
		}
	}
}`,
  endBefore: `// endBefore ends the match at the start of a group that only stands in for a lookahead.
func endBefore(match []int, group int) {
	end := match[2*group]
	for i := 1; end >= 0 && i < 2*group; i += 2 {
		if match[i] > end {
			match[i] = end
		}
	}
}`,
  startAt: `// startAt starts the match at a group that stands in for \\K.
func startAt(match []int, group int) {
	if match[2*group] > match[0] {
		match[0] = match[2*group]
	}
}`,
  keepGroups: `// keepGroups numbers these groups from 1, and drops the others. 0 is a group that takes no part.
func keepGroups(match []int, groups ...int) []int {
	kept := match[:2:2]
	for _, group := range groups {
		if group == 0 {
			kept = append(kept, -1, -1)
		} else {
			kept = append(kept, match[2*group], match[2*group+1])
		}
	}
	return kept
}`,
  groupText: `// groupText gives the text of the last of these groups that took part.
func groupText(text string, match []int, groups ...int) (last string) {
	for _, group := range groups {
		if match[2*group] >= 0 {
			last = text[match[2*group]:match[2*group+1]]
		}
	}
	return last
}`,
};

function conjunction(conditions: readonly NamedCondition[], subject: string, indent = ''): string {
  const terms = conditions.map(({ constant, negated, behind }) => {
    return `${negated ? '!' : ''}${constant}.MatchString(${behind ? `textBefore(text, start, ${behind})` : subject})`;
  });
  return fitting(WIDTH - 16, terms.join(' && '), terms.join(` &&\n\t${indent}`));
}

const returnsIf = (condition: string, value = 'nil'): string => `if ${condition} {\n\treturn ${value}\n}`;

const STEPS = {
  onward: (find: string) => `match = ${find}(text, match[1])`,
  advance: (find: string) => `offset := match[1]
if match[0] == offset {
	offset = nextOffset(text, offset)
}
match = ${find}(text, offset)`,
  skip: (find: string) => `end := match[1]
if match = ${find}(text, end); match != nil && match[1] == end {
	match = ${find}(text, nextOffset(text, end))
}`,
  retry: (find: string, retry?: string) => `if end := match[1]; match[0] < end {
	match = ${find}(text, end)
} else if match = ${retry}(text, end); match == nil {
	match = ${find}(text, nextOffset(text, end))
}`,
};

export const go: Language = {
  commentMark: '//',
  unit: 'bytes',
  stepping: 'skip',
  helpers: HELPERS,
  imports: { strings: 'strings', utf8: 'unicode/utf8' },

  identifier(words, kind, isPublic) {
    if (isPublic) return capitalised(camelCase(words));
    // So that no constant is named as a keyword or a local variable is.
    return camelCase(kind === 'constant' && words.at(-1) !== 'pattern' ? [...words, 'pattern'] : words);
  },

  // gofmt turns doubled quotes in a comment into curly ones.
  defuse: (comment) =>
    comment.replace(/(['`])\1+/g, (run) => run.replace(/(?<=.)./g, run[0] === '`' ? '\\x60' : '\\x27')),

  constant: (name, { pattern }) => `var ${name} = regexp.MustCompile(${quoting.string(pattern)})`,

  define({ name, signature, purpose }, body) {
    const layout =
      signature === 'search' || signature === 'matches' ? ' A match is as FindStringSubmatchIndex gives it.' : '';
    return joined([
      ...(purpose ? filled(`${name} ${purpose}.${layout}`.split(' '), WIDTH - 3).map((line) => `// ${line}`) : []),
      `func ${name}(text string${signature === 'search' ? ', offset int' : ''}) ${RESULTS[signature]} {`,
      indented(body, '\t'),
      '}',
    ]);
  },

  file({ name = 'patterns', header, imports, isEmpty, declarations }) {
    const paths = ['regexp', ...imports].map((path) => `"${path}"`);
    const list = paths.length > 1 ? `(\n\t${paths.join('\n\t')}\n)` : paths[0];
    return [header, `package ${name}`, ...(isEmpty ? [] : [`import ${list}`]), ...declarations].join('\n\n');
  },

  probe(constant, probe) {
    const { context, sticky, onlyAtStart, notAfterFinalNewline } = probe;
    const search = `search(${constant}, text, ${context ? 'from' : 'offset'})`;
    const adjustments = adjustmentsOf(probe).map(([helper, argument]) => {
      const name = camelCase(helper.split(' '));
      if (Array.isArray(argument)) return `match = ${name}(${['match', ...argument].join(', ')})`;
      return `${name}(${helper === 'drop context' ? 'text, ' : ''}match, ${argument})`;
    });
    const isBare = adjustments.length === 0 && !notAfterFinalNewline;
    return [
      onlyAtStart && returnsIf('offset > 0'),
      context && `from, ${sticky ? 'ok' : '_'} := stepBack(text, offset, ${context})`,
      context && sticky && returnsIf('!ok'),
      isBare ? `return ${search}` : `match := ${search}\n${returnsIf('match == nil')}`,
      ...adjustments,
      notAfterFinalNewline && returnsIf('match[0] == len(text) && strings.HasSuffix(text, "\\n")'),
      !isBare && 'return match',
    ];
  },

  either: (first, second, advances) => [
    returnsIf(`match := ${first}(text, offset); match != nil`, 'match'),
    `return ${second}(text, ${advances ? 'nextOffset(text, offset)' : 'offset'})`,
  ],

  guarded(main, guards, candidates) {
    const condition = conjunction(guards, 'text[start:]');
    if (!candidates)
      return [returnsIf(`start := offset; start <= len(text) && ${condition}`, `${main}(text, start)`), 'return nil'];
    const attempt = [
      `candidate := ${candidates}(text, offset)`,
      returnsIf('candidate == nil'),
      'start := candidate[0]',
      returnsIf(condition, `${main}(text, start)`),
      'offset = nextOffset(text, start)',
    ];
    return ['for {', indented(joined(attempt), '\t'), '}'];
  },

  test: (conditions) => [`return ${conjunction(conditions, 'text')}`],

  matches: (find, stepping, retry) => [
    `var all [][]int\nfor match := ${find}(text, 0); match != nil; {\n\tall = append(all, match)`,
    indented(STEPS[stepping](find, retry), '\t'),
    '}\nreturn all',
  ],

  nativeMatches: (constant) => `${constant}.FindAllStringSubmatchIndex(text, -1)`,
  nativeTexts: (constant) => [`return ${constant}.FindAllString(text, -1)`],

  texts: (matches) => [
    `var texts []string\nfor _, match := range ${matches} {`,
    '\ttexts = append(texts, text[match[0]:match[1]])\n}\nreturn texts',
  ],

  split(matches, rule) {
    const ignored = [!rule.emptyAtStart && 'match[1] == 0', !rule.emptyAtEnd && 'match[0] == len(text)'];
    const group = 'pieces = append(pieces, groupText(text, match, group))';
    const kept = rule.groups === 'all' ? group : `if match[2*group] >= 0 {\n\t${group}\n}`;
    return [
      rule.ofEmptyText !== undefined && returnsIf('text == ""', `[]string{${rule.ofEmptyText ? 'text' : ''}}`),
      `var pieces []string\nstart := 0\nfor _, match := range ${matches} {`,
      ignored.some(Boolean) && `\tif ${ignored.filter(Boolean).join(' || ')} {\n\t\tcontinue\n\t}`,
      '\tpieces = append(pieces, text[start:match[0]])',
      rule.groups !== 'none' && `\tfor group := 1; group < len(match)/2; group++ {\n${indented(kept, '\t\t')}\n\t}`,
      '\tstart = match[1]\n}\npieces = append(pieces, text[start:])',
      rule.dropsTrailing &&
        'for len(pieces) > 0 && pieces[len(pieces)-1] == "" {\n\tpieces = pieces[:len(pieces)-1]\n}',
      'return pieces',
    ];
  },

  replace: (matches, parts) => [
    `var result strings.Builder\nstart := 0\nfor _, match := range ${matches} {`,
    '\tresult.WriteString(text[start:match[0]])',
    ...spelled(parts, {
      text: (text) => doubleQuoted(text, fixedWidthEscape),
      group: (groups) => `groupText(text, match, ${groups.join(', ')})`,
      match: 'text[match[0]:match[1]]',
      prematch: 'text[:match[0]]',
      postmatch: 'text[match[1]:]',
    }).map((part) => `\tresult.WriteString(${part})`),
    '\tstart = match[1]\n}\nreturn result.String() + text[start:]',
  ],
};
