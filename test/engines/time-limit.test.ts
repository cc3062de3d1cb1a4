import { expect, it } from 'vitest';
import { withTimeLimit } from '../../src/engines/time-limit.js';

it('gives the value of a function that ends in time', () => {
  expect(withTimeLimit(Number.POSITIVE_INFINITY, () => 7)).toEqual({ done: true, value: 7 });
});

it('stops a loop and a RegExp', () => {
  expect(
    withTimeLimit(20, () => {
      for (;;);
    }),
  ).toEqual({ done: false });
  expect(withTimeLimit(20, () => /^(a+)+$/.test(`${'a'.repeat(60)}b`))).toEqual({ done: false });
});

it('takes a limit that has already run out', () => {
  expect(
    withTimeLimit(-5, () => {
      for (;;);
    }),
  ).toEqual({ done: false });
});

it('passes on what the function throws', () => {
  expect(() => withTimeLimit(60_000, () => JSON.parse('{'))).toThrow(SyntaxError);
});
