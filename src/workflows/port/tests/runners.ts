// How each language's usual test runner is written to. A match is shown as a list: the text before it, then its groups.
import { indented } from '../../../translate/code/languages/language.js';
import type { CodeLanguage } from '../../../translate/code/plan.js';

/** The first three run a constant, and the others call a function. */
export type Call = 'matches' | 'first' | 'every' | 'test' | 'find' | 'list';

/** All as source code; the name as the tests reach it. */
interface Arguments {
  name: string;
  text: string;
  offset: number;
  groups: string;
}

export interface TestFile {
  header: string;
  /** From the folder of the tests to the module. */
  path: string;
  /** Of the package, class or module; as the module's writer takes it. */
  moduleName: string;
  ownName: string;
  helpers: string[];
  tests: string[];
}

export interface Runner {
  /** A group that took no part, in a match and, if otherwise, among the pieces of a split. */
  none: [inMatch: string, inPieces?: string];
  some?(literal: string): string;
  /** Those that need more than the function's name and the text. */
  calls: Record<Exclude<Call, 'test' | 'list'>, (call: Arguments) => string>;
  helpers: Partial<Record<Call, string>>;
  equals(actual: string, items: string): string;
  is(actual: string, truth: boolean): string;
  test(name: string, body: string): string;
  file(file: TestFile): string[];
}

const CHECK_IN_RUST = `#[track_caller]
#[allow(dead_code)]
fn check<T: PartialEq + std::fmt::Debug>(actual: Vec<T>, expected: &[T]) {
    assert_eq!(actual, expected);
}`;

const rust: Runner = {
  none: ['None', '""'],
  some: (literal) => `Some(${literal})`,
  calls: {
    matches: ({ name, text }) => `${name}.is_match(${text})`,
    first: ({ name, text, groups }) => `first(&${name}, ${text}, &[${groups}])`,
    every: ({ name, text }) => `${name}.find_iter(${text}).map(|found| found.as_str()).collect()`,
    find: ({ name, text, offset, groups }) => `found(${name}, ${text}, ${offset}, &[${groups}])`,
  },
  helpers: {
    first: `/// The text before the match, then these groups.
fn first<'t>(regex: &regex::Regex, text: &'t str, groups: &[usize]) -> Vec<Option<&'t str>> {
    let Some(found) = regex.captures(text) else {
        return Vec::new();
    };
    let mut shown = vec![found.get(0).map(|whole| &text[..whole.start()])];
    shown.extend(groups.iter().map(|&n| found.get(n).map(|it| it.as_str())));
    shown
}`,
    find: `type Find = fn(&str, usize) -> Option<patterns::Match<'_>>;

/// The text before the match, then these groups.
fn found<'t>(find: Find, text: &'t str, offset: usize, groups: &[usize]) -> Vec<Option<&'t str>> {
    let Some(found) = find(text, offset) else {
        return Vec::new();
    };
    let mut shown = vec![Some(&text[..found.start])];
    shown.extend(groups.iter().map(|&n| found.group(n)));
    shown
}`,
  },
  equals: (actual, items) => `check(${actual}, &[${items}]);`,
  is: (actual, truth) => `assert!(${truth ? '' : '!'}${actual});`,
  test: (name, body) => `#[test]\n#[rustfmt::skip]\nfn ports_${name.toLowerCase()}() {\n${indented(body, '    ')}\n}`,
  file: ({ header, path, helpers, tests }) => [
    header,
    `#[allow(dead_code)]\n#[path = ${path}]\nmod patterns;`,
    CHECK_IN_RUST,
    ...helpers,
    ...tests,
  ],
};

const SHOWN_IN_GO = `// portedMatch gives the text before the match, then these groups.
func portedMatch(find func(string) []int, text string, groups ...int) []interface{} {
	match := find(text)
	if match == nil {
		return nil
	}
	shown := []interface{}{text[:match[0]]}
	for _, n := range groups {
		if match[2*n] < 0 {
			shown = append(shown, nil)
		} else {
			shown = append(shown, text[match[2*n]:match[2*n+1]])
		}
	}
	return shown
}`;

const go: Runner = {
  none: ['nil', '""'],
  calls: {
    matches: ({ name, text }) => `${name}.MatchString(${text})`,
    first: ({ name, text, groups }) => `portedMatch(${name}.FindStringSubmatchIndex, ${text}, ${groups})`,
    every: ({ name, text }) => `${name}.FindAllString(${text}, -1)`,
    find: ({ name, text, offset, groups }) =>
      `portedMatch(func(s string) []int { return ${name}(s, ${offset}) }, ${text}, ${groups})`,
  },
  helpers: { first: SHOWN_IN_GO, find: SHOWN_IN_GO },
  equals: (actual, items) => `checkPorted(t, ${actual}, []interface{}{${items}})`,
  is: (actual, truth) => `checkPorted(t, ${actual}, ${truth})`,
  test: (name, body) => `func TestPorted${name}(t *testing.T) {\n${indented(body, '\t')}\n}`,
  file: ({ header, moduleName, helpers, tests }) => [
    header,
    `package ${moduleName}`,
    'import (\n\t"fmt"\n\t"testing"\n)',
    `func checkPorted(t *testing.T, got, want interface{}) {
	t.Helper()
	if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}`,
    ...helpers,
    ...tests,
  ],
};

const SHOWN_IN_JS = `/** The text before the match, then these groups. */
function shown(find, text, groups) {
  const match = find(text);
  return match ? [text.slice(0, match.index), ...groups.map((n) => match[n])] : [];
}`;

const js: Runner = {
  none: ['undefined'],
  calls: {
    matches: ({ name, text }) => `new RegExp(${name}).test(${text})`,
    first: ({ name, text, groups }) => `shown((text) => new RegExp(${name}).exec(text), ${text}, [${groups}])`,
    every: ({ name, text }) => `${text}.match(new RegExp(${name}, ${name}.flags + "g")) ?? []`,
    find: ({ name, text, offset, groups }) => `shown((text) => ${name}(text, ${offset}), ${text}, [${groups}])`,
  },
  helpers: { first: SHOWN_IN_JS, find: SHOWN_IN_JS },
  equals: (actual, items) => `assert.deepEqual(${actual}, [${items}]);`,
  is: (actual, truth) => `assert.equal(${actual}, ${truth});`,
  test: (name, body) => `test("${name}", () => {\n${indented(body, '  ')}\n});`,
  file: ({ header, path, helpers, tests }) => [
    header,
    `import assert from "node:assert/strict";\nimport { test } from "node:test";\nimport * as patterns from ${path};`,
    ...helpers,
    ...tests,
  ],
};

const SHOWN_IN_PYTHON = `def shown(find, text, offset, groups):
    """Give the text before the match, then these groups."""
    match = find(text, offset)
    return [text[: match.start()], *(match[n] for n in groups)] if match else []
`;

const python: Runner = {
  none: ['None'],
  calls: {
    matches: ({ name, text }) => `${name}.search(${text})`,
    first: ({ name, text, groups }) => `shown(${name}.search, ${text}, 0, [${groups}])`,
    every: ({ name, text }) => `[match[0] for match in ${name}.finditer(${text})]`,
    find: ({ name, text, offset, groups }) => `shown(${name}, ${text}, ${offset}, [${groups}])`,
  },
  helpers: { first: SHOWN_IN_PYTHON, find: SHOWN_IN_PYTHON },
  equals: (actual, items) => `self.assertEqual(${actual}, [${items}])`,
  is: (actual, truth) => `self.assert${truth ? 'True' : 'False'}(${actual})`,
  test: (name, body) => indented(`def test_${name.toLowerCase()}(self):\n${indented(body, '    ')}`, '    '),
  file: ({ header, path, helpers, tests }) => [
    header,
    'import importlib.util\nimport unittest\nfrom pathlib import Path',
    `PATH = Path(__file__).parent / ${path}
SPEC = importlib.util.spec_from_file_location("patterns", PATH)
patterns = importlib.util.module_from_spec(SPEC)
SPEC.loader.exec_module(patterns)\n`,
    ...helpers,
    `# fmt: off\nclass PatternsTest(unittest.TestCase):\n    """What the source's engine gives."""`,
    ...tests,
    '\nif __name__ == "__main__":\n    unittest.main()',
  ],
};

const SHOWN_IN_JAVA = `/** The text before the match, then these groups. */
private static List<String> shown(Function<String, Optional<MatchResult>> find, String text, int... groups) {
  List<String> shown = new ArrayList<>();
  find.apply(text).ifPresent(match -> {
    shown.add(text.substring(0, match.start()));
    Arrays.stream(groups).forEach(n -> shown.add(match.group(n)));
  });
  return shown;
}`;

const JAVA_TYPES = 'ArrayList Arrays List Optional function.Function regex.MatchResult regex.Matcher regex.Pattern';

const java: Runner = {
  none: ['null'],
  calls: {
    matches: ({ name, text }) => `${name}.matcher(${text}).find()`,
    first: ({ name, text, groups }) =>
      `shown(text -> Optional.of(${name}.matcher(text)).filter(Matcher::find).map(Matcher::toMatchResult), ${text}, ${groups})`,
    every: ({ name, text }) => `every(${name}, ${text})`,
    find: ({ name, text, offset, groups }) => `shown(text -> ${name}(text, ${offset}), ${text}, ${groups})`,
  },
  helpers: {
    first: SHOWN_IN_JAVA,
    find: SHOWN_IN_JAVA,
    every: `private static List<String> every(Pattern pattern, String text) {
  List<String> texts = new ArrayList<>();
  for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
    texts.add(matcher.group());
  }
  return texts;
}`,
  },
  equals: (actual, items) => `assertEquals(Arrays.asList(${items}), ${actual});`,
  is: (actual, truth) => `assertEquals(${truth}, ${actual});`,
  test: (name, body) => `@Test\nvoid ports_${name}() {\n${indented(body, '  ')}\n}`,
  file({ header, moduleName, ownName, helpers, tests }) {
    const [, owner, own] = /^(?:(.*)\.)?(.*)$/.exec(ownName) as string[];
    const members = [...helpers, ...tests].join('\n\n');
    const types = JAVA_TYPES.split(' ').filter((type) => new RegExp(`\\b${type.split('.').at(-1)}\\b`).test(members));
    return [
      header,
      ...(owner ? [`package ${owner};`] : []),
      'import static org.junit.jupiter.api.Assertions.assertEquals;',
      [...types.map((type) => `java.util.${type}`), 'org.junit.jupiter.api.Test']
        .map((type) => `import ${type};`)
        .join('\n'),
      `/** What the source's engine gives for the patterns of {@link ${moduleName}}. */\nclass ${own} {\n${indented(members, '  ')}\n}`,
    ];
  },
};

const SHOWN_IN_RUBY = `# The text before the match, then these groups.
def shown(match, groups)
  match ? [match.pre_match, *groups.map { |n| match[n] }] : []
end`;

const ruby: Runner = {
  none: ['nil'],
  calls: {
    matches: ({ name, text }) => `${name}.match?(${text})`,
    first: ({ name, text, groups }) => `shown(${name}.match(${text}), [${groups}])`,
    every: ({ name, text }) => `every(${name}, ${text})`,
    find: ({ name, text, offset, groups }) => `shown(${name}(${text}, ${offset}), [${groups}])`,
  },
  helpers: {
    first: SHOWN_IN_RUBY,
    find: SHOWN_IN_RUBY,
    every:
      'def every(pattern, text)\n  pattern.is_a?(Regexp) ? text.gsub(pattern).to_a : pattern.scan_matches(text).map(&:to_s)\nend',
  },
  equals: (actual, items) => `assert_equal [${items}], ${actual}`,
  is: (actual, truth) => `${truth ? 'assert' : 'refute'} ${actual}`,
  test: (name, body) => `def test_${name.toLowerCase()}\n${indented(body, '  ')}\nend`,
  file: ({ header, path, ownName, helpers, tests }) => [
    '# frozen_string_literal: true',
    header,
    `require 'minitest/autorun'\nrequire_relative ${path}`,
    `class ${ownName} < Minitest::Test\n${indented([...helpers, ...tests].join('\n\n'), '  ')}\nend`,
  ],
};

export const RUNNERS: Readonly<Record<CodeLanguage, Runner>> = { rust, go, js, python, java, ruby };
