// Read on a guess, write only on knowledge. A found pattern may be rewritten where it stands only if there is no doubt
// that it is a pattern of its dialect, that nothing depends on its text, and that the new text is read back as meant.

export interface Doubt {
  /**
   * `guess`: it may be no pattern, or one of another dialect. `text-used`: other code may depend on its text.
   * `not-in-place`: no edit of that place gives the new pattern and nothing else.
   */
  code: 'guess' | 'text-used' | 'not-in-place';
  reason: string;
}

export const guess = (reason: string): Doubt => ({ code: 'guess', reason });
export const textUsed = (reason: string): Doubt => ({ code: 'text-used', reason });
export const notInPlace = (reason: string): Doubt => ({ code: 'not-in-place', reason });
