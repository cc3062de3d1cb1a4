// Hosts that run as a library: the Python modules polars, duckdb, chdb (ClickHouse), pyspark, zetasql (the reference
// implementation of BigQuery's SQL), pyvrl (Vector's language) and tiktoken, and the Go module cel-go.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Asked, RealHost, Shown } from './real-host.js';

const NOT_TEXT = /\p{Cs}/u;

/** In Ruby's syntax: the match, a group, and what the hosts' templates and strings treat specially. */
const template = (groupCount: number): string => `<\\0${groupCount > 0 ? '\\11' : ''}$1\${x}\\\\}}{{'"&%>`;

/** Runs `steps` in a folder with `files` and `asked.json`, and reads `answers.json`. */
function inFolder(files: Record<string, string>, asked: unknown, steps: string[][]): (Shown[] | string)[] {
  const cwd = mkdtempSync(join(tmpdir(), 'rxport-host-'));
  try {
    for (const [name, text] of Object.entries({ ...files, 'asked.json': JSON.stringify(asked) }))
      writeFileSync(join(cwd, name), text);
    const env = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1' };
    for (const [command, ...args] of steps)
      execFileSync(command, args, { cwd, env, stdio: 'pipe', maxBuffer: 2 ** 28 });
    return JSON.parse(readFileSync(join(cwd, 'answers.json'), 'utf8'));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** `setup` defines `ask(code, subjects)`, and `codeOf` pastes the literals into the host's language. */
function byPython(to: string, module: string, setup: string, codeOf: (asked: Asked) => string): RealHost {
  const program = `import json, ${module}
${setup}
def answer(question):
    try: return ask(*question)
    except BaseException as error: return "failed: " + str(error)[:300]
json.dump([answer(each) for each in json.load(open("asked.json", encoding="utf-8"))], open("answers.json", "w"))`;
  return {
    to,
    isInstalled: () => spawnSync('python3', ['-c', `import ${module}`]).status === 0,
    cannotSend: NOT_TEXT,
    template,
    async ask(questions) {
      const asked = questions.map((each) => [codeOf(each), each.subjects]);
      return inFolder({ 'ask.py': program }, asked, [['python3', 'ask.py']]);
    },
  };
}

const hexOf = (subject: string): string => Buffer.from(subject).toString('hex');

const polars = byPython(
  'polars',
  'polars',
  `def ask(code, subjects): return eval("polars.Series(s, dtype=str).str." + code, {"polars": polars, "s": subjects}).to_list()`,
  ({ literal, template }) => (template ? `replace_all(${literal}, ${template})` : `extract(${literal}, 0)`),
);

const duckdb = byPython(
  'duckdb',
  'duckdb',
  `def ask(code, subjects): return [row[0] for row in duckdb.execute(f"select {code} from unnest($1) t(s)", [subjects]).fetchall()]`,
  ({ literal, template }) =>
    template
      ? `regexp_replace(s, ${literal}, ${template}, 'g')`
      : `if(regexp_matches(s, ${literal}), regexp_extract(s, ${literal}), null)`,
);

const clickhouse = byPython(
  'clickhouse',
  'chdb',
  `session = chdb.connect()
def ask(code, subjects):
    rows = [json.loads(line)[0] for line in session.query(code, "JSONCompactEachRow").bytes().splitlines()]
    return [row and bytes.fromhex(row).decode(errors="replace") for row in rows]`,
  ({ literal, template, subjects }) => {
    const found = `if(match(s, ${literal}), regexpExtract(s, ${literal}, 0), null)`;
    const rows = `select unhex(arrayJoin([${subjects.map((each) => `'${hexOf(each)}'`)}])) as s`;
    return `select hex(${template ? `replaceRegexpAll(s, ${literal}, ${template})` : found}) from (${rows})`;
  },
);

const spark = byPython(
  'spark',
  'pyspark.sql',
  `spark = pyspark.sql.SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
def ask(code, subjects): return [row[0] for row in spark.sql(code).collect()]`,
  ({ literal, template, subjects }) => {
    const found = `if(s rlike ${literal}, regexp_extract(s, ${literal}, 0), null)`;
    const rows = `select string(b) as s from values ${subjects.map((each) => `(X'${hexOf(each)}')`)} as t(b)`;
    return `select ${template ? `regexp_replace(s, ${literal}, ${template})` : found} from (${rows})`;
  },
);

const bigquery = byPython(
  'bigquery',
  'zetasql.core',
  `service = zetasql.core.ZetaSqlLocalService.get_instance()
def ask(code, subjects):
    values = service.evaluate(sql=code).value.array_value.element
    return [value.bool_value or value.string_value for value in values]`,
  ({ literal, template, subjects }) => {
    const call = (s: string) =>
      template ? `REGEXP_REPLACE(${s}, ${literal}, ${template})` : `REGEXP_CONTAINS(${s}, ${literal})`;
    return `[${subjects.map((each) => call(`CAST(b'${hexOf(each).replace(/../g, '\\x$&')}' AS STRING)`))}]`;
  },
);

const vector = byPython(
  'vector',
  'pyvrl',
  `def ask(code, subjects):
    transform = pyvrl.Transform(code)
    return [transform.remap({"s": s}).get("shown") for s in subjects]`,
  ({ literal, template }) => {
    const found = `if match(s, ${literal}) { parse_regex!(s, ${literal}, numeric_groups: true)."0" } else { null }`;
    return `s = string!(.s)\n.shown = ${template ? `replace(s, ${literal}, ${template})` : found}\n.`;
  },
);

/** Every part of the subject is a token, so the first token is the first match. */
const tiktoken = byPython(
  'tiktoken',
  'tiktoken',
  `def ask(code, subjects):
    parts = [s[i:j].encode() for s in subjects for j in range(len(s) + 1) for i in range(j)]
    tokens = list(dict.fromkeys([bytes([byte]) for byte in range(256)] + parts))
    ranks = {token: rank for rank, token in enumerate(tokens)}
    encoding = tiktoken.Encoding("", pat_str=eval(code), mergeable_ranks=ranks, special_tokens={})
    return [next((tokens[rank].decode() for rank in encoding.encode_ordinary(s)), None) for s in subjects]`,
  ({ literal }) => literal,
);

const CEL_PROGRAM = `package main

import ("encoding/json"; "os"; "cel.dev/cel-go/cel")

func ask(env *cel.Env, literal string, subjects []string) any {
	tree, issues := env.Compile("s.matches(" + literal + ")")
	if issues.Err() != nil { return "failed: " + issues.String() }
	program, _ := env.Program(tree)
	shown := make([]any, len(subjects))
	for at, s := range subjects {
		value, _, err := program.Eval(map[string]any{"s": s})
		if err != nil { return "failed: " + err.Error() }
		if value.Value() == true { shown[at] = true }
	}
	return shown
}

func main() {
	var asked []struct { Literal string; Subjects []string }
	text, _ := os.ReadFile("asked.json")
	json.Unmarshal(text, &asked)
	env, _ := cel.NewEnv(cel.Variable("s", cel.StringType))
	answers := []any{}
	for _, each := range asked { answers = append(answers, ask(env, each.Literal, each.Subjects)) }
	text, _ = json.Marshal(answers)
	os.WriteFile("answers.json", text, 0o600)
}`;

const cel: RealHost = {
  to: 'cel',
  isInstalled: () => spawnSync('go', ['version']).status === 0,
  cannotSend: NOT_TEXT,
  ask: async (questions) =>
    inFolder({ 'main.go': CEL_PROGRAM, 'go.mod': 'module ask\nrequire cel.dev/cel-go v0.33.4\n' }, questions, [
      ['go', 'mod', 'tidy'],
      ['go', 'run', '.'],
    ]),
};

export const EMBEDDED_HOSTS = {
  polars,
  duckdb,
  clickhouse,
  spark,
  bigquery,
  vector,
  tiktoken: { ...tiktoken, template: undefined },
  cel,
};
