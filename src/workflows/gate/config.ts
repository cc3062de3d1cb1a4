import { UsageError } from '../../pattern/errors.js';
import { intendedKey } from '../../pattern/typos.js';
import { exists } from '../../platform/node/file-tree.js';
import { dirname, join, resolve } from '../../platform/node/paths.js';
import { readTextFile } from '../../platform/node/read-text.js';
import {
  badValue,
  checkVersion,
  type Fields,
  isFields,
  optional,
  text,
  texts,
  within,
  yesOrNo,
} from '../../sources/fields.js';
import { INPUT_KEYS, SETTING_KEYS } from '../../sources/settings.js';
import { foldersUpToRepository, type PathTest, pathTest } from '../../sources/walk.js';
import {
  ENGINE_KEYS,
  type EngineSettings,
  FILE_KEYS,
  type FileSettings,
  fileSettings,
  readEngineSettings,
} from './settings.js';

const CONFIG_NAMES = ['rxport.config', '.rxport'].flatMap((stem) =>
  ['yaml', 'yml', 'json'].map((extension) => `${stem}.${extension}`),
);
export const OVERRIDE_KEYS = ['files', ...FILE_KEYS, ...SETTING_KEYS, ...INPUT_KEYS];
export const CONFIG_KEYS = [
  ...['$schema', 'version', 'paths', 'exclude', 'baseline', 'allowEmpty', 'overrides'],
  ...FILE_KEYS,
  ...SETTING_KEYS,
  ...INPUT_KEYS,
  ...ENGINE_KEYS,
];

/** Its paths are absolute. */
export interface Config {
  file?: string;
  folder: string;
  paths?: string[];
  baseline?: string;
  allowEmpty?: boolean;
  engines: EngineSettings;
  isExcluded: PathTest;
  settingsFor(path: string): FileSettings;
}

export async function loadConfig(named: string | false | undefined, cwd: string): Promise<Config> {
  const file = named === false ? undefined : named === undefined ? findConfig(cwd) : resolve(cwd, named);
  if (file === undefined) return readConfig({}, cwd, cwd);
  const fields = await parseConfig(file);
  return { ...within(file, () => readConfig(fields, dirname(file), cwd)), file };
}

export function findConfig(cwd: string): string | undefined {
  for (const folder of foldersUpToRepository(cwd)) {
    const found = CONFIG_NAMES.map((name) => join(folder, name)).filter((path) => exists(path));
    if (found.length > 1) throw new UsageError(`${found.join(' and ')} are both configs; keep one, or pass --config`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

async function parseConfig(file: string): Promise<unknown> {
  const { parseData, plainValue } = await import('../../sources/data/data-file.js');
  const syntax = /\.jsonc?$/i.test(file) ? 'json' : 'yaml';
  const { documents, faults, positionAt } = parseData(await readTextFile(file), syntax);
  for (const { offset, message } of faults) {
    throw new UsageError(`${file}:${positionAt(offset).line}: ${message}`, 'bad-syntax');
  }
  return within(file, () => {
    const values = documents.map((document) => document.contents && plainValue(document.contents, document));
    const [fields = {}, ...more] = values.filter((value) => value !== null);
    if (more.length > 0) throw new UsageError('a config is one document, and this file holds several', 'bad-syntax');
    return fields;
  });
}

export function readConfig(fields: unknown, folder: string, cwd: string): Config {
  if (!isFields(fields)) throw new UsageError('a config must be an object of settings', 'bad-value');
  checkVersion(fields, 'config');
  checkKeys(fields, CONFIG_KEYS);
  const roots = [folder, cwd];
  const overrides = fields.overrides ?? [];
  if (!Array.isArray(overrides)) throw badValue('overrides', 'a list', overrides);
  const rules = overrides.map((override, index) =>
    within(`override ${index + 1}`, () => readOverride(override, roots)),
  );
  const common = fileSettings(fields);
  return {
    folder,
    paths: optional(fields, 'paths', texts)?.map((path) => resolve(folder, path)),
    baseline: optional(fields, 'baseline', (value, key) => resolve(folder, text(value, key))),
    allowEmpty: optional(fields, 'allowEmpty', yesOrNo),
    engines: readEngineSettings(fields),
    isExcluded: pathTest(optional(fields, 'exclude', texts) ?? [], roots),
    settingsFor: (path) => Object.assign({}, common, ...rules.map((rule) => rule.covers(path) && rule.settings)),
  };
}

function readOverride(fields: unknown, roots: string[]): { covers: PathTest; settings: FileSettings } {
  if (!isFields(fields)) throw new UsageError("it must be an object with 'files'", 'bad-value');
  checkKeys(fields, OVERRIDE_KEYS);
  return { covers: pathTest(texts(fields.files, 'files'), roots), settings: fileSettings(fields) };
}

// A misspelt setting would let the gate pass on other terms than its author believes.
function checkKeys(fields: Fields, known: readonly string[]): void {
  const stranger = Object.keys(fields).find((key) => !known.includes(key) && !key.startsWith('x-'));
  if (stranger === undefined) return;
  const meant = intendedKey(stranger, known);
  const hint = meant ? `did you mean '${meant}'?` : `the keys are ${known.join(', ')}`;
  throw new UsageError(`unknown key '${stranger}'; ${hint}`, 'unknown-key');
}
