// Ports real work with one command each, and judges what was written on the real toolchains.
//
//   tsx bench/port.ts rust PATH [OPTION…]   a library to a Rust module with tests; cargo test, clippy and fmt judge it
//   tsx bench/port.ts uap-core FOLDER       a checkout's regexes.yaml to Go, against JavaScript on its user agents
//   tsx bench/port.ts openapi FILE          one text for JavaScript, Python, Go and Java, against the original in Ajv
//
// It runs the built command. Debian's ruby-liquid and ruby-rouge have a library and lexers.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { resolveAlphabet } from '../src/compare/alphabet.js';
import { generateInputs, isWithin } from '../src/compare/inputs.js';
import { readPattern } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import { CharSet } from '../src/pattern/char-set.js';
import { commonlyAssigned } from '../src/pattern/unicode/properties.js';
import type { PortResult } from '../src/workflows/port/result.js';
import { rxport } from './support/command.js';
import { failureOf, PROJECTS } from './support/ported-project.js';

const [part, given, ...options] = process.argv.slice(2);
const cwd = mkdtempSync(join(tmpdir(), 'rxport-port-'));

function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
}

function port(...args: string[]): PortResult {
  const start = Date.now();
  const { stdout, stderr } = rxport(['port', ...args, ...options, '--format', 'json'], { cwd, maxBuffer: 2 ** 28 });
  if (!stdout) throw new Error(stderr);
  const result: PortResult = JSON.parse(stdout);
  const functions = result.patterns.filter((row) => row.functions).length;
  console.log(`${JSON.stringify(result.summary)}; ${functions} with a function; ${(Date.now() - start) / 1000} s`);
  for (const { file, line, status, findings } of result.patterns)
    if (status !== 'ported') console.log(`  ${status} ${file}:${line}: ${findings[0].message}`);
  for (const { file, line, reason } of result.skipped) console.log(`  skipped ${file}:${line}: ${reason}`);
  return result;
}

async function library(path: string): Promise<number> {
  const { files, output, tests, commands } = PROJECTS.rust;
  write(files);
  port(path, '--to', 'rust', '--output', output, '--tests', tests);
  const assertions = readFileSync(join(cwd, tests), 'utf8').match(/^ +(?:check\(|assert!)/gm)?.length;
  const failures = commands.flatMap((command) => failureOf(command, cwd) ?? []);
  console.log(failures.join('\n') || `${assertions} assertions pass; clippy and rustfmt are clean`);
  return failures.length;
}

/** Reads the rules, then prints for each user agent and each parser the first rule that matches, with its groups. */
const PARSER_IN_GO = `package main
import ("encoding/json"; "os"; "regexp"; "runtime"; "sync")
func main() {
  var in struct { Parsers [][]struct { Regex, Regex_flag string }; Agents []string }
  text, _ := os.ReadFile("in.json")
  if err := json.Unmarshal(text, &in); err != nil { panic(err) }
  var parsers [][]*regexp.Regexp
  for _, rules := range in.Parsers {
    var all []*regexp.Regexp
    for _, rule := range rules {
      if rule.Regex_flag != "" { rule.Regex = "(?" + rule.Regex_flag + ")" + rule.Regex }
      all = append(all, regexp.MustCompile(rule.Regex))
    }
    parsers = append(parsers, all)
  }
  out := make([][][]interface{}, len(in.Agents))
  var group sync.WaitGroup
  for lane := 0; lane < runtime.NumCPU(); lane++ {
    group.Add(1)
    go func(lane int) {
      defer group.Done()
      for at := lane; at < len(out); at += runtime.NumCPU() {
        for _, rules := range parsers { out[at] = append(out[at], first(rules, in.Agents[at])) }
      }
    }(lane)
  }
  group.Wait()
  text, _ = json.Marshal(out)
  os.WriteFile("out.json", text, 0o600)
}
func first(rules []*regexp.Regexp, agent string) (found []interface{}) {
  for index, rule := range rules {
    if m := rule.FindStringSubmatchIndex(agent); m != nil {
      found = append(found, index)
      for i := 0; i < len(m); i += 2 { if m[i] < 0 { found = append(found, nil) } else { found = append(found, agent[m[i]:m[i+1]]) } }
      return
    }
  }
  return
}`;

type Rule = { regex: string; regex_flag?: string };

async function uapCore(folder: string): Promise<number> {
  const read = (path: string) => parse(readFileSync(path, 'utf8'));
  port(join(folder, 'regexes.yaml'), '--key', 'regex', '--from', 'js', '--to', 'go', '--output', 'go.yaml');
  const lines = [join(folder, 'regexes.yaml'), join(cwd, 'go.yaml')].map((path) =>
    readFileSync(path, 'utf8').split('\n'),
  );
  console.log(`${lines[0].filter((line, at) => line !== lines[1][at]).length} of ${lines[0].length} lines changed`);
  const cases = ['ua', 'os', 'device'].flatMap((name) => read(join(folder, `tests/test_${name}.yaml`)).test_cases);
  const agents = [...new Set<string>(cases.map((each) => each.user_agent_string))];
  const Parsers = Object.values(read(join(cwd, 'go.yaml')));
  write({ 'main.go': PARSER_IN_GO, 'in.json': JSON.stringify({ Parsers, Agents: agents }) });
  const failure = failureOf('go run main.go', cwd);
  if (failure) throw new Error(failure);
  const parsers = Object.values<Rule[]>(read(join(folder, 'regexes.yaml'))).map((rules) =>
    rules.map(({ regex, regex_flag }) => new RegExp(regex, regex_flag)),
  );
  const inJavaScript = (agent: string) =>
    parsers.map((rules) => {
      const index = rules.findIndex((rule) => rule.test(agent));
      return index < 0 ? null : [index, ...(rules[index].exec(agent) as string[])];
    });
  const inGo = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
  const wrong = agents.filter((agent, at) => JSON.stringify(inGo[at]) !== JSON.stringify(inJavaScript(agent)));
  console.log(`Go and JavaScript disagree on ${wrong.length} of ${agents.length} user agents`, ...wrong.slice(0, 5));
  return wrong.length;
}

async function openApi(file: string): Promise<number> {
  const { patterns } = port(file, '--to', 'js,python,go,java', '--output', 'ported.yaml');
  const ported = parse(readFileSync(join(cwd, 'ported.yaml'), 'utf8'));
  const counts = { inputs: 0, told: 0, wrong: 0 };
  for (const { pattern, keyPath = [], status, alternatives } of patterns) {
    const text: string = keyPath.reduce((node, key) => node[key], ported);
    const { alphabet, except } =
      status === 'ported' ? { alphabet: 'unicode', except: undefined } : (alternatives?.[0] ?? {});
    const promised = resolveAlphabet(alphabet).characters.minus(
      except ? resolveAlphabet(except).characters : CharSet.empty,
    );
    const drawn = generateInputs(readPattern(DIALECTS.js, pattern, 'u'), commonlyAssigned(), 500, 99);
    const inputs = drawn
      .flatMap((input) => [input, `${input}\n`, input.replace(/\d/, '٤')])
      .filter((input) => input.isWellFormed());
    const [expected, inAjv] = [pattern, text].map((each) => new Ajv().compile({ type: 'string', pattern: each }));
    const answers = [inputs.map((input) => inAjv(input))];
    for (const name of ['python', 'go', 'java'] as const) {
      const run = await getEngine(name).run({ pattern: text, flags: '' }, inputs, { timeoutMs: 60_000 });
      if (run.status !== 'ok') throw new Error(`${name} cannot run ${text}: ${JSON.stringify(run)}`);
      answers.push(run.answers.map(({ matched }) => matched));
    }
    counts.inputs += inputs.length;
    for (const [at, input] of inputs.entries())
      if (answers.some((each) => each[at] !== expected(input))) counts[isWithin(input, promised) ? 'wrong' : 'told']++;
  }
  console.log(
    `of ${counts.inputs} inputs, an engine differs on ${counts.wrong} inside the stated alphabet and ${counts.told} outside`,
  );
  return counts.wrong;
}

const PARTS: Record<string, (path: string) => Promise<number>> = {
  rust: library,
  'uap-core': uapCore,
  openapi: openApi,
};
try {
  if (!PARTS[part] || !given) throw new Error(`usage: port.ts ${Object.keys(PARTS).join('|')} PATH [OPTION…]`);
  process.exitCode = (await PARTS[part](resolve(given))) > 0 ? 1 : 0;
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
