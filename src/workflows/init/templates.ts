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
    [
      '# The engines or hosts that the patterns must also work on. Name only those that you need:',
      '# with none named, they are ruby, re2, rust, js and posix.',
      to ? `to: [${to.join(', ')}]` : '# to: [re2]',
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

/** `folder` is the config's, from the root of the repository. */
export function githubJob(folder = ''): InitResult['job'] {
  const defaults = folder && `\n    defaults:\n      run: { working-directory: ${JSON.stringify(folder)} }`;
  const text = `name: rxport
on: [push, pull_request]
permissions:
  actions: read
  contents: read
  security-events: write
jobs:
  gate:
    runs-on: ubuntu-latest${defaults}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm ci
      - run: npx --no rxport gate --format github --report markdown="$GITHUB_STEP_SUMMARY" --report sarif=rxport.sarif
      - uses: github/codeql-action/upload-sarif@v4
        if: \${{ !cancelled() }}
        with: { sarif_file: ${within(folder, 'rxport.sarif')} }
`;
  return { file: '.github/workflows/rxport.yml', text };
}

export function gitlabJob(folder = ''): InitResult['job'] {
  const enter = folder && `\n    - ${JSON.stringify(`cd ./'${folder.replaceAll("'", "'\\''")}'`)}`;
  const text = `rxport:
  image: node:20
  script:${enter}
    - npm ci
    - npx --no rxport gate --report junit=rxport.xml --report html=rxport.html
  artifacts:
    when: always
    paths: [${within(folder, 'rxport.html')}]
    reports:
      junit: ${within(folder, 'rxport.xml')}
`;
  return { file: '.gitlab-ci.yml', text };
}

function within(folder: string, name: string): string {
  return folder ? JSON.stringify(`${folder}/${name}`) : name;
}
