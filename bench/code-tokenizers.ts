// Splits real text with tiktoken's patterns: by the code that rxport writes for Rust and Go, and by fancy-regex, which
// tiktoken itself runs. The pieces must be the same.
// Usage: tsx bench/code-tokenizers.ts OPENAI_PUBLIC_PY TEXT_FILE…
// The first is tiktoken_ext/openai_public.py, from tiktoken's package. It is parsed, not run.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asLiteral } from '../src/dialects/literals.js';
import { translate } from '../src/workflows/translate/run.js';
import { cargoManifest, outputOf, writeFiles } from './support/code-programs.js';

const READ_PATTERNS = String.raw`
import ast, json, re, sys
source = open(sys.argv[1], encoding="utf-8").read()
found = re.findall(r'^# r"""(.*)"""$', source, re.M)
for node in ast.walk(ast.parse(source)):
    if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "join":
        found.append("|".join(ast.literal_eval(node.args[0])))
    elif isinstance(node, ast.Constant) and r"|\s+(?!\S)" in str(node.value):
        found.append(node.value)
print(json.dumps(sorted(set(found), key=len)))`;

// Each program prints its best time of three in milliseconds, and then the pieces with NUL between them.
const rustProgram = (modules: string, splitters: string[]): string => `${modules}
fn main() {
  let arguments: Vec<String> = std::env::args().collect();
  let text = std::fs::read_to_string("text").unwrap();
  let split: [for<'t> fn(&'t str) -> Vec<&'t str>; ${splitters.length}] = [${splitters}];
  let split = split[arguments[1].parse::<usize>().unwrap()];
  let timed = || { let start = std::time::Instant::now(); std::hint::black_box(split(&text)); start.elapsed() };
  print!("{}\\n{}", (0..3).map(|_| timed()).min().unwrap().as_millis(), split(&text).join("\\0"));
}`;
const goProgram = (names: string[]): string => `package main
import ("fmt"; "os"; "strconv"; "strings"; "time"; ${names.map((name) => `${name} "program/${name}"`).join('; ')})
func main() {
  bytes, _ := os.ReadFile("text")
  index, _ := strconv.Atoi(os.Args[1])
  split, text, best := []func(string) []string{${names.map((name) => `${name}.FindAll`)}}[index], string(bytes), time.Hour
  var pieces []string
  for round := 0; round < 3; round++ { start := time.Now(); pieces = split(text); best = min(best, time.Since(start)) }
  fmt.Print(best.Milliseconds(), "\\n", strings.Join(pieces, "\\x00"))
}`;

const [source, ...paths] = process.argv.slice(2);
if (paths.length === 0) throw new Error("name tiktoken's openai_public.py, and then files of text");
const patterns: string[] = JSON.parse(outputOf('.', ['python3', '-c', READ_PATTERNS, source]));
if (patterns.length === 0) throw new Error(`${source} has no patterns`);
const text = paths.map((path) => readFileSync(path, 'utf8').replaceAll('\0', '')).join('');
const names = patterns.map((_, index) => `part${index}`);
const files: Record<string, string> = { text, 'go.mod': 'module program\n\ngo 1.21\n', 'main.go': goProgram(names) };

for (const [index, pattern] of patterns.entries()) {
  for (const to of ['rust', 'go'] as const) {
    const { code, except, findings } = await translate({ pattern, from: 'fancy', to, mode: 'all', as: 'code' });
    if (!code || except) throw new Error(`no exact code for ${pattern} to ${to}: ${JSON.stringify(findings)}`);
    files[to === 'rust' ? `src/${names[index]}.rs` : `${names[index]}/patterns.go`] = code;
  }
}
const fancy = patterns.map(
  (pattern) => `|text| {
    static REGEX: std::sync::LazyLock<fancy_regex::Regex> = std::sync::LazyLock::new(|| fancy_regex::Regex::new(${asLiteral({ pattern, flags: '' }, 'rust')}).unwrap());
    REGEX.find_iter(text).map(|found| found.unwrap().as_str()).collect() }`,
);
files['Cargo.toml'] = cargoManifest('tokenizers', 'fancy-regex = "0.21"');
files['src/main.rs'] = rustProgram(names.map((name) => `mod ${name};`).join(''), [
  ...names.map((name) => `${name}::find_all`),
  ...fancy,
]);

const folder = mkdtempSync(join(tmpdir(), 'rxport-tokenizers-'));
try {
  writeFiles(folder, files);
  const run = (command: string[], index: number): [ms: number, pieces: string] => {
    const output = outputOf(folder, [...command, `${index}`]);
    return [Number.parseInt(output, 10), output.slice(output.indexOf('\n') + 1)];
  };
  const cargo = ['cargo', 'run', '--quiet', '--release'];
  console.log(`${Buffer.byteLength(text)} bytes of text`);
  for (const [index, pattern] of patterns.entries()) {
    const [time, pieces] = run(cargo, patterns.length + index);
    const ours = Object.entries({ Rust: run(cargo, index), Go: run(['go', 'run', '.'], index) });
    const rows = ours.map(
      ([name, [ms, own]]) => `${name} ${own === pieces ? 'the same' : 'WRONG'}, ${ms} ms (${(ms / time).toFixed(1)}×)`,
    );
    console.log(
      `${pattern.slice(0, 50)}…\n  ${pieces.split('\0').length} pieces; fancy-regex ${time} ms; ${rows.join('; ')}`,
    );
    if (ours.some(([, [, own]]) => own !== pieces)) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
