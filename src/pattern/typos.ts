/** What people write for one of our keys when they guess. Keys are in the form that `plain` gives. */
const SYNONYMS = new Map(
  Object.entries({
    pattern: ['regex', 'regexp', 're'],
    flags: ['options', 'modifiers'],
    from: ['dialect', 'flavor', 'flavour'],
    to: ['target', 'targets'],
    mustMatch: ['match', 'matches', 'shouldmatch', 'accept', 'accepts'],
    mustNotMatch: ['nomatch', 'nomatches', 'notmatch', 'nonmatches', 'shouldnotmatch', 'reject', 'rejects'],
    expect: ['expected', 'verdict', 'expectedverdict'],
    exclude: ['ignore', 'ignores'],
    paths: ['include', 'files'],
    files: ['path', 'paths', 'include'],
  }),
);

/** The known key that `key` was probably meant to be. */
export function intendedKey(key: string, known: readonly string[]): string | undefined {
  const typed = plain(key);
  return known.find((name) => SYNONYMS.get(name)?.includes(typed) || isOneSlipApart(typed, plain(name)));
}

function plain(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}

/** Equal but for one letter added, lost, changed or swapped with the next. Two-letter keys must be equal. */
function isOneSlipApart(typed: string, name: string): boolean {
  if (typed === name) return true;
  if (name.length <= 2) return false;
  let at = 0;
  while (typed[at] === name[at]) at++;
  const restEqual = (skipTyped: number, skipName: number) => typed.slice(at + skipTyped) === name.slice(at + skipName);
  const swapped = typed[at] === name[at + 1] && typed[at + 1] === name[at] && restEqual(2, 2);
  return swapped || restEqual(1, 1) || restEqual(1, 0) || restEqual(0, 1);
}
