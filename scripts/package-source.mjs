// Source files out of an npm package that is no dependency, because installing it would build a native addon.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const TAR_BLOCK = 512;

/** The texts under `folder`, by their paths from there. `name` has an exact version; `sha512` is in base64. */
export function packageSource({ name, sha512, folder }) {
  return untar(gunzipSync(fetchTarball(name, sha512)), folder);
}

function fetchTarball(name, sha512) {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-source-'));
  try {
    // Under `npm pack --dry-run --json`, this npm would inherit those settings.
    const command = `npm pack ${name} --prefer-offline --ignore-scripts --no-dry-run --no-json --loglevel=error`;
    const file = execSync(`${command} --pack-destination=.`, { cwd: folder, encoding: 'utf8' }).trim();
    const tarball = readFileSync(join(folder, file));
    if (createHash('sha512').update(tarball).digest('base64') === sha512) return tarball;
    throw new Error(`the tarball of ${name} does not have the expected checksum`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Only for paths of up to 100 bytes; the checksum pins the archive, so a longer one cannot turn up. */
function untar(archive, folder) {
  const files = new Map();
  for (let at = 0; archive[at]; ) {
    const name = archive.toString('utf8', at, at + 100).split('\0')[0];
    const size = Number.parseInt(archive.toString('utf8', at + 124, at + 136), 8);
    at += TAR_BLOCK;
    if (name.startsWith(folder)) files.set(name.slice(folder.length), archive.toString('utf8', at, at + size));
    at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  return files;
}
