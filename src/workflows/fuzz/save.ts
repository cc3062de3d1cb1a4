// Finds as entries of a corpus that `gate` reads.

import { sourceName, targetName } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { exists } from '../../platform/node/file-tree.js';
import { readTextFile } from '../../platform/node/read-text.js';
import { writeFileAtomic } from '../../platform/node/write-atomic.js';
import type { CorpusEntry } from '../../sources/entry.js';
import { isImitation } from '../imitations.js';
import type { FuzzResult } from './result.js';

/** Called before the search, so that a long one is not lost to a wrong name. */
export function checkCorpusName(path: string): void {
  if (!/\.(jsonl|ndjson)$/i.test(path))
    throw new UsageError(`--save writes JSON Lines, so '${path}' must end in .jsonl`);
}

/** Adds the finds that the file does not hold yet, and returns how many those were. */
export async function saveFinds(path: string, result: FuzzResult): Promise<number> {
  const old = exists(path) ? (await readTextFile(path)).trimEnd() : '';
  const known = new Set(old.split(/\r?\n/));
  const added = [...new Set(corpusEntries(result).map((entry) => JSON.stringify(entry)))].filter(
    (line) => !known.has(line),
  );
  if (added.length > 0) writeFileAtomic(path, `${[...(old ? [old] : []), ...added].join('\n')}\n`);
  return added.length;
}

function corpusEntries(result: FuzzResult): CorpusEntry[] {
  const { compare, alphabet, mode, toMode, toFlags, causes } = result;
  const from = sourceName(result);
  return causes.flatMap(({ examples }) =>
    // The gate has no reader for Oniguruma's other syntaxes.
    examples
      .filter(({ profile }) => !isImitation(profile))
      .map(({ pattern, flags, verdict, witness, finding, ...target }) => ({
        pattern,
        flags,
        from,
        to: [targetName(target)],
        compare,
        alphabet,
        mode,
        toMode,
        toFlags,
        ...(witness && { [witness.from.matched ? 'mustMatch' : 'mustNotMatch']: [witness.input] }),
        expect: verdict,
        reason: finding.message,
      })),
  );
}
