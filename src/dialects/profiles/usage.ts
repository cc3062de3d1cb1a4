// What can still go wrong between a right pattern and its engine: the way that a host is given the text.
import type { Finding } from '../../pattern/finding.js';
import type { Target } from '../../syntax/dialect.js';
import { mayStallMawk } from './awk.js';

interface Pitfall {
  profiles: readonly string[];
  appliesTo(pattern: string, isReplacing: boolean, to: Target): boolean;
  message: string;
}

const PITFALLS: readonly Pitfall[] = [
  {
    profiles: ['fluent-bit'],
    appliesTo: (pattern) => /^\/.*\/[imxo]*$/s.test(pattern),
    message:
      'Fluent Bit reads the outer slashes as delimiters, so put the pattern between another pair, as --as literal does',
  },
  {
    profiles: ['terraform'],
    appliesTo: (_, isReplacing) => isReplacing,
    message:
      'replace() reads its second argument as a regex only between slashes, as in replace(text, "/…/", template)',
  },
  {
    profiles: ['duckdb'],
    appliesTo: (_, isReplacing) => isReplacing,
    message: "regexp_replace replaces only the first match, unless its fourth argument is 'g'",
  },
  {
    profiles: ['awk'],
    appliesTo: (pattern, _, to) => mayStallMawk(pattern, to),
    message: 'mawk backtracks, and may take exponential time where a repeat can match one text in several ways',
  },
  {
    profiles: ['awk'],
    appliesTo: (pattern, _, { quotings }) => quotings[0].regex?.({ pattern, flags: '' }).startsWith('"') === true,
    message: 'only a string holds this pattern in every awk, and a string alone is always true, so write $0 ~ "…"',
  },
  {
    profiles: ['grep', 'grep-e', 'grep-p', 'ripgrep'],
    appliesTo: (pattern) => pattern.startsWith('-'),
    message: 'a pattern that starts with - is read as an option, so give it as -e PATTERN',
  },
];

export function usageWarnings(to: Target, pattern: string, isReplacing = false): Finding[] {
  return PITFALLS.filter(
    ({ profiles, appliesTo }) => profiles.includes(to.profile ?? '') && appliesTo(pattern, isReplacing, to),
  ).map(({ message }) => ({ code: 'host-usage', severity: 'warning', message }));
}

/** A regex engine reads `%{INT:port}` as text, or not at all. */
export function grokWarnings(source: string): Finding[] {
  const macro = /(?<!\\)%\{[A-Z][A-Z\d_]*(?::[^{}\s]+)?\}/.exec(source);
  if (!macro) return [];
  const message = `\`${macro[0]}\` looks like a grok macro, and was read as plain text`;
  const help = 'expand the macros first, and translate the regex that they stand for';
  return [
    { code: 'grok-macro', severity: 'warning', message, span: [macro.index, macro.index + macro[0].length], help },
  ];
}
