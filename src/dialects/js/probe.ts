import { Memo } from '../../pattern/memo.js';

const answers = new Memo<string, boolean>(100);

/** Whether the running Node accepts the pattern and matches `subject`. For a few fixed samples, since answers are kept. */
export function nodeMatches(pattern: string, flags: string, subject: string): boolean {
  return answers.get(`${pattern}/${flags}/${subject}`, () => {
    try {
      return new RegExp(pattern, flags).test(subject);
    } catch {
      return false;
    }
  });
}
