// The places that are read only on request, so that a job which passed before they were known still passes.

/** `built`: Ruby's and JavaScript's patterns that are put together from constants, or given as strings to a match. */
export const READ_KINDS = ['built', 'python', 'go', 'java', 'rust', 'php', 'shell', 'json-schema', 'textmate'] as const;
export type ReadKind = (typeof READ_KINDS)[number];

/** A source file without this holds no pattern that its scanner knows. */
export const MENTIONS = {
  python:
    /\bimport\b.*\bre\b|\bfrom\s+re\b|_lazy_re_compile|RegexValidator|\bre_path\b|\bpattern\s*=|\bre(?:gex|2)?\.\w+\(|\bregex\s*=|\bRegexp\(|\.str\.\w+\(/,
  go: /["/]regexp"/,
  java: /\bPattern\b|\.\s*(?:matches|replaceAll|replaceFirst|split|useDelimiter)\s*\(|\bregexp\s*=/,
  rust: /\bRegex|\blazy_regex\b/,
  php: /\bpreg[_:]|\bmb_(?:ereg|split)|_REGEXP\b/i,
  shell: /grep\b|sed\b|awk\b|=~/,
} as const satisfies Partial<Record<ReadKind, RegExp>>;

/** Places that hold patterns and were not read. */
export interface More {
  kind: ReadKind;
  files: number;
}

export function countKinds(kinds: readonly ReadKind[]): More[] {
  const counts = READ_KINDS.map((kind) => ({ kind, files: kinds.filter((each) => each === kind).length }));
  return counts.filter(({ files }) => files > 0);
}
