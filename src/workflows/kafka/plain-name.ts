// librdkafka takes a subscription for a regex only if it starts with `^`. Anything else is one topic's name.
import { DIALECTS } from '../../dialects/registry.js';
import { getEngine } from '../../engines/index.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { isLegalName } from './names.js';
import { Selector } from './selector.js';

/** Takes the topic called `name`, and no other. */
export function plainNameSelector(name: string): Selector {
  const pattern = isLegalName(name) ? name.replaceAll('.', '\\.') : '[]';
  return new Selector(DIALECTS.js, getEngine('js'), { pattern, flags: '' }, 'whole');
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
    message: `with no ^ in front this is not a regex: it takes the topic ${name}, and no other`,
  };
}

export function missingCaret({ pattern }: PatternText): Finding {
  const glob = globAsSubscription(pattern);
  const isRegex = !glob || /^[^*?].*\.[*?]|^\./.test(pattern);
  const asGlob = glob && `as a glob it would be \`${glob}\``;
  return {
    code: 'literal-topic',
    severity: 'error',
    message: `this looks like a ${isRegex ? 'regex' : 'glob'}, but with no ^ in front librdkafka takes it for a literal topic name`,
    span: [0, pattern.length],
    help: ['start a regex with ^', asGlob].filter(Boolean).join('; '),
  };
}
