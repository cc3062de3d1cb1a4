// Sets a repository up so that the next gate is green: a config that fits what is there, and a baseline.

import { sourceName, targetName } from '../../dialects/registry.js';
import { entryOf } from '../../pattern/maps.js';
import { exists } from '../../platform/node/file-tree.js';
import { join, relativePath } from '../../platform/node/paths.js';
import { writeFileAtomic } from '../../platform/node/write-atomic.js';
import { formatByName } from '../../sources/formats.js';
import { foldersUpToRepository, pathTest, walkFolder } from '../../sources/walk.js';
import { DEFAULT_BASELINE } from '../gate/baseline/file.js';
import { Cache } from '../gate/cache.js';
import { findConfig, loadConfig, readConfig } from '../gate/config.js';
import type { Asked } from '../gate/request.js';
import type { GateResult } from '../gate/result.js';
import { runGate } from '../gate/run.js';
import { type InitRequest, readInitRequest } from './request.js';
import type { Crossing, Exclusion, InitResult } from './result.js';
import {
  type Choices,
  configText,
  githubJob,
  gitlabJob,
  INSTALLS,
  PACKAGE_VARIABLE,
  type Project,
} from './templates.js';

const USUAL_EXCLUSIONS: readonly Exclusion[] = Object.entries({
  "other people's code": ['vendor/', 'third_party/', 'bower_components/', 'site-packages/'],
  generated: ['/dist/', '*.min.js'],
  'tests, whose patterns do not ship': [
    '/test/',
    'tests/',
    '/spec/',
    '__tests__/',
    '*.test.*',
    '*.spec.*',
    '*_test.go',
  ],
}).flatMap(([reason, patterns]) => patterns.map((pattern) => ({ pattern, reason })));

/** It overwrites nothing: a config or a baseline that is there is used as it is. */
export async function init(request: InitRequest = {}): Promise<InitResult> {
  const given = readInitRequest(request);
  // From here on the config speaks, as it will for the next gate.
  const asked = { ...given, settings: {} };
  const { cwd } = asked;
  const cache = await Cache.open();
  const choices = findConfig(cwd) === undefined ? await choose(asked, given.settings.to, cache) : undefined;
  if (choices) writeFileAtomic(join(cwd, 'rxport.config.yaml'), configText(choices));
  const config = await loadConfig(undefined, cwd);
  const baseline = config.baseline ?? join(config.folder, DEFAULT_BASELINE);
  const updateBaseline = !exists(baseline);
  const gate = await runGate({ ...asked, updateBaseline }, config, cache);
  const root = foldersUpToRepository(cwd).at(-1) as string;
  const job = exists(join(root, '.gitlab-ci.yml')) ? gitlabJob : githubJob;
  const manifest = manifestOf(config.folder);
  return {
    config: { file: relativePath(cwd, config.file as string), written: choices !== undefined },
    baseline: { file: relativePath(cwd, baseline), written: updateBaseline },
    excluded: [...(choices?.excluded ?? [])],
    hasDefaultTargets: false,
    ...(choices && !choices.to && { crossings: crossingsIn(gate) }),
    job: {
      ...job({ folder: relativePath(root, config.folder), manifest }),
      ...(!manifest && { variable: PACKAGE_VARIABLE }),
    },
    gate,
  };
}

function crossingsIn({ patterns }: GateResult): Crossing[] {
  const crossings = new Map<string, Crossing>();
  for (const row of patterns) {
    const [from, to] = [row.kafka ? 'karafka' : sourceName(row), [...new Set(row.results.map(targetName))]];
    const crossing = entryOf(crossings, `${from} ${to}`, () => ({ from, to, patterns: 0, files: [] }));
    crossing.patterns++;
    if (crossing.files.at(-1) !== row.file) crossing.files.push(row.file);
  }
  return [...crossings.values()];
}

/** A workspace keeps its lock file above its packages. */
function manifestOf(folder: string): Project['manifest'] {
  const has = (name: string): boolean => foldersUpToRepository(folder).some((each) => exists(join(each, name)));
  return has('package.json') ? (Object.keys(INSTALLS) as (keyof typeof INSTALLS)[]).find(has) : undefined;
}

/** No baseline accepts a file that cannot be read, so a trial run finds those, and they are excluded by name. */
async function choose(asked: Asked, to: string[] | undefined, cache: Cache): Promise<Choices> {
  const { cwd } = asked;
  const files = [...walkFolder(cwd, () => false)].filter(({ path, unread }) => !unread && formatByName(path));
  const usual = USUAL_EXCLUSIONS.filter(({ pattern }) => {
    const covers = pathTest([pattern], [cwd]);
    return files.some(({ path }) => covers(path));
  });
  const exclude = usual.map(({ pattern }) => pattern);
  const config = readConfig(
    { to, crossing: !to, edition: 2, alphabet: 'everyday', read: 'all', exclude, allowEmpty: true },
    cwd,
    cwd,
  );
  const { errors, patterns, skipped } = await runGate({ ...asked, baseline: false }, config, cache);
  const broken = new Map(errors.toReversed().map((error) => [error.file, error]));
  const unreadable = [...broken.values()].reverse().map(({ file, line, message }) => ({
    pattern: `/${file.replace(/[\\*?[\]]| $/g, '\\$&')}`,
    reason: `${line === undefined ? '' : `line ${line}: `}${message}`,
  }));
  const isEmpty = [...patterns, ...skipped].every(({ file }) => broken.has(file));
  return { to, excluded: [...usual, ...unreadable], isEmpty };
}
