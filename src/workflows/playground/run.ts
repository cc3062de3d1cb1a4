// Hands out the page that the build made from playground/.
import { UsageError } from '../../pattern/errors.js';
import { serveFiles } from '../../platform/node/file-server.js';
import { exists, textIfAny } from '../../platform/node/file-tree.js';
import { packagePath } from '../../platform/node/package-root.js';
import { join } from '../../platform/node/paths.js';
import { readTextFile } from '../../platform/node/read-text.js';
import { writeFileAtomic } from '../../platform/node/write-atomic.js';

const FILES = ['index.html', 'icon.svg', 'page.css', 'page.js', 'worker.js', 'LICENSES.txt'];
const OUR_MARK = '<meta name="generator" content="rxport">';
const LAST_PORT = 65_535;

export async function servePlayground(port: number): Promise<string> {
  if (!Number.isInteger(port) || port < 0 || port > LAST_PORT) {
    throw new UsageError(`the port must be a whole number from 0 to ${LAST_PORT}`);
  }
  return serveFiles(await readPage(), port);
}

/** It replaces an earlier playground in `folder`, but no other site. */
export async function writePlayground(folder: string): Promise<void> {
  if (folder === '') throw new UsageError('the output must name a folder');
  const taken = FILES.map((name) => join(folder, name)).find(exists);
  if (taken && !textIfAny(join(folder, 'index.html')).includes(OUR_MARK)) {
    throw new UsageError(
      `${taken} is not the playground's, and would be replaced; name another folder`,
      'unwritable-file',
    );
  }
  for (const [name, text] of await readPage()) writeFileAtomic(join(folder, name), text);
}

async function readPage(): Promise<Map<string, string>> {
  const read = async (name: string) => [name, await readTextFile(packagePath('dist', 'playground', name))] as const;
  return new Map(await Promise.all(FILES.map(read)));
}
