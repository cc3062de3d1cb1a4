// Compiles C or C++ into a WebAssembly file under build/, with the clang that npm brings.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export const inPackage = (path) => new URL(`../${path}`, import.meta.url);
const section = (name, text) => `.section .custom_section.${name},"",@\n.ascii "${text}"\n`;

/** The file is made again only when `inputs` have other contents. Only then is `files` called, which may download. */
export async function buildWasm({ name, version, inputs, command, files }) {
  const output = inPackage(`build/${name}`);
  const digest = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  if (existsSync(output) && readFileSync(output).includes(digest)) return;

  mkdirSync(inPackage('build'), { recursive: true });
  const { runClang } = await import('@yowasp/clang');
  // Left to load itself, the compiler prints its progress into the output of `npm pack --json`.
  await runClang(null, {}, { fetchProgress() {} });
  const built = await runClang([...command, 'about.s', '-o', name], {
    ...files(),
    'about.s': section('version', version) + section('inputs', digest),
  });
  const draft = inPackage(`build/${name}.${process.pid}`);
  writeFileSync(draft, built[name]);
  renameSync(draft, output);
}
