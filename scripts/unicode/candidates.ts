// Words that might be property names, gathered from the engines' own files. The engines say which are.
import { packageFile } from './oracles.js';

/** Onigmo and Oniguruma keep their names, in normal form, in one pool of C strings. */
export function namePool(wasmPath: string): string[] {
  const bytes = packageFile(wasmPath).toString('latin1');
  const inside = bytes.indexOf('\0inoldsoutharabian\0');
  const inPool = (at: number) => /[a-z0-9=.\0]/.test(bytes[at]);
  let start = inside;
  let end = inside;
  while (inPool(start - 1)) start--;
  while (inPool(end)) end++;
  return bytes.slice(start, end).split('\0').filter(Boolean).sort();
}

/** Every short word that a string slice (a pointer and a length) in the Rust module's data points to. */
export function rustWords(): string[] {
  const module = new WebAssembly.Module(new Uint8Array(packageFile('rregex/lib/rregex.wasm')));
  const imports: Record<string, Record<string, () => void>> = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] = { ...imports[from], [name]: () => {} };
  }
  const memory = Buffer.from((new WebAssembly.Instance(module, imports).exports.memory as WebAssembly.Memory).buffer);
  const words = new Set(['any', 'Any', 'ascii', 'ASCII', 'assigned', 'Assigned']);
  for (let at = 0; at + 8 <= memory.length; at += 4) {
    const [pointer, length] = [memory.readUInt32LE(at), memory.readUInt32LE(at + 4)];
    const word = length < 50 ? memory.toString('latin1', pointer, pointer + length) : '';
    if (/^[\w.]+$/.test(word)) words.add(word);
  }
  return [...words].sort();
}

/** The words of regexpp's lists of ECMAScript's property names. */
export function ecmascriptWords(): string[] {
  const source = packageFile('@eslint-community/regexpp/index.js').toString();
  const lists = source.match(/new DataSet\(.*/g) ?? [];
  return [...new Set(lists.join(' ').match(/\w+/g))].sort();
}
