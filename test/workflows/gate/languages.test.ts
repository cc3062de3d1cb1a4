// Each program holds patterns and prints them, so its own language says what the scanner must find.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { getEngine } from '../../../src/engines/index.js';
import type { Collection } from '../../../src/workflows/gate/collect.js';
import { scratchFolder } from '../../support/scratch.js';
import { type Files, found, linesOf, patternsOf } from './support.js';

const lacks = (program: string) => spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0;
const read = (files: Files, paths?: string[]) => found(files, { read: ['built'], to: ['re2'] }, paths);
const inOrder = ({ entries }: Collection) =>
  entries.toSorted((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0));
const uses = (collection: Collection) =>
  inOrder(collection).map(({ pattern, flags, from, mode }) => [pattern, flags, from, mode].join(' ').trim());

/** The program ends each pattern with NUL. */
async function expectAsPrinted(
  name: string,
  program: string,
  command: string,
  only = (_: { column?: number }) => true,
) {
  const { stdout, stderr } = spawnSync('sh', ['-c', command], {
    cwd: scratchFolder({ [name]: program }),
    encoding: 'utf8',
  });
  const printed = stdout.split('\0').slice(0, -1);
  expect(printed.length, stderr).toBeGreaterThan(3);
  for (const saved of [program, `\uFEFF${program.replaceAll('\n', name.endsWith('php') ? '\n' : '\r\n')}`]) {
    const collection = await read({ [name]: saved });
    expect([
      inOrder(collection)
        .filter(only)
        .map(({ pattern }) => pattern),
      collection.errors,
    ]).toEqual([printed, []]);
  }
}

describe('the text of a pattern is what its language makes of it', () => {
  it.skipIf(lacks('ruby'))('in Ruby', () =>
    expectAsPrinted(
      'a.rb',
      String.raw`
def show(regexp) = print(regexp.source, "\0")
module M
  WORD = /\w+ é€…/xi; EOL = "\r\n"; SIGNS = { '<' => 1, '- .' => 2 }.freeze; COUNT = 3
  octet = /\d{1,3}/m
show /^#{WORD}\/#{EOL}#{octet}{#{COUNT}}/
show Regexp.union(WORD, "a.b\n", *SIGNS.keys)
show Regexp.union(%w[a+ b])
show Regexp.new("#{WORD.source}|#{Regexp.escape('$1 ')}")
end
show /#{%w[a b].join('|')}#{M::EOL}/
`,
      'ruby -Ku -W0 a.rb',
      ({ column }) => column === 6,
    ),
  );

  it('in JavaScript', () =>
    expectAsPrinted(
      'a.js',
      [
        String.raw`const show = (regexp) => process.stdout.write(regexp.source + '\0');`,
        String.raw`const PART = /\d+/, SIGNS = ['a', 'b']; var OCTET = '[0-9]';`,
        'show(new RegExp(`^${PART.source}\\\\.${OCTET}{${3}}$`));',
        'show(new RegExp(String.raw`\\b(${SIGNS.join("|")})`));',
        `show(new RegExp("(".concat(OCTET, ")+"), PART.flags));`,
        `{ const inner = 'x' + OCTET;\nshow(RegExp(inner)); }`,
      ].join('\n'),
      `"${process.execPath}" a.js`,
      ({ column }) => column === 6,
    ));

  it.skipIf(lacks('python3'))('in Python', () =>
    expectAsPrinted(
      'a.py',
      String.raw`
import re as regex
from re import compile as build
WORD = r"\w+"
COUNT = 3
for each in [
    regex.compile("a\d\\\t\x41\101\u00e9\U0001F600\'\
b"),
    build(r'\'\\' "é"  # a comment
          '''c
d'''),
    build(rf"^{WORD}\.{{2}}\{{{COUNT}" f"\t{WORD}"),
    build("%s-%d%%" % (WORD, COUNT) + "%(a)s" % {"a": WORD}),
    build("{}{n}{{1}}".format(WORD, n="x")),
    build(pattern="|".join(["a", regex.escape("b.c -é")])),
    build(r"\\"),
]:
    print(each.pattern, end="\0")
`,
      'python3 -X utf8 -W ignore a.py',
    ),
  );

  it.skipIf(lacks('go'))('in Go', () =>
    expectAsPrinted(
      'a.go',
      `package main
import ("fmt"; re "regexp")
const word, count = \`\\w+\`, 3
func main() {
  local := "x" + word
  for _, each := range []*re.Regexp{
    re.MustCompile("a\\\\d\\t\\xc3\\xa9\\101\\u00e9\\""),
    re.MustCompile(\`a\\d\nb\`),
    re.MustCompile(("^" + local)),
    re.MustCompile(fmt.Sprintf("(%s){%d}%%", word, count)),
  } { fmt.Print(each, "\\x00") }
}
`,
      'go run a.go',
    ),
  );

  it.skipIf(lacks('javac'))('in Java', () =>
    expectAsPrinted(
      'A.java',
      String.raw`
import java.util.regex.Pattern;
class A {
  public static void main(String[] arguments) {
    for (Pattern each : new Pattern[] {
      Pattern.compile("a\\d\t\101\s\"\u0041\\u0041"),
      Pattern.compile("""
          a \
            b\\d  
           c
        """),
      Pattern.compile(A.WORD + '{' + COUNT + "}" + Pattern.quote("a.b")),
      Pattern.compile(String.format("%s|%s", WORD, String.join("-", "a", "b"))),
    }) System.out.print(each.pattern() + "\0");
  }
  static final String WORD = "\\w";
  static final int COUNT = 3;
}
`,
      'java A.java',
    ),
  );

  it.skipIf(lacks('rustc'))('in Rust', () =>
    expectAsPrinted(
      'a.rs',
      String.raw`
struct Regex;
impl Regex { fn new(text: &str) { print!("{}\0", text) } }
macro_rules! wrapped { ($($all:tt)*) => { $($all)* } }
const WORD: &str = r"\w";
fn main() {
    Regex::new("a\\d\t\x41\u{e9}\"\
        b");
    Regex::new(r##"a"#\d"##);
    wrapped! { Regex::new(concat!("(", r"\d", ")",)); }
    let local = "x";
    Regex::new(&format!("{}{{2}}{local}{n}", WORD, n = "y"));
    Regex::new(format!("{0}{0}", WORD).as_str());
}
`,
      'rustc a.rs -o a && ./a',
    ),
  );

  it.skipIf(lacks('php'))('in PHP', () =>
    expectAsPrinted(
      'a.php',
      String.raw`<?php
namespace App;
function preg_match($pattern) { echo substr($pattern, 1, -1), "\0"; }
class A { const WORD = '\w'; static function f() { preg_match('/' . self::WORD . '/'); } }
A::f();
$part = '[0-9]';
preg_match('/a\d\\\\\'$/');
preg_match("/a\d\t\x41\101\xc3\xa9\u{e9}\$\"{$part}$part$/");
preg_match(<<<'END'
    ~a\n
      b~
    END);
preg_match(sprintf('(%s%s)', A::WORD, preg_quote('a.b/#', '/')));
`,
      'php a.php',
    ),
  );

  it.skipIf(lacks('bash'))('in a shell', () =>
    expectAsPrinted(
      'a.sh',
      String.raw`grep() { printf '%s\0' "$1"; }
word='[a-z]'
grep 'a\.b'"\.\\$word\$"
grep a\\.b\ c file
grep $'a\t\x41'
grep "${'$'}{word}x$" 2>/dev/null
`,
      'bash a.sh',
    ),
  );

  it.skipIf(lacks('bash'))('after =~, where what is quoted matches itself', async () => {
    const subjects = ['d', '1', 'a.b', 'axb', 'a b', '\\', '.', 'aa'];
    for (const word of ['^\\d$', 'a\\.b', '"a.b"', 'a.b', '^(a b)$', '^["."]$', '^[\\.]$', '$re', '"$re"']) {
      const test = `re='^a+$'\n[[ $1 =~ ${word} ]]`;
      const expected = subjects.map((subject) => spawnSync('bash', ['-c', test, '', subject]).status === 0);
      const [pattern] = patternsOf(await read({ 'a.sh': test }));
      const run = await getEngine('musl').run({ pattern, flags: '' }, subjects);
      expect(run.status === 'ok' && run.answers.map(({ matched }) => matched), word).toEqual(expected);
    }
  });
});

describe('flags, dialects and whole-string calls', () => {
  it.each([
    [
      'a.py',
      `import re\nfrom pydantic import Field\nF = re.I | re.X\nre.compile('a', F)\nre.sub('b', '', s, 0, re.S)\nre.fullmatch('c', s, flags=re.ASCII)
W = re.compile('d')\nW.fullmatch(s)\nre.fullmatch(P, s); P = re.compile('p')\nx = Field(pattern='e')\nre.sub('f', '', s, re.I)`,
      ['a ix python', 'b s python', 'c a python full', 'd  python full', 'p  python', 'e  pydantic', 'f  python'],
    ],
    [
      'A.java',
      `class A { @Pattern(regexp = "a", flags = Pattern.Flag.DOTALL) String f;\nPattern P = Pattern.compile("b", Pattern.CASE_INSENSITIVE | Pattern.COMMENTS);
Pattern Q = Pattern.compile("c");\nvoid g() { P.matcher(s).find(); var m = Q.matcher(s); if (m.matches()) m.group(1);\ns.matches("d"); s.split("e"); n.replaceAll("no"); P.split("no"); } }`,
      ['a s java full', 'b ix java', 'c  java full', 'd  java full', 'e  java'],
    ],
    [
      'a.rs',
      `use fancy_regex::Regex as Fancy;\nuse regex::{RegexBuilder, RegexSet};\nfn f() { Fancy::new("a");\nRegexBuilder::new("b").case_insensitive(true).size_limit(1 << 20).build();\nRegexSet::new(&["c", "d"]); }\nlazy_static! { static ref R: Regex = regex::Regex::new("e").unwrap(); }`,
      ['a  fancy', 'b i rust', 'c  rust', 'd  rust', 'e  rust'],
    ],
    [
      'a.php',
      `<?php preg_replace(['/a/iu', '{b{2}}x'], '', $s);\n\\preg_split(subject: $s, pattern: '#c/#');`,
      ['a iu php', 'b{2} x php', 'c/  php'],
    ],
    [
      'a.sh',
      `grep -rn -A 3 a f\ngrep -Ei -e b --regexp=c f\nls | xargs egrep -x d\ngrep -P e; grep -F no; grep -f list no
sed -i.bak -n '/f/,$ { s|g\\|[|]|x|Ig; y/no/on/ }' f\nsed -r -e "s/h/$1/" -e '1a s/no/no/' f\ngit grep -- -i`,
      [
        'a  grep',
        'b i grep-e',
        'c i grep-e',
        'd  grep-e full',
        'e  pcre2',
        'f  sed',
        'g|[|] i sed',
        'h  sed-e',
        '-i  grep',
      ],
    ],
    [
      'a.rb',
      `name.match?("^a+")\nRE.match?("^no")\n/x/.match("^no")\nmatch "/no(/:id)"\ns.match("no")`,
      ['^a+  ruby', 'x  ruby'],
    ],
    ['a.js', `s.search('a+'); s?.match('^b'); caches.match('/no.html'); s.replace('^no', '')`, ['a+  js', '^b  js']],
  ])('%s', async (name, text, expected) => {
    const collection = await read({ [name]: text });
    expect([uses(collection), collection.skipped, collection.errors]).toEqual([expected, [], []]);
  });
});

describe('a value that may change is not guessed', () => {
  it.each([
    [
      'a.py',
      `import re\nA = 'a'\ndef f(A): re.compile(A)\nB = 'b'\nB += 'c'\nre.compile(B)\nclass K:\n  C = 'c'\n  def f(self): re.compile(C)\nre.compile('a', flags)\nre.compile(b'a')`,
      [10, 11, 3, 6, 9],
    ],
    [
      'a.go',
      `package a\nimport "regexp"\nvar a = "a"\nfunc f() { a = "b" }\nfunc g() { regexp.MustCompile(a) }\nvar _ = regexp.MustCompilePOSIX("a")`,
      [5, 6],
    ],
    [
      'A.java',
      `class A { String a = "a";\nvoid f(String a) { Pattern.compile(a); }\nvoid g() { String b = "b"; b += c; Pattern.compile(b); } }`,
      [2, 3],
    ],
    [
      'a.rs',
      `fn f() { let mut a = "a";\nRegex::new(a);\nlet b = RegexBuilder::new("b");\nregex::bytes::Regex::new("c"); }`,
      [2, 3, 4],
    ],
    [
      'a.php',
      `<?php $a = '/a/';\nfunction f() { preg_match($a, ''); }\n$b = '/b'; $b .= '/'; preg_match($b, '');`,
      [2, 3],
    ],
    ['a.sh', `a=1; a=2\ngrep "$a"\ngrep "$(cat f)"\nsed "s/$1/x/"\nb=1; read b; [[ x =~ $b ]]`, [2, 3, 4, 5]],
    [
      'a.rb',
      `a = 'a'; a = 'b'\nx = /#{a}/\nB = ['b']; B << c\nRegexp.union(B)\nd = 'd'; def f(d) = /#{d}/\ne = 'e' if x; y = /#{e}/`,
      [2, 4, 5, 6],
    ],
    [
      'a.js',
      "let a = 'a'; a += 'b';\nRegExp(a);\nconst b = []; b.push(c);\nRegExp(b.join('|'));\n{ const d = 'd'; }\nRegExp(d);",
      [2, 4, 6],
    ],
  ])('%s', async (name, text, lines) => {
    const { entries, skipped } = await read({ [name]: text });
    expect([entries, linesOf(skipped)]).toEqual([[], lines]);
  });

  it.each([
    ['a.py', 'import re\n', 're.compile(A60)'],
    ['a.rb', '', 'Regexp.new(A60)'],
    ['a.js', '', 'RegExp(A60)'],
  ])('nor does %s hang on constants that double', async (name, head, use) => {
    const declared = name === 'a.js' ? 'const ' : '';
    const lines = Array.from({ length: 60 }, (_, at) => `${declared}A${at + 1} = A${at} + A${at}\n`);
    expect((await read({ [name]: `${head}${declared}A0 = 'a'\n${lines.join('')}${use}` })).skipped).toHaveLength(1);
  });
});

describe('schemas and grammars', () => {
  it('finds the patterns of a schema, and not those of its instances', async () => {
    const schema = {
      type: 'object',
      properties: { pattern: { type: 'string', pattern: 'a' }, default: { pattern: 'b', default: { pattern: 'no' } } },
      patternProperties: { c: { anyOf: [{ pattern: 'd' }] } },
      examples: [{ pattern: 'no' }],
    };
    const api =
      "openapi: 3.1.0\npaths:\n  /a:\n    get:\n      responses:\n        default:\n          schema: { pattern: 'e' }\n";
    const collection = await found({ 'a.json': JSON.stringify(schema, null, 1), 'b.yaml': `${'\n'.repeat(50)}${api}` });
    expect(uses(collection)).toEqual([...'abcde'].map((pattern) => `${pattern}  json-schema`));
  });

  it('finds the patterns of a TextMate grammar, with a word for what an end takes from its begin', async () => {
    const grammar = {
      scopeName: 'a',
      patterns: [{ begin: '<(\\w+)', end: '</\\1>' }],
      repository: { match: { match: 'b' } },
    };
    const plist =
      '<plist><dict><!-- <key>match</key><string>no</string> --><key>match</key>\n<string>(?&lt;=a)<![CDATA[<]]></string></dict></plist>';
    expect(uses(await found({ 'a.json': JSON.stringify(grammar) }))).toEqual([
      '<(\\w+)  oniguruma',
      '</BEGIN1>  oniguruma',
      'b  oniguruma',
    ]);
    expect((await found({ 'a.tmLanguage': plist })).entries).toMatchObject([
      { pattern: '(?<=a)<', line: 2, column: 9 },
    ]);
  });

  it('takes several keys, and flags for all', async () => {
    const collection = await found(
      { 'a.yaml': '- { one: a, one_flag: i }\n- { two: b }' },
      { key: ['one', 'two'], flags: 'u', from: 'js' },
    );
    expect(uses(collection)).toEqual(['a iu js', 'b u js']);
  });
});

describe('what is read only on request', () => {
  const files = {
    'a.rb': 'A = /a/\nB = /#{A}b/',
    'b.py': "import re\nre.compile('c')",
    'broken.py': 'import re\ndef (',
    'c.json': '{"type": "object", "patternProperties": {"d": {"type": "string"}}}',
    'other.go': 'package other',
  };

  it('is left out of a folder, and counted', async () => {
    const collection = await found(files, {}, ['.']);
    expect([patternsOf(collection), collection.errors]).toEqual([['a'], []]);
    expect(collection.more.sort()).toEqual(['built', 'json-schema', 'python', 'python']);
  });

  it('is read by kind, and a file that does not parse costs no other', async () => {
    const collection = await found(files, { read: ['python', 'json-schema'] }, ['.']);
    expect(patternsOf(collection).sort()).toEqual(['a', 'c', 'd']);
    expect(collection).toMatchObject({ errors: [{ file: 'broken.py', line: 2, code: 'bad-syntax' }], more: ['built'] });
  });

  it.skipIf(lacks('bash'))('fails a script only if bash refuses it too', async () => {
    const { errors, warnings } = await found({ 'bad.sh': 'grep a\nif then (', 'good.sh': 'grep a\nexec 3<>f\n' });
    expect([errors, warnings]).toMatchObject([[{ file: 'bad.sh' }], [{ file: 'good.sh', line: 2 }]]);
  });

  it('leaves a schema that is read by a key as it was', async () => {
    const schema = { 'a.json': '{"type": "string", "pattern": "a"}' };
    expect(await found(schema, { key: 'pattern' })).toMatchObject({
      entries: [{ from: 'ruby' }],
      more: ['json-schema'],
    });
    expect(uses(await found(schema, { key: 'pattern', read: ['json-schema'] }))).toEqual(['a  json-schema']);
  });

  it('heeds ignore comments and a declared encoding', async () => {
    const text = "# coding: latin-1\nimport re\nre.compile('é')\nre.compile('b')  # rxport-ignore: why";
    expect(await found({ 'a.py': Buffer.from(text, 'latin1') })).toMatchObject({
      entries: [{ pattern: 'é' }],
      skipped: [{ reason: 'why' }],
    });
  });
});
