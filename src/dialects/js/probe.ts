const answers = new Map<string, boolean>();

/** Whether the running Node accepts the pattern and matches `subject`. For a few fixed samples, since answers are kept. */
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
