import { describe, expect, it } from 'vitest';
import { ASCII, CharSet, SURROGATES } from '../../../src/pattern/char-set.js';
import { decodeSet, encodeSet } from '../../../src/pattern/unicode/encoding.js';
import { PROPERTY_TABLES } from '../../../src/pattern/unicode/properties.generated.js';
import { combineProperties, commonlyAssigned, unicodeProperty } from '../../../src/pattern/unicode/properties.js';

describe('unicodeProperty', () => {
  it('never has drift in ASCII', () => {
    const drifting = Object.keys(PROPERTY_TABLES).filter((key) => unicodeProperty(key).drift.overlaps(ASCII));
    expect(drifting).toEqual([]);
  });

  it('puts every code point in exactly one general category', () => {
    const keys = Object.keys(PROPERTY_TABLES).filter((key) => /^gc=[A-Z][a-z]$/.test(key));
    const sets = keys.map((key) => unicodeProperty(key).set);
    expect(CharSet.unionOf(sets).equals(CharSet.all)).toBe(true);
    expect(sets.reduce((sum, set) => sum + set.size, 0)).toBe(CharSet.all.size);
  });

  it('counts a character as drift when its category changed between versions', () => {
    // U+1734 went from Mn to Mc in Unicode 14.
    expect(unicodeProperty('gc=Mc').set.has(0x1734)).toBe(true);
    expect(unicodeProperty('gc=Mn').drift.has(0x1734)).toBe(true);
    expect(unicodeProperty('gc=M').drift.has(0x1734)).toBe(false);
  });

  it.each(['gc=Xx', 'constructor', ''])('throws on the unknown key %j', (key) => {
    expect(() => unicodeProperty(key)).toThrow('no Unicode property');
  });
});

it('drops from the drift of a union what one part always holds', () => {
  const marks = combineProperties('test:marks', ['gc=Mn', 'gc=M'], CharSet.of(0x5f));
  expect([marks.set.has(0x5f), marks.set.has(0x1734), marks.drift.has(0x1734)]).toEqual([true, true, false]);
});

it('has as commonly assigned what Unicode 12.1 had', () => {
  const assigned = commonlyAssigned();
  // The standard's own count for 12.1: 137,929 characters, 65 controls and 137,468 for private use.
  expect(assigned.size).toBe(137_929 + 65 + 137_468);
  expect(assigned.overlaps(SURROGATES)).toBe(false);
});

it.each([CharSet.empty, CharSet.all, CharSet.fromText('\0az😀')])('decodes what it encodes', (set) => {
  expect(decodeSet(encodeSet(set)).edges).toEqual(set.edges);
});
