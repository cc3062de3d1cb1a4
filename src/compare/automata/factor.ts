// A long list of words is compiled as a trie, so that a few states are live at a time and not hundreds.
import type { Term, Terms } from './terms.js';

const FEWEST_BRANCHES = 8;

/** Joins the branches that start with the same class, unless one between them could start alike. */
export function factorBranches(terms: Terms, branches: readonly Term[]): readonly Term[] {
  if (branches.length < FEWEST_BRANCHES) return branches;
  const groups: { head: Term; tails: Term[] }[] = [];
  const lastToStartWith = new Map<number, (typeof groups)[number]>();
  for (const branch of branches) {
    const [head = branch, ...rest] = branch.kind === 'sequence' ? branch.items : [branch];
    const letters = head.kind === 'chars' ? head.classes.members : [];
    if (head.kind !== 'chars') lastToStartWith.clear();
    const earlier = lastToStartWith.get(letters[0]);
    const joins = earlier?.head === head && letters.every((letter) => lastToStartWith.get(letter) === earlier);
    const group = joins ? earlier : { head, tails: [] };
    if (!joins) groups.push(group);
    group.tails.push(terms.sequence(rest));
    for (const letter of letters) lastToStartWith.set(letter, group);
  }
  return groups.map(({ head, tails }) => terms.sequence([head, terms.alternation(tails)]));
}
