// Builds generated modules into one program a language, and calls their functions on the real runtime.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '../../src/platform/node/package-root.js';
import { type Exports, type Unit, writeModule } from '../../src/translate/code/module.js';
import type { CodeLanguage } from '../../src/translate/code/plan.js';

export type CallName = 'test' | 'find' | 'all' | 'replace' | 'split';

export interface Call {
  /** Counted through all modules. */
  unit: number;
  name: CallName;
  text: string;
  /** In UTF-16 units. */
  offset?: number;
}

/** `find` gives the text before the match, the match and each group, or nothing. `test` gives one item or none. */
export type Answer = (string | null)[];

interface Entry {
  module: string;
  call: CallName;
  name: string;
}

interface Runtime {
  file(module: string): string;
  /** The other files. The program answers lines of `entry offset hex` with lines of `xHEX` and `-`. */
  driver(modules: string[], entries: Entry[]): Record<string, string>;
  build?: string[];
  run: string[];
  offset(before: string): number;
  /** Its formatter, then its linters. Each is run in the program's folder. */
  checks(files: string[]): string[][];
}

/** The crate is built once, and not for every program. */
export const CARGO_TARGET = join(tmpdir(), 'rxport-cargo-target');
export const cargoManifest = (name: string, more = ''): string =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n[dependencies]\nregex = "1"\n${more}\n[profile.dev]\ndebug = false\nincremental = false\n[workspace]\n`;

const bytes = (text: string): number => Buffer.byteLength(text);
const characters = (text: string): number => [...text].length;
const each = <Item>(items: Item[], line: (item: Item, index: number) => string): string => items.map(line).join('\n');

const RUNTIMES: Record<CodeLanguage, Runtime> = {
  rust: {
    file: (module) => `src/${module}.rs`,
    driver: (modules, entries) => ({
      'Cargo.toml': cargoManifest('program'),
      'src/lib.rs': each(modules, (module) => `pub mod ${module};`),
      'src/main.rs': `use program::*;
fn hex(text: &str) -> String { text.bytes().fold("x".into(), |all, byte| format!("{all}{byte:02x}")) }
fn list(texts: Vec<&str>) -> Vec<String> { texts.into_iter().map(hex).collect() }
macro_rules! found { ($text:expr, $found:expr) => { $found.map_or(vec![], |m| {
  let groups = (0..=m.spans.len()).map(|n| m.group(n).map_or("-".into(), hex));
  std::iter::once(hex(&$text[..m.start])).chain(groups).collect() }) } }
fn main() {
  let entries: &[fn(&str, usize) -> Vec<String>] = &[${each(entries, ({ module, call, name }) => {
    const f = `${module}::${name}`;
    const test = `if ${f}(t) { list(vec![""]) } else { vec![] }`;
    return `|t, _o| ${{ test, find: `found!(t, ${f}(t, _o))`, replace: `vec![hex(&${f}(t))]` }[call] ?? `list(${f}(t))`},`;
  })}];
  for line in std::io::stdin().lines() {
    let line = line.unwrap();
    let words: Vec<&str> = line.split(' ').collect();
    let bytes = (0..words[2].len()).step_by(2).map(|at| u8::from_str_radix(&words[2][at..at + 2], 16).unwrap());
    let text = String::from_utf8(bytes.collect()).unwrap();
    println!("{}", entries[words[0].parse::<usize>().unwrap()](&text, words[1].parse().unwrap()).join(" "));
  }
}`,
    }),
    run: ['cargo', 'run', '--quiet'],
    offset: bytes,
    checks: (files) => [
      ['rustfmt', '--check', '--edition', '2021', ...files],
      ['cargo', 'clippy', '--quiet', '--lib', '--', '--deny', 'warnings'],
    ],
  },
  go: {
    file: (module) => `${module}/patterns.go`,
    driver: (modules, entries) => ({
      'go.mod': 'module program\n\ngo 1.18\n',
      'main.go': `package main
import ("bufio"; "encoding/hex"; "fmt"; "os"; "strconv"; "strings"; ${modules.map((module) => `"program/${module}"`).join('; ')})
func list(texts ...string) (all []string) { for _, t := range texts { all = append(all, "x" + hex.EncodeToString([]byte(t))) }; return }
func test(holds bool) []string { if holds { return list("") }; return nil }
func found(t string, m []int) (all []string) {
  if m != nil { all = list(t[:m[0]]) }
  for i := 0; i < len(m); i += 2 { if m[i] < 0 { all = append(all, "-") } else { all = append(all, list(t[m[i]:m[i+1]])...) } }
  return
}
var entries = []func(string, int) []string{
${each(entries, ({ module, call, name }) => {
  const f = `${module}.${name}`;
  return `func(t string, o int) []string { return ${{ test: `test(${f}(t))`, find: `found(t, ${f}(t, o))`, replace: `list(${f}(t))` }[call] ?? `list(${f}(t)...)`} },`;
})}
}
func main() {
  out := bufio.NewWriter(os.Stdout)
  defer out.Flush()
  lines := bufio.NewScanner(os.Stdin)
  lines.Buffer(nil, 1<<28)
  for lines.Scan() {
    words := strings.Split(lines.Text(), " ")
    entry, _ := strconv.Atoi(words[0]); offset, _ := strconv.Atoi(words[1]); text, _ := hex.DecodeString(words[2])
    fmt.Fprintln(out, strings.Join(entries[entry](string(text), offset), " "))
  }
}`,
    }),
    run: ['go', 'run', '.'],
    offset: bytes,
    checks: (files) => [
      ['gofmt', '-d', ...files],
      ['go', 'vet', ...files.map((file) => `./${dirname(file)}`)],
    ],
  },
  js: {
    file: (module) => `${module}.mjs`,
    driver: (modules, entries) => ({
      // Biome's formatter follows Prettier's.
      'biome.json': '{ "formatter": { "indentStyle": "space" } }',
      'main.mjs': `import { readFileSync } from 'node:fs';
${each(modules, (module) => `import * as ${module} from './${module}.mjs';`)}
const found = (t, m) => (m ? [t.slice(0, m.index), ...m.map((text, n) => text === m.indices[n] ? text : t.slice(...m.indices[n]) === text ? text : 'wrong indices')] : []);
const entries = [${each(entries, ({ module, call, name }) => {
        const f = `${module}.${name}`;
        return `(t, o) => ${{ test: `${f}(t) ? [''] : []`, find: `found(t, ${f}(t, o))`, replace: `[${f}(t)]` }[call] ?? `${f}(t)`},`;
      })}];
console.log(readFileSync(0, 'utf8').split('\\n').slice(0, -1).map((line) => {
  const [entry, offset, hex] = line.split(' ');
  const texts = entries[entry](Buffer.from(hex, 'hex').toString(), Number(offset));
  return texts.map((text) => (text === undefined ? '-' : 'x' + Buffer.from(text).toString('hex'))).join(' ');
}).join('\\n'));`,
    }),
    run: [process.execPath, 'main.mjs'],
    offset: (before) => before.length,
    checks: (files) =>
      ['format', 'lint'].map((command) => [packagePath('node_modules', '.bin', 'biome'), command, ...files]),
  },
  python: {
    file: (module) => `${module}.py`,
    driver: (modules, entries) => ({
      'main.py': `import sys, ${modules}
found = lambda t, m: [t[:m.start()], m[0], *m.groups()] if m else []
entries = [${each(entries, ({ module, call, name }) => {
        const f = `${module}.${name}`;
        return `lambda t, o: ${{ test: `[''] if ${f}(t) else []`, find: `found(t, ${f}(t, o))`, replace: `[${f}(t)]` }[call] ?? `${f}(t)`},`;
      })}]
for line in sys.stdin:
    entry, offset, text = line[:-1].split(' ')
    print(' '.join('-' if t is None else 'x' + t.encode().hex() for t in entries[int(entry)](bytes.fromhex(text).decode(), int(offset))))`,
    }),
    run: ['python3', '-B', 'main.py'],
    offset: characters,
    checks: (files) => [
      ['ruff', 'format', '--no-cache', '--diff', ...files],
      ['ruff', 'check', '--no-cache', '--select', 'E4,E7,E9,F,B,I,UP,SIM', ...files],
      ['mypy', '--strict', ...files],
    ],
  },
  java: {
    file: (module) => `${module}.java`,
    driver: (_, entries) => ({
      'Main.java': `import java.util.*; import java.util.regex.*; import java.math.BigInteger; import static java.nio.charset.StandardCharsets.UTF_8;
class Main {
  static List<String> found(String t, Optional<MatchResult> m) {
    List<String> all = new ArrayList<>();
    if (m.isPresent()) { all.add(t.substring(0, m.get().start())); for (int n = 0; n <= m.get().groupCount(); n++) all.add(m.get().group(n)); }
    return all;
  }
  static List<String> call(int entry, String t, int o) { switch (entry) {
${each(entries, ({ module, call, name }, index) => {
  const f = `${module}.${name}`;
  return `case ${index}: return ${{ test: `Collections.nCopies(${f}(t) ? 1 : 0, "")`, find: `found(t, ${f}(t, o))`, replace: `Arrays.asList(${f}(t))` }[call] ?? `${f}(t)`};`;
})}
    default: return null; } }
  public static void main(String[] args) {
    StringBuilder out = new StringBuilder();
    for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); out.append('\\n')) {
      String[] words = lines.nextLine().split(" ", -1);
      byte[] text = new BigInteger("01" + words[2], 16).toByteArray();
      for (String t : call(Integer.parseInt(words[0]), new String(text, 1, text.length - 1, UTF_8), Integer.parseInt(words[1])))
        out.append(t == null ? " -" : " x" + new BigInteger(("\\1" + t).getBytes(UTF_8)).toString(16).substring(1));
    }
    System.out.print(out);
  }
}`,
    }),
    build: ['javac', '-encoding', 'UTF-8', '--release', '8', '-Xlint:all,-options', '-Werror', 'Main.java'],
    run: ['java', '-Xshare:auto', '-XX:TieredStopAtLevel=1', 'Main'],
    offset: (before) => before.length,
    checks: () => [],
  },
  ruby: {
    file: (module) => `${module.toLowerCase()}.rb`,
    driver: (modules, entries) => ({
      '.rubocop.yml': 'AllCops: { TargetRubyVersion: 3.1, NewCops: disable, SuggestExtensions: false }',
      'main.rb': `${each(modules, (module) => `require_relative '${module.toLowerCase()}'`)}
def found(m) = m ? [m.pre_match, *m.to_a] : []
entries = [${each(entries, ({ module, call, name }) => {
        const f = `${module}.${name}`;
        return `->(t, o) { ${{ test: `${f}(t) ? [''] : []`, find: `found(${f}(t, o))`, replace: `[${f}(t)]` }[call] ?? `${f}(t)`} },`;
      })}]
$stdin.each_line(chomp: true) do |line|
  entry, offset, hex = line.split(/ /, -1)
  puts entries[entry.to_i].call([hex].pack('H*').force_encoding('UTF-8'), offset.to_i).map { |t| t ? "x#{t.unpack1('H*')}" : '-' }.join(' ')
end`,
    }),
    run: [process.env.RXPORT_CURRENT_RUBY ?? 'ruby', '-W0', 'main.rb'],
    offset: characters,
    checks: (files) => [['rubocop', '--cache', 'false', '--format', 'emacs', ...files]],
  },
};

export function runIn(folder: string, [command, ...args]: string[], input?: string) {
  const env = { ...process.env, CARGO_TARGET_DIR: CARGO_TARGET };
  return spawnSync(command, args, { cwd: folder, input, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
}

export function outputOf(folder: string, command: string[], input?: string): string {
  const { status, stdout, stderr, error } = runIn(folder, command, input);
  if (status !== 0) throw new Error(`${command.join(' ')} failed in ${folder}: ${error ?? stderr.slice(0, 3000)}`);
  return stdout;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export class Program {
  private readonly runtime: Runtime;
  private readonly files: string[] = [];
  private readonly entries = new Map<string, Entry & { index: number }>();

  constructor(
    language: CodeLanguage,
    modules: readonly Unit[][],
    private readonly folder: string,
  ) {
    this.runtime = RUNTIMES[language];
    const names = modules.map((_, index) => `${language === 'java' || language === 'ruby' ? 'Part' : 'part'}${index}`);
    const exported: [string, Exports][] = [];
    for (const [index, name] of names.entries()) {
      const { code, exports } = writeModule(language, modules[index], { header: ['Generated.'], name });
      this.files.push(this.runtime.file(name));
      writeFiles(folder, { [this.runtime.file(name)]: code });
      exported.push(...exports.map((own): [string, Exports] => [name, own]));
    }
    for (const [unit, [module, exports]] of exported.entries()) {
      for (const call of ['test', 'find', 'all', 'replace', 'split'] as const) {
        const name = exports[call];
        if (name) this.entries.set(`${unit} ${call}`, { module, call, name, index: this.entries.size });
      }
    }
    writeFiles(folder, this.runtime.driver(names, [...this.entries.values()]));
  }

  run(calls: readonly Call[]): Answer[] {
    const { runtime, folder } = this;
    const lines = calls.map(({ unit, name, text, offset = 0 }) => {
      const { index } = this.entries.get(`${unit} ${name}`) as { index: number };
      return `${index} ${runtime.offset(text.slice(0, offset))} ${Buffer.from(text).toString('hex')}\n`;
    });
    if (runtime.build) outputOf(folder, runtime.build);
    const answers = outputOf(folder, runtime.run, lines.join('')).split('\n', calls.length);
    const decoded = (word: string): string | null =>
      word === '-' ? null : Buffer.from(word.slice(1), 'hex').toString();
    return answers.map((line) => line.split(' ').filter(Boolean).map(decoded));
  }

  /** What the formatter, and with `lint` the linters, object to. A tool that is not installed is named in `missing`. */
  check(lint: boolean): { complaints: string[]; missing: string[] } {
    const commands = this.runtime.checks(this.files).slice(0, lint ? undefined : 1);
    const runs = commands.map((command) => ({ command, ...runIn(this.folder, command) }));
    const failed = runs.filter(
      ({ command, error, status, stdout }) => !error && (status !== 0 || (command[0] === 'gofmt' && stdout)),
    );
    return {
      complaints: failed.map(({ command, stdout, stderr }) => `${command.slice(0, 2).join(' ')}:\n${stdout}${stderr}`),
      missing: runs.filter(({ error }) => error).map(({ command }) => command[0]),
    };
  }
}
