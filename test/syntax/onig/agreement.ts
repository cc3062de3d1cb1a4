// Holds a reader against its engine: on whether a text is a pattern, and on what that pattern matches.

import { interpret } from '../../../src/compare/interpret.js';
import type { Engine, Outcome } from '../../../src/engines/engine.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { PatternError } from '../../../src/pattern/errors.js';
import { COMPARE_LEVELS, type PatternText } from '../../../src/pattern/settings.js';
import type { Pattern } from '../../../src/pattern/tree.js';
import { allNodes, contains } from '../../../src/pattern/walk.js';
import type { Reader } from '../../../src/syntax/dialect.js';

export interface Judge {
  read: Reader;
  engine: Engine;
}

/** How the reader and the engine disagree, if they do. */
export async function disagreement(
  { read, engine }: Judge,
  text: PatternText,
  subjects: readonly string[],
): Promise<string | undefined> {
  let pattern: Pattern;
  try {
    pattern = read(text.pattern, text.flags);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    if (!isInside(error.span, text.pattern)) return `the error's span is ${error.span}`;
    return (await engine.run(text, [])).status === 'ok' ? `only the reader rejects it: ${error.message}` : undefined;
  }
  const stray = allNodes(pattern.root).find((node) => !isInside(node.span, text.pattern));
  if (stray) return `a ${stray.type} node has the span ${stray.span}`;
  const run = await engine.run(text, subjects);
  const dependsOnRelease = pattern.findings.some(({ code }) => code === 'ruby-version');
  if (run.status === 'rejected') return dependsOnRelease ? undefined : `only the engine rejects it: ${run.error}`;
  const raisesLater = pattern.caveats.some(({ message }) => message.includes('Ruby raises an error'));
  if (raisesLater && (await engine.run(text, ['é'])).status === 'ok') {
    return 'only the reader expects an error on text that is not ASCII';
  }
  if (run.status === 'unknown') return undefined;
  const dependsOnOrder = contains(pattern.root, ({ type }) =>
    ['atomic', 'backreference', 'conditional'].includes(type),
  );
  for (const [i, subject] of subjects.entries()) {
    const exact = interpret(pattern, subject);
    const modelled = exact ?? (dependsOnOrder ? undefined : interpret(pattern, subject, { guessesEmptyRounds: true }));
    if (!modelled) continue;
    const [ours, theirs] = [modelled, run.answers[i]].map((outcome) =>
      promised(pattern, subject, outcome, exact ? 3 : 1),
    );
    if (ours !== theirs) return `on ${JSON.stringify(subject)} the tree gives ${ours} and the engine ${theirs}`;
  }
  return undefined;
}

function isInside(span: readonly number[] | undefined, source: string): boolean {
  return span !== undefined && span[0] >= 0 && span[0] <= span[1] && span[1] <= source.length;
}

/** The part of an outcome that the interpreter settled and that no caveat covers. */
function promised({ caveats, drift }: Pattern, subject: string, outcome: Outcome, settledLevels: number): string {
  const present = CharSet.fromText(subject);
  const applying = caveats.filter(({ characters }) => characters.equals(CharSet.all) || characters.overlaps(present));
  const levels = Math.min(
    drift.overlaps(present) ? 0 : settledLevels,
    ...applying.map(({ level }) => COMPARE_LEVELS.indexOf(level)),
  );
  return JSON.stringify((outcome.matched ? [true, outcome.span, outcome.groups] : [false]).slice(0, levels));
}
