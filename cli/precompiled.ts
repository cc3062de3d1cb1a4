// Loading and compiling modules would be most of a short command's time. So the build also bundles the program as
// one script and saves V8's bytecode for it. Another Node than the build's finds no bytecode, and compiles the script.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
// Importing these as modules would load every part of them.
const { existsSync, readFileSync, writeFileSync }: typeof import('node:fs') = require('node:fs');
const { fileURLToPath }: typeof import('node:url') = require('node:url');
const { Script }: typeof import('node:vm') = require('node:vm');

interface Precompiled extends Pick<typeof import('./program.js'), 'runProgram'> {
  /** Of every function that has run so far. */
  saveBytecode(): void;
}

export function loadPrecompiled(): Precompiled {
  const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
  const filename = beside('program.script.js');
  const bytecode = beside(`program.${process.platform}-${process.arch}-${process.version}.bytecode`);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  // The build keeps it to ASCII: decoding UTF-8 would take a twentieth of a check.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const module = { exports: {} as Precompiled };
  script.runInThisContext()(module, require, import.meta.url);
  return {
    runProgram: module.exports.runProgram,
    saveBytecode: () => writeFileSync(bytecode, script.createCachedData()),
  };
}
