// What the source's own engine answers to the calls that generated code stands for.
import { runInMode } from '../../src/engines/calls.js';
import type { Outcome, Run } from '../../src/engines/engine.js';
import { sourceOf } from '../../src/workflows/request.js';
import type { TranslateRequest } from '../../src/workflows/translate/request.js';
import type { Answer, Call, CallName } from './code-programs.js';

type Expected = Omit<Call, 'unit'> & { answer: Answer };

function answersOf<Each>(run: Run<Each> | undefined): Each[] {
  if (run?.status !== 'ok') throw new Error(`the source's engine gave no answer: ${JSON.stringify(run)}`);
  return run.answers;
}

export async function expectedOf(request: TranslateRequest, name: CallName, texts: string[]): Promise<Expected[]> {
  const { dialect, runner, settings } = sourceOf(request);
  const { engine, text: pattern } = runner;
  if (name === 'replace') {
    const replaced = answersOf(await engine.replaceAll?.(pattern, texts, request.replacement as string));
    return texts.map((text, at) => ({ name, text, answer: [replaced[at]] }));
  }
  const mode = name === 'find' && settings.mode === 'search' ? 'offset' : settings.mode;
  const outcomes = answersOf(await runInMode(engine, pattern, texts, mode));
  return texts.flatMap((text, at): Expected[] => {
    const { matched, matches = [], pieces = [], byOffset = [] } = outcomes[at];
    const found = (each: Outcome): Answer =>
      each.matched ? [text.slice(0, each.span[0]), text.slice(...each.span), ...each.groups] : [];
    if (name === 'find') return byOffset.map(({ offset, outcome }) => ({ name, text, offset, answer: found(outcome) }));
    if (name === 'test') return [{ name, text, answer: matched ? [''] : [] }];
    if (name === 'all') return [{ name, text, answer: matches.map(({ span }) => text.slice(...span)) }];
    // The engines are asked for every piece, but these two leave out the empty ones at the end unless told not to.
    const drops = dialect.name === 'ruby' || (dialect.name === 'java' && text !== '');
    const kept = pieces.slice(0, drops ? pieces.findLastIndex((piece) => piece !== '') + 1 : undefined);
    return [
      { name, text, answer: request.to === 'rust' || request.to === 'go' ? kept.map((piece) => piece ?? '') : kept },
    ];
  });
}
