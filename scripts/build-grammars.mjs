// Copies the tree-sitter grammars that the gate reads sources with, so that users install no grammar package.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';

const GRAMMARS = ['python', 'go', 'java', 'rust', 'php', 'bash'];

export function copyGrammars(dist) {
  const inPackage = (path) => createRequire(import.meta.url).resolve(`@vscode/tree-sitter-wasm/${path}`);
  mkdirSync(`${dist}/grammars`, { recursive: true });
  for (const name of GRAMMARS)
    copyFileSync(inPackage(`wasm/tree-sitter-${name}.wasm`), `${dist}/grammars/${name}.wasm`);
  copyFileSync(inPackage('LICENSE'), `${dist}/grammars/LICENSE`);
}
