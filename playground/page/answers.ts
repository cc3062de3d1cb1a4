import { useEffect, useRef, useState } from 'preact/hooks';
import type { Answer, CallName, RequestOf, ValueOf } from '../protocol.js';
import { Lane, questionOf } from './lane.js';

const TYPING_PAUSE_MS = 120;

/** Two, so that a subject on which an engine hangs holds up no verdict, nor the other way round. */
const LANES = { slow: new Lane(20_000), quick: new Lane(4000) };

const laneOf = (name: CallName): Lane =>
  LANES[['catalogue', 'target', 'code', 'kafka'].includes(name) ? 'slow' : 'quick'];

export interface Asked<Value> {
  answer?: Answer<Value>;
  /** While there is no answer: the last value in this slot, to show faintly so that the page does not jump. */
  earlier?: Value;
  /** After a time-out. */
  retry?(): void;
}

/** Asks the worker each request, and renders again as the answers come. The keys name the slots. */
export function useAnswers<Name extends CallName>(
  name: Name,
  requests: readonly (readonly [slot: string, request: RequestOf<Name>])[],
): Map<string, Asked<ValueOf<Name>>> {
  const lane = laneOf(name);
  const questions = requests.map(([, request]) => questionOf(name, request));
  const [, setRevision] = useState(0);
  const values = useRef(new Map<string, ValueOf<Name> | undefined>()).current;
  useEffect(() => {
    let withdraw: (() => void) | undefined;
    const refresh = (): void => setRevision((revision) => revision + 1);
    const timer = setTimeout(() => {
      withdraw = lane.ask(questions, refresh);
      refresh();
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      withdraw?.();
    };
  }, [questions.join()]);
  return new Map(
    requests.map(([slot], index) => {
      const answer = lane.answerTo(questions[index]) as Answer<ValueOf<Name>> | undefined;
      if (answer) values.set(slot, answer.value);
      const retry = answer?.failure?.isTimeOut ? () => lane.retry(questions[index]) : undefined;
      return [slot, answer ? { answer, retry } : { earlier: values.get(slot) }];
    }),
  );
}

export function useAnswer<Name extends CallName>(name: Name, request: RequestOf<Name>): Asked<ValueOf<Name>> {
  return useAnswers(name, [['', request]]).get('') ?? {};
}
