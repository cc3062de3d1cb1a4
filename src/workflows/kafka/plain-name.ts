// librdkafka reads a subscription as a regex only if it starts with `^`. Anything else is one topic's name.
import { DIALECTS } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { isLegalName } from './names.js';
import { Selector } from './selector.js';

/** Matches the topic called `name`, and no other. */
export function plainNameSelector(name: string): Selector {
  const pattern = isLegalName(name) ? name.replaceAll('.', '\\.') : '[]';
  return new Selector(DIALECTS.js, { pattern, flags: '' }, 'whole');
}

/** The subscription that does what `text` does as a glob, if it looks like one. */
export function globAsSubscription(text: string): string | undefined {
  if (!/^[\w.*?-]+$/.test(text) || !/[*?]/.test(text)) return undefined;
  const body = text.replace(/\*+|[.?]/g, (token) => ({ '.': '\\.', '?': '.' })[token] ?? '.*');
  return `^${body}${text.endsWith('*') ? '' : '$'}`;
}

export function plainNameNote(name: string): Finding {
  return {
    code: 'literal-topic',
    severity: 'note',
    message: `with no ^ in front this is not a regex: it matches the topic ${name}, and no other`,
  };
}

/** `test-*` and `*.events` can only be globs; `orders.*` is more likely a regex. */
export function looksLikeGlob(text: string): boolean {
  return globAsSubscription(text) !== undefined && !/^[^*?].*\.[*?]|^\./.test(text);
}

export function missingCaret({ pattern }: PatternText): Finding {
  const glob = globAsSubscription(pattern);
  const isGlob = looksLikeGlob(pattern);
  // In `billing-.*` the dot can only be a regex's.
  const asGlob = glob && !isGlob && !/[_-]\.\*/.test(pattern) && `as a glob it would be \`${glob}\``;
  return {
    code: 'literal-topic',
    severity: 'error',
    message: `this looks like a ${isGlob ? 'glob' : 'regex'}, but with no ^ in front librdkafka reads it as a literal topic name`,
    span: [0, pattern.length],
    help: [isGlob ? 'librdkafka has no globs, only regexes that start with ^' : 'start a regex with ^', asGlob]
      .filter(Boolean)
      .join('; '),
  };
}

/** What to write for a regex whose stars are probably a glob's: at the start, after a separator, or ending a word. */
export function globInRegex(pattern: string): string | undefined {
  const body = pattern.replace(/^\^|\$$/g, '');
  if (/(?<!\\)\.\*|\?/.test(body) || !/(^|[._-])\*|[a-z]{3}\*$/i.test(body)) return undefined;
  return globAsSubscription(body.replace(/\\([.-])/g, '$1'));
}

/** A regex with no `^` is mostly meant to start the name; `_dlq$` and `\.events` are not. */
export function readsAsPrefix({ pattern }: PatternText): boolean {
  return !/^(?:\\\.|[_-])|^[\w-]+(?:\$|\\z)$/.test(pattern);
}

export function globFindings({ pattern }: PatternText): Finding[] {
  const glob = globInRegex(pattern);
  if (!glob) return [];
  const star = pattern.indexOf('*');
  const message = 'this looks like a glob, but in a regex a star repeats what stands before it';
  return [
    {
      code: 'glob-star',
      severity: 'warning',
      message,
      span: [star, star + 1],
      help: `for the glob, write \`${glob}\``,
    },
  ];
}
