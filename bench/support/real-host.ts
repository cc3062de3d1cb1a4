/** The matched text, `true` where the host shows no more than that it matched, or `null`. */
export type Shown = string | true | null;
export interface Asked {
  literal: string;
  flags: string;
  subjects: string[];
  /** The literal of a template; the answer is then the subject with every match replaced. */
  template?: string;
}
export interface RealHost {
  /** The rxport name of the target. */
  to: string;
  isInstalled(): boolean;
  /** Where it replaces: a template to try, in Ruby's syntax. */
  template?(groupCount: number): string;
  /** The subjects that do not reach the host as they are; by default those with a control character. */
  cannotSend?: RegExp;
  /** For each question an answer a subject, or the host's error. */
  ask(questions: Asked[]): Promise<(Shown[] | string)[]>;
}
