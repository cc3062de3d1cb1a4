// The texts that `init` writes or prints.
import { visible } from '../../pattern/visible.js';
import type { Exclusion, InitResult } from './result.js';

export interface Choices {
  to?: readonly string[];
  excluded: readonly Exclusion[];
  isEmpty: boolean;
}

export function configText({ to, excluded, isEmpty }: Choices): string {
  const exclusions = excluded.map(({ pattern, reason }) => `  - ${JSON.stringify(pattern)} # ${visible(reason)}`);
  const blocks = [
    ['# Settings of `rxport gate`. Paths start from this folder.', 'version: 1', 'paths: [.]'],
    ['# Read the constants of other files, and check each pattern as its code calls it.', 'edition: 2'],
    to
      ? ['# The engines or hosts that the patterns must also work on.', `to: [${to.join(', ')}]`]
      : [
          '# Check only the patterns that other engines read, such as routes and schemas, against those engines.',
          'crossing: true',
          '# For a planned migration, name its target. Then every pattern is checked against that.',
          '# to: [rust]',
        ],
    [
      '# The inputs that count. `everyday` leaves out rare control and compatibility characters;',
      '# `unicode` has them too, and `ascii` and `printable` have less.',
      'alphabet: everyday',
    ],
    ['# What must agree: `captures`, `span`, or only whether it matches (`match`).', 'compare: captures'],
    ['# Look for patterns in every language and kind of file that rxport can read.', 'read: all'],
    ["# Causes that fail no pattern, by their names in the report's table.", '# accept: [line-anchor]'],
    [
      '# What is not read, in the syntax of .gitignore.',
      ...(exclusions.length > 0 ? ['exclude:', ...exclusions] : ['# exclude: [vendor/]']),
    ],
    isEmpty ? ['# No pattern was found. Remove this once there are some.', 'allowEmpty: true'] : [],
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** How a job gets rxport, by the file that the project has. */
export const INSTALLS = {
  'package-lock.json': 'npm ci',
  'npm-shrinkwrap.json': 'npm ci',
  'pnpm-lock.yaml': 'corepack pnpm install --frozen-lockfile',
  'yarn.lock': 'corepack yarn install',
  'package.json': 'npm install',
} as const;

export interface Project {
  /** The config's, from the root of the repository. */
  folder: string;
  /** Absent where there is no package.json. */
  manifest?: keyof typeof INSTALLS;
}

/** The registry's package of this name is not ours, so the job has to be told where rxport is. */
export const PACKAGE_VARIABLE = 'RXPORT_PACKAGE';
const FROM_VARIABLE = `npm install --no-save "\${${PACKAGE_VARIABLE}:?set it to the git URL or tarball of rxport}"`;

function commandsOf({ manifest }: Project, options: string): string[] {
  // Yarn need not make a node_modules.
  const runner = manifest === 'yarn.lock' ? 'corepack yarn run' : 'npx --no';
  return [manifest ? INSTALLS[manifest] : FROM_VARIABLE, `${runner} rxport gate ${options}`];
}

export function githubJob(project: Project): InitResult['job'] {
  const { folder, manifest } = project;
  const isInert = !hasVariable(folder);
  const defaults = folder && isInert ? `\n    defaults:\n      run: { working-directory: ${yamlString(folder)} }` : '';
  const variable = manifest ? '' : `\n    env:\n      ${PACKAGE_VARIABLE}: \${{ vars.${PACKAGE_VARIABLE} }}`;
  const [written, kept] = reportPaths(folder, 'rxport.sarif', 'GITHUB_WORKSPACE');
  const steps = commandsOf(
    project,
    `--format github --report markdown="$GITHUB_STEP_SUMMARY" --report sarif=${written}`,
  );
  const text = `name: rxport
on: [push, pull_request]
permissions:
  actions: read
  contents: read
  security-events: write
jobs:
  gate:
    runs-on: ubuntu-latest${defaults}${variable}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
${steps.map((step) => `      - run: ${isInert ? step : yamlString(`${enter(folder)} && ${step}`)}`).join('\n')}
      # Drop the second condition in a private repository that has code scanning.
      - uses: github/codeql-action/upload-sarif@v4
        if: \${{ !cancelled() && !github.event.repository.private }}
        continue-on-error: true
        with: { sarif_file: ${kept} }
`;
  return { file: '.github/workflows/rxport.yml', text };
}

export function gitlabJob(project: Project): InitResult['job'] {
  const { folder } = project;
  const [junit, html] = ['rxport.xml', 'rxport.html'].map((name) => reportPaths(folder, name, 'CI_PROJECT_DIR'));
  const steps = commandsOf(project, `--report junit=${junit[0]} --report html=${html[0]}`);
  const text = `rxport:
  image: node:22
  script:
${[...(folder ? [yamlString(enter(folder))] : []), ...steps].map((step) => `    - ${step}`).join('\n')}
  artifacts:
    when: always
    paths: [${html[1]}]
    reports:
      junit: ${junit[1]}
`;
  return { file: '.gitlab-ci.yml', text };
}

/** Both CIs expand what follows a `$` in any value, however it is quoted. */
const hasVariable = (folder: string): boolean => folder.includes('$');

/** Each `$` stands alone between the quoted parts, so that the CI sees nothing to expand. */
const enter = (folder: string): string => `cd ./'${folder.replace(/['$]/g, "'\\$&'")}'`;

/** Where the command writes a report, and where the CI finds it. */
function reportPaths(folder: string, name: string, rootVariable: string): [written: string, kept: string] {
  if (hasVariable(folder)) return [`"$${rootVariable}/${name}"`, name];
  return [name, folder ? yamlString(`${folder}/${name}`) : name];
}

/** It is printed on a terminal too. */
function yamlString(text: string): string {
  const escaped = (character: string): string => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escaped);
}
