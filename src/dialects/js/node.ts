// Questions to the running Node, about the syntax and the bugs that not all of its versions have.
const answers = new Map<string, boolean>();

/** Whether the pattern is valid here and matches `subject`. For a few fixed samples, since answers are kept. */
export function nodeMatches(pattern: string, flags: string, subject: string): boolean {
  const key = `${pattern}/${flags}/${subject}`;
  if (!answers.has(key)) {
    try {
      answers.set(key, new RegExp(pattern, flags).test(subject));
    } catch {
      answers.set(key, false);
    }
  }
  return answers.get(key) as boolean;
}
