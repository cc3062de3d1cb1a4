// A project of each language for `port` to write into, with the commands that its users would then run.
import { spawnSync } from 'node:child_process';
import { CARGO_TARGET, cargoManifest } from './code-programs.js';

export interface Project {
  output: string;
  tests: string;
  files: Record<string, string>;
  /** Its tests first, then its formatter and linter. */
  commands: string[];
}

/** Debian's package junit5. */
export const JUNIT = '/usr/share/java/junit-platform-console.jar';
const JARS = [
  'jupiter-api',
  'jupiter-engine',
  'platform-commons',
  'platform-console',
  'platform-engine',
  'platform-launcher',
  'platform-reporting',
]
  .map((name) => `junit-${name}`)
  .concat('opentest4j', 'opentest4j-reporting-events', 'opentest4j-reporting-schema', 'picocli', 'apiguardian-api')
  .map((name) => `/usr/share/java/${name}.jar`)
  .join(':');

export const PROJECTS = {
  rust: {
    output: 'src/patterns.rs',
    tests: 'tests/patterns.rs',
    files: { 'Cargo.toml': cargoManifest('ported'), 'src/lib.rs': 'pub mod patterns;\n' },
    commands: ['cargo test --quiet', 'cargo clippy --quiet --all-targets -- --deny warnings', 'cargo fmt --check'],
  },
  go: {
    output: 'text/patterns.go',
    tests: 'text/patterns_test.go',
    files: { 'go.mod': 'module ported\n\ngo 1.18\n', 'text/doc.go': 'package text\n' },
    commands: ['go test ./...', 'go vet ./...', 'gofmt -d text'],
  },
  js: {
    output: 'src/patterns.mjs',
    tests: 'test/patterns.test.mjs',
    files: {},
    commands: ['node --test test/patterns.test.mjs'],
  },
  python: {
    output: 'app/patterns.py',
    tests: 'tests/test_patterns.py',
    files: {},
    commands: ['python3 -W error -m unittest discover tests'],
  },
  java: {
    output: 'src/main/java/org/example/Patterns.java',
    tests: 'src/test/java/org/example/PatternsTest.java',
    files: {},
    commands: [
      `LC_ALL=C javac -cp ${JARS} -d out src/*/java/org/example/*.java && java -cp ${JARS}:out org.junit.platform.console.ConsoleLauncher --fail-if-no-tests -c org.example.PatternsTest`,
    ],
  },
  ruby: {
    output: 'ported/patterns.rb',
    tests: 'test/patterns_test.rb',
    files: {},
    commands: ['ruby test/patterns_test.rb'],
  },
} satisfies Record<string, Project>;

/** What a command that fails prints; `undefined` if it succeeds. */
export function failureOf(command: string, cwd: string): string | undefined {
  const env = { ...process.env, CARGO_TARGET_DIR: CARGO_TARGET, LC_ALL: 'C.UTF-8' };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? undefined : `${command}\n${stdout}${stderr}`;
}
