import { EarlyAnswer, rejected, unknown } from '../runs.js';

/** Ruby refuses the pattern, with this message. */
export function reject(message: string): never {
  throw new EarlyAnswer(rejected(message));
}

/** Ruby takes the pattern, but Oniguruma cannot be made to answer as Ruby would. */
export function giveUp(what: string): never {
  throw new EarlyAnswer(unknown(`the bundled Ruby engine cannot run ${what} as Ruby does; --ruby-engine cruby can`));
}
