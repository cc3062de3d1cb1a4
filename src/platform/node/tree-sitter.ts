import { spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { Language, Parser } from 'web-tree-sitter';
import { entryOf } from '../../pattern/maps.js';
import { packagePath } from './package-root.js';
import { neutralStart } from './programs.js';

let started: Promise<void> | undefined;
const parsers = new Map<string, Promise<Parser>>();

/** A parser for one of the grammars that the build copies into the package. Each loads on first use. */
export function parserFor(grammar: string): Promise<Parser> {
  return entryOf(parsers, grammar, () => load(grammar));
}

async function load(grammar: string): Promise<Parser> {
  started ??= Parser.init();
  await started;
  const language = await Language.load(await readFile(packagePath('dist', 'grammars', `${grammar}.wasm`)));
  return new Parser().setLanguage(language);
}

/** Whether the installed bash finds a syntax error in `script`, which it reads and does not run. */
export function bashRefuses(script: string): boolean {
  const options = { ...neutralStart(), input: script, env: { PATH: process.env.PATH }, timeout: 10_000 };
  return spawnSync('bash', ['-n', '-O', 'extglob'], options).status === 2;
}
