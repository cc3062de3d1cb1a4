import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CharSet } from '../../src/pattern/char-set.js';

const POINTS = Array.from({ length: 40 }, (_, point) => point);
const ranges = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { maxLength: 5 });
const holds = (list) => (point) => list.some(([first, last]) => first <= point && point <= last);
const members = (set) => POINTS.filter((point) => set.has(point));

test('operations agree with membership taken point by point', () => {
  const property = fc.property(ranges, ranges, (first, second) => {
    const [a, b] = [CharSet.fromRanges(first), CharSet.fromRanges(second)];
    const [inA, inB] = [holds(first), holds(second)];
    expect([...a.codePoints()]).toEqual(POINTS.filter(inA));
    expect(a.size).toBe(POINTS.filter(inA).length);
    expect(members(a.union(b))).toEqual(POINTS.filter((point) => inA(point) || inB(point)));
    expect(members(a.intersect(b))).toEqual(POINTS.filter((point) => inA(point) && inB(point)));
    expect(members(a.minus(b))).toEqual(POINTS.filter((point) => inA(point) && !inB(point)));
    expect(members(a.xor(b))).toEqual(POINTS.filter((point) => inA(point) !== inB(point)));
    expect(members(a.complement())).toEqual(POINTS.filter((point) => !inA(point)));
    expect(a.overlaps(b)).toBe(POINTS.some((point) => inA(point) && inB(point)));
    expect(a.isSubsetOf(b)).toBe(POINTS.every((point) => !inA(point) || inB(point)));
    expect(a.union(b).key).toBe(CharSet.fromRanges([...first, ...second]).key);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
