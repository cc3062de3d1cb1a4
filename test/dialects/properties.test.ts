import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crubyOracle } from '../../bench/support/cruby.js';
import * as js from '../../src/dialects/js/properties.js';
import * as oniguruma from '../../src/dialects/oniguruma/syntax.js';
import * as re2 from '../../src/dialects/re2/properties.js';
import * as ruby from '../../src/dialects/ruby/syntax.js';
import * as rust from '../../src/dialects/rust/properties.js';
import { getEngine } from '../../src/engines/index.js';
import { CharSet, SURROGATES } from '../../src/pattern/char-set.js';
import { PROPERTY_TABLES } from '../../src/pattern/unicode/properties.generated.js';
import type { UnicodeProperty } from '../../src/pattern/unicode/properties.js';

const KEYS = Object.keys(PROPERTY_TABLES);
const COMMON_KEYS = ['gc=L', 'gc=Lu', 'gc=C', 'gc=P', 'sc=Han', 'Alphabetic', 'White_Space', 'Any'];
const TRICKY_NAMES = [
  ...['L', 'l', 'Letter', 'LC', 'L&', 'Cs', 'Cn', 'sc', 'Sc', 'cf', 'isc', 'IsL', 'is_Greek', 'Greek', 'Grek', 'GREEK'],
  ...['G r-e_ek', 'Gréek', 'Gree\u212a', 'InBasicLatin', 'In_Greek_and_Coptic', 'Unknown', 'Hrkt', 'Any', 'ASCII'],
  ...['sc=Greek', 'sc:Greek', 'Script=Greek', 'script = greek', 'isScript=isGreek', 'scx=Grek', 'sc=L', 'gc=Lu'],
  ...['General_Category=Letter', 'gc=Any', 'gc=Greek', 'gc=Lu=Lu', 'Age=6.0', 'age=V6_0', 'Age=6', 'wb=ALetter'],
  ...['Alpha', 'Alphabetic=Yes', 'Word', 'Alnum', 'XDigit', 'XPosixPunct', 'punct', 'digit', 'space', 'Emoji', 'EPres'],
  ...['Grapheme_Cluster_Break=CR', 'gcb=CR', 'Other_Math', 'Script', 'constructor', '__proto__', '=', '_'],
];

/** Characters at both sides of the property's edges, where a wrong table would show. */
function samples({ set, drift }: UnicodeProperty): number[] {
  const stride = Math.ceil(set.edges.length / 20);
  const edges = set.edges.filter((_, i) => i % stride === 0).flatMap((edge) => [edge - 1, edge]);
  const usable = CharSet.all.minus(SURROGATES).minus(drift);
  return [...edges, 0x24, 0x61, 0xb2, 0x378, 0x200d, 0x2028].filter((point) => usable.has(point));
}

describe.each([
  { name: 'ruby', names: ruby, engine: crubyOracle, flags: '' },
  { name: 'oniguruma', names: oniguruma, engine: getEngine('oniguruma'), flags: '' },
  { name: 'rust', names: rust, engine: getEngine('rust'), flags: '' },
  { name: 're2', names: re2, engine: getEngine('re2'), flags: '' },
  { name: 'js', names: js, engine: getEngine('js'), flags: 'u' },
])('properties of $name', ({ names: { findProperty, spellProperty }, engine, flags }) => {
  const run = (name: string, subjects: string[]) => engine.run({ pattern: `\\p{${name}}`, flags }, subjects);
  const spelled = KEYS.filter((key) => spellProperty(key) !== undefined);

  it('finds each property by the name that it spells', () => {
    expect(spelled.map((key) => findProperty(spellProperty(key) as string)?.key)).toEqual(spelled);
  });

  it('takes the names that its engine takes', async () => {
    const accepted: string[] = [];
    for (const name of TRICKY_NAMES) if ((await run(name, [])).status === 'ok') accepted.push(name);
    expect(TRICKY_NAMES.filter((name) => findProperty(name) !== undefined)).toEqual(accepted);
  });

  it('has the members that its engine has, outside the drift', async () => {
    // An older Node lacks the newest scripts, of which every member is drift.
    const settled = spelled.filter((key) => {
      const { set, drift } = findProperty(spellProperty(key) as string) as UnicodeProperty;
      return !set.isSubsetOf(drift);
    });
    const chosen = fc.sample(fc.constantFrom(...settled), { seed: 1, numRuns: 25 });
    for (const key of [...chosen, ...settled.filter((key) => key.includes(':') || COMMON_KEYS.includes(key))]) {
      const name = spellProperty(key) as string;
      const property = findProperty(name) as UnicodeProperty;
      const points = samples(property);
      const result = await run(
        name,
        points.map((point) => String.fromCodePoint(point)),
      );
      const taken = result.status === 'ok' ? points.filter((_, i) => result.answers[i].matched) : result;
      expect(taken, name).toEqual(points.filter((point) => property.set.has(point)));
    }
  });
});

it('spells a property as a person would', () => {
  expect([ruby, rust, re2, js].map(({ spellProperty }) => spellProperty('sc=Greek'))).toEqual([
    'Greek',
    'Greek',
    'Greek',
    'Script=Greek',
  ]);
  expect([ruby, rust, re2, js].map(({ spellProperty }) => spellProperty('gc=Lu'))).toEqual(['Lu', 'Lu', 'Lu', 'Lu']);
});
