// `npm test` is to be quick. With RXPORT_THOROUGH set, as in .ci/run, sweeps are longer and the slow cases run too.
import { it } from 'vitest';

const isThorough = Boolean(process.env.RXPORT_THOROUGH);

/** The size of a sweep, or its cases. */
export function sweep<T>(quick: T, thorough: T): T {
  return isThorough ? thorough : quick;
}

/** A test that takes many seconds however it is cut. */
export function itThoroughly(name: string, test: () => unknown): void {
  if (isThorough) it(name, test);
}
