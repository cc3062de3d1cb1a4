// Real hosts, each given a pattern as rxport quotes it, and asked for the first match in each subject.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { EMBEDDED_HOSTS } from './embedded-hosts.js';
import type { Asked, RealHost, Shown } from './real-host.js';

const env = { ...process.env, LC_ALL: 'C.UTF-8' };
const runs =
  (command: string, ...args: string[]) =>
  () =>
    spawnSync(command, args, { input: '' }).status === 0;

/** One process a pattern. Exit status 1 is grep's "no match". */
function byCommand(
  to: string,
  tool: string,
  script: (asked: Asked) => string[],
  read,
  input = (subjects) => subjects,
): RealHost {
  const ask = (asked: Asked) => {
    const [command, ...args] = script(asked);
    const run = spawnSync(command, args, {
      input: `${input(asked.subjects).join('\n')}\n`,
      encoding: 'utf8',
      env,
      timeout: 20_000,
    });
    return run.status === 0 || (run.status === 1 && !run.stderr)
      ? read(run.stdout.split('\n').slice(0, -1), asked.subjects)
      : `failed: ${run.stderr}`;
  };
  return { to, isInstalled: runs('sh', '-c', `command -v ${tool}`), ask: async (questions) => questions.map(ask) };
}

const AWK_BATCH = 40;
const SEPARATOR = '\x1e';

/** One program for many patterns, which is halved where it fails. `~` and `match` are different code in mawk. */
function awk(to: string, command: string, ...args: string[]): RealHost {
  const ask = (questions: Asked[]): (Shown[] | string)[] => {
    const halved = () => [questions.slice(0, questions.length / 2), questions.slice(questions.length / 2)].flatMap(ask);
    if (questions.length > AWK_BATCH) return halved();
    const rules = questions.map(({ literal, template }, at) => {
      const finds = `m = match($0, ${literal}); t = $0 ~ ${literal}; show()`;
      return `FILENAME == "${at}" { ${template ? `s = $0; gsub(${literal}, ${template}, s); print "+" s` : finds} }`;
    });
    const program = String.raw`BEGIN { RS = ORS = "\036" } ${rules.join('\n')}
      function show() { print (!m != !t ? "+~ and match disagree" : m ? "+" substr($0, RSTART, RLENGTH) : "-") }`;
    const cwd = mkdtempSync(join(tmpdir(), 'rxport-awk-'));
    const files = questions.map(({ subjects }, at) => {
      writeFileSync(join(cwd, `${at}`), subjects.map((subject) => subject + SEPARATOR).join(''));
      return `${at}`;
    });
    writeFileSync(join(cwd, 'program'), program);
    const run = spawnSync(command, [...args, '-f', 'program', ...files], {
      cwd,
      encoding: 'utf8',
      env,
      timeout: 20_000,
    });
    rmSync(cwd, { recursive: true });
    if (run.status !== 0) return questions.length > 1 ? halved() : [`failed: ${run.error ?? run.signal ?? run.stderr}`];
    const shown = run.stdout.split(SEPARATOR).map((line) => (line === '-' ? null : line.slice(1)));
    return questions.map(({ subjects }) => shown.splice(0, subjects.length));
  };
  return {
    to,
    isInstalled: runs('sh', '-c', `command -v ${command}`),
    template: () => '<\\0&"$1>',
    cannotSend: new RegExp(`[\\0${SEPARATOR}]`),
    ask: async (questions) => (questions.length > 0 ? ask(questions) : []),
  };
}

const grep = (to: string, tool: string, options: string) =>
  byCommand(
    to,
    tool,
    ({ literal, flags }) => [
      'sh',
      '-c',
      `${tool} ${options} -an${flags} ${literal.startsWith('-e ') ? '' : '-e'} ${literal}`,
    ],
    (lines, subjects) => subjects.map((_, index) => lines.some((line) => line.startsWith(`${index + 1}:`)) || null),
  );

/** A server on a socket of its own, where each pattern is an `if` on a header. */
async function askNginx(questions: Asked[]): Promise<(Shown[] | string)[]> {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-nginx-'));
  const [socketPath, config] = [join(folder, 'socket'), join(folder, 'nginx.conf')];
  const places = questions.map(
    ({ literal, flags }, at) =>
      `location = /${at} { if ($http_text ~${flags ? '*' : ''} ${literal}) { return 204; } return 404; }`,
  );
  const server = `access_log off; server { listen unix:${socketPath}; ${places.join('\n')} }`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${folder};`)
    .join(' ');
  writeFileSync(config, `daemon off; master_process off; pid ${folder}/pid; events {} http { ${temporary} ${server} }`);
  const nginx = spawn('nginx', ['-e', 'stderr', '-c', config], { stdio: ['ignore', 'ignore', 'inherit'] });
  const { get } = await import('node:http');
  const status = async (path: string, text: string) => {
    const [response] = await once(
      get({ socketPath, path, headers: { text: Buffer.from(text).toString('latin1') } }),
      'response',
    );
    return response.resume().statusCode;
  };
  try {
    while (nginx.exitCode === null && !(await status('/', '').catch(() => false)))
      await new Promise((next) => setTimeout(next, 50));
    const answers: Shown[][] = [];
    for (const [at, { subjects }] of questions.entries()) {
      answers.push([]);
      for (const subject of subjects) answers[at].push((await status(`/${at}`, subject)) === 204 || null);
    }
    return answers;
  } finally {
    nginx.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** One script for all the questions, which prints a line of JSON for each. */
function byPowerShell(to: string, script: (questions: Asked[]) => string): RealHost {
  const quiet = { ...env, POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };
  const ask = async (questions: Asked[]) => {
    const folder = mkdtempSync(join(tmpdir(), 'rxport-pwsh-'));
    try {
      const program = `$asked = [Console]::In.ReadToEnd() | ConvertFrom-Json -NoEnumerate\n${script(questions)}`;
      writeFileSync(join(folder, 'ask.ps1'), program);
      const input = JSON.stringify(questions.map(({ subjects }) => subjects.map((each) => `+${each}`)));
      const output = execFileSync('pwsh', ['-NoProfile', join(folder, 'ask.ps1')], {
        input,
        encoding: 'utf8',
        env: quiet,
      });
      return output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
  return { to, isInstalled: runs('sh', '-c', 'command -v pwsh'), ask };
}

/** A subject travels with a sign in front, since PowerShell would make a date of some. */
const printing = (at: number, shown: string): string =>
  `ConvertTo-Json -Compress @($asked[${at}] | ForEach-Object { $s = $_.Substring(1); ${shown} })`;

const powershell = byPowerShell('powershell', (questions) =>
  questions
    .map(({ literal }, at) => printing(at, `if ($s -match ${literal}) { $Matches[0] } else { $null }`))
    .join('\n'),
);

/** PowerShell has the C# compiler in it. */
const csharp = byPowerShell('csharp', (questions) => {
  const source = `public class Asked { public static string[] Patterns = { ${questions.map(({ literal }) => literal)} }; }`;
  const shown = (at: number) =>
    `$m = [regex]::Match($s, [Asked]::Patterns[${at}]); if ($m.Success) { $m.Value } else { $null }`;
  return [`Add-Type @'\n${source}\n'@`, ...questions.map((_, at) => printing(at, shown(at)))].join('\n');
});

/** A schema with the pattern, and a document with a subject on each line. */
function askXmllint({ literal, subjects }: Asked): Shown[] | string {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-xsd-'));
  const type = `<simpleType><restriction base="string"><pattern value=${literal}/></restriction></simpleType>`;
  const list = `<complexType><sequence><element name="v" maxOccurs="unbounded">${type}</element></sequence></complexType>`;
  writeFileSync(
    join(folder, 's.xsd'),
    `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="all">${list}</element></schema>`,
  );
  const values = subjects.map((subject) => `<v>${subject.replace(/[&<>]/g, (each) => `&#${each.charCodeAt(0)};`)}</v>`);
  const run = spawnSync('xmllint', ['--noout', '--schema', 's.xsd', '-'], {
    cwd: folder,
    input: `<all>${values.join('\n')}</all>`,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  if (run.status !== 0 && (run.status !== 3 || /internal error/i.test(run.stderr))) return `failed: ${run.stderr}`;
  return subjects.map((_, at) => !new RegExp(`^-:${at + 1}:`, 'm').test(run.stderr) || null);
}

const AWKS: Record<string, [string, ...string[]]> = {
  gawk: ['gawk'],
  mawk: ['mawk'],
  bwk: ['original-awk'],
  busybox: ['busybox', 'awk'],
};

/** A server of its own, with no network. Subjects and answers go in hex. */
async function askMysql(questions: Asked[]): Promise<(Shown[] | string)[]> {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-mysql-'));
  const socket = `--socket=${folder}/socket`;
  const options = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`];
  execFileSync('mysqld', [...options, '--initialize-insecure'], { stdio: 'ignore' });
  const server = spawn('mysqld', [...options, socket, '--skip-networking', '--mysqlx=OFF'], { stdio: 'ignore' });
  const client = ['--no-defaults', socket, '-uroot', '--default-character-set=utf8mb4'];
  try {
    execFileSync('mysqladmin', [...client, '--wait=20', 'ping'], { stdio: 'ignore' });
    return questions.map(({ literal, subjects }) => {
      const text = (subject: string) => `_utf8mb4 x'${Buffer.from(subject).toString('hex')}'`;
      const input = subjects.map((subject) => `SELECT HEX(REGEXP_SUBSTR(${text(subject)}, ${literal}));`).join('\n');
      const run = spawnSync('mysql', [...client, '-N'], { input, encoding: 'utf8' });
      const lines = run.stdout.split('\n').slice(0, -1);
      if (run.status !== 0) return `failed: ${run.stderr}`;
      return lines.map((line) => (line === 'NULL' ? null : Buffer.from(line, 'hex').toString()));
    });
  } finally {
    if (server.kill()) await once(server, 'exit');
    rmSync(folder, { recursive: true });
  }
}

export const HOSTS: Record<string, RealHost> = {
  ...Object.fromEntries(
    Object.entries(AWKS).flatMap(([build, command]) => [
      [`awk on ${build}`, awk('awk', ...command)],
      [`awk@${build}`, awk(`awk@${build}`, ...command)],
    ]),
  ),
  powershell,
  csharp,
  ripgrep: grep('ripgrep', 'rg', '--no-config'),
  'grep-p': grep('grep-p', 'grep', '-P'),
  jq: byCommand(
    'jq',
    'jq',
    ({ literal, flags }) => ['jq', '-c', `test(${literal}; "${flags}")`],
    (lines) => lines.map((line) => line === 'true' || null),
    (subjects) => subjects.map((subject) => JSON.stringify(subject)),
  ),
  xsd: { to: 'xsd', isInstalled: runs('xmllint', '--version'), ask: async (questions) => questions.map(askXmllint) },
  // A header loses the spaces around it, and is not sent when empty.
  nginx: { to: 'nginx', isInstalled: runs('nginx', '-v'), cannotSend: /^$|^ | $|\p{Cc}/u, ask: askNginx },
  ...EMBEDDED_HOSTS,
  mysql: { to: 'mysql', isInstalled: runs('mysqld', '--version'), ask: askMysql },
};
