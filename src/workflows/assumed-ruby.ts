// With no `from`, a pattern is read as Ruby, where `^` and `$` are line anchors. In most other places they are not.
import { Source } from '../compare/source.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import type { Finding } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { nodesOfType } from '../pattern/walk.js';
import { DRAWBACK, drawbackOf } from '../translate/alternatives/drawback.js';
import { Job } from '../translate/job.js';
import { findTranslation } from '../translate/search.js';

/** Whoever writes these knows that the pattern is Ruby. */
const RUBY_ONLY = /(?<!\\)(?:\\\\)*\\[AzZhH]/;

/** The answer for the other reading, where it is not `ours`. */
export async function otherReadingNote(source: Source, to: Dialect, ours?: PatternText): Promise<Finding | undefined> {
  const { dialect, pattern, settings, seed } = source;
  const anchors = nodesOfType(pattern.root, 'line').filter(({ span }) => span);
  if (anchors.length === 0 || !settings.alphabet.characters.has(0x0a) || RUBY_ONLY.test(pattern.source))
    return undefined;
  const anchored = anchors.reduceRight(
    (text, { span = [0, 0], edge }) =>
      text.slice(0, span[0]) + (edge === 'start' ? '\\A' : '\\z') + text.slice(span[1]),
    pattern.source,
  );
  const reading = tryRead(dialect, anchored, pattern.flags);
  if (reading instanceof Error) return undefined;
  const other = new Source(dialect, reading, settings, seed);
  const job = new Job(other, to, settings);
  const found = await findTranslation(job);
  const draft = 'draft' in found && found.exceptions.length === 0 ? found.draft : undefined;
  if (draft && draft.pattern === ours?.pattern && draft.flags === ours.flags) return undefined;
  const isShort = draft !== undefined && drawbackOf(job, [draft]) !== DRAWBACK.long && !draft.pattern.includes('\n');
  const answer = isShort
    ? `write \`${draft.pattern}\`${draft.flags && ` with the flags ${draft.flags}`} for ${to.title}`
    : 'name its dialect with --from';
  return {
    code: 'assumed-ruby',
    severity: 'note',
    message: 'with no --from the pattern was read as Ruby, where `^` and `$` match at every line',
    help: `if they mean the ends of the text, ${answer}`,
  };
}
