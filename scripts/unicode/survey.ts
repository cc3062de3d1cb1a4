// Asks each engine about every candidate name, and files the answers under canonical keys.
import { CharSet } from '../../src/pattern/char-set.js';
import { looseName } from '../../src/pattern/unicode/loose-name.js';
import { ecmascriptWords, rustWords } from './candidates.js';
import { type Catalogue, capitalized, familyOf, Names, valueIn } from './catalogue.js';
import type { Oracle } from './oracles.js';

const ask = (oracle: Oracle, name: string) => oracle(`\\p{${name}}`);
const byLength = (a: string, b: string) => a.length - b.length;

/** Rust goes first: it has Unicode 16, and the standard's long names beside their aliases. */
export function surveyRust(oracle: Oracle, catalogue: Catalogue): Names {
  const names = new Names();
  const words = rustWords().filter((word) => !/^(is|_)|_$/i.test(word));
  for (const family of ['gc', 'sc', 'scx', 'age', 'gcb', 'wb', 'sb', '']) {
    const prefix = family === '' ? '' : `${family}=`;
    const synonyms = new Map<string, { set: CharSet; words: string[] }>();
    for (const word of words) {
      if (family === '' && catalogue.keyOfBare(looseName(word)) !== undefined) continue;
      const set = ask(oracle, prefix + word);
      if (set !== undefined) synonyms.set(set.key, { set, words: [...(synonyms.get(set.key)?.words ?? []), word] });
    }
    for (const { set, words } of synonyms.values()) {
      const key = rustKey(family, words);
      catalogue.record(key, set);
      for (const word of words) {
        const name = prefix + looseName(word);
        catalogue.keys.set(name, key);
        names.add(key, name, ['gc', 'sc'].includes(family) ? valueIn(key) : key);
      }
    }
  }
  for (const word of new Set(words.map(looseName))) {
    const key = catalogue.keyOfBare(word);
    const set = key === undefined ? undefined : ask(oracle, word);
    if (key === undefined || set === undefined) continue;
    catalogue.confirm(key, set);
    names.add(key, word, valueIn(key));
  }
  return names;
}

function rustKey(family: string, synonyms: string[]): string {
  const long = synonyms.filter((word) => /^[A-Z]/.test(word)).sort(byLength);
  const longest = long[long.length - 1];
  if (family === '' || ['Any', 'ASCII', 'Assigned'].includes(longest)) return longest;
  if (family === 'age') return `age=${synonyms.find((word) => word.includes('.'))}`;
  if (family !== 'gc') return `${family}=${longest}`;
  const short = looseName(synonyms.toSorted(byLength)[0]);
  return `gc=${short === 'lc' ? 'LC' : capitalized(short)}`;
}

export function surveyJs(oracle: Oracle, catalogue: Catalogue): Names {
  const names = new Names();
  const known = [...catalogue.keys.keys()].map((name) => capitalized(valueIn(name)));
  const words = [...new Set([...ecmascriptWords(), ...rustWords(), ...known, 'Unknown', 'Zzzz', 'Hrkt'])];
  for (const [family, long] of [
    ['gc', ''],
    ['sc', 'Script='],
    ['scx', 'Script_Extensions='],
    ['', ''],
  ]) {
    const prefix = family === '' ? '' : `${family}=`;
    // A property that Rust lacks takes its key from its longest name, and its aliases find it by their set.
    const added = new Map<string, string>();
    for (const word of words.toSorted(byLength).reverse()) {
      const set = ask(oracle, prefix + word);
      if (set === undefined) continue;
      const loose = looseName(word);
      let key = family === '' ? catalogue.keyOfBare(loose) : catalogue.keys.get(prefix + loose);
      if (key === undefined) {
        key = added.get(set.key) ?? (set.isEmpty ? 'gc=Cs' : prefix + word);
        added.set(set.key, key);
        catalogue.keys.set(prefix + loose, key);
      }
      catalogue.record(key, set);
      const newerScript = family.startsWith('sc') && added.has(set.key) && valueIn(key) !== 'Unknown';
      if (newerScript) catalogue.record(key, CharSet.empty);
      names.add(key, prefix + word, long + valueIn(key));
    }
  }
  return names;
}

export function surveyRe2(oracle: Oracle, catalogue: Catalogue): Names {
  const names = new Names();
  for (const key of [...catalogue.tables.keys()]) {
    const set = ['gc', 'sc', ''].includes(familyOf(key)) ? ask(oracle, valueIn(key)) : undefined;
    if (set === undefined) continue;
    if (key === 'gc=C') {
      if (!catalogue.tables.has('re2:C'))
        catalogue.define('re2:C', ['gc=Cc', 'gc=Cf', 'gc=Co', 'gc=Cs'], CharSet.unionOf);
      catalogue.record('re2:C', set);
    } else {
      catalogue.record(key, set);
    }
    names.add(key === 'gc=C' ? 're2:C' : key, valueIn(key), valueIn(key));
  }
  return names;
}

const union = (extra: string) => (sets: CharSet[]) => CharSet.unionOf([...sets, CharSet.fromText(extra)]);
const UNPRINTABLE = ['gc=Cc', 'gc=Cn', 'gc=Cs'];

/** The POSIX-like names of Onigmo and Oniguruma that are no Unicode property. */
const ONIG_CLASSES: Record<string, [parts: string[], build: (sets: CharSet[]) => CharSet]> = {
  Word: [['Alphabetic', 'gc=M', 'gc=Nd', 'gc=Pc'], union('')],
  Alnum: [['Alphabetic', 'gc=Nd'], union('')],
  Blank: [['gc=Zs'], union('\t')],
  XPosixPunct: [['gc=P'], union('$+<=>^`|~')],
  Graph: [['White_Space', ...UNPRINTABLE], (sets) => CharSet.unionOf(sets).complement()],
  Print: [['gc=Zl', 'gc=Zp', ...UNPRINTABLE], (sets) => CharSet.unionOf(sets).complement()],
  NEWLINE: [[], union('\n')],
};

/** Ruby's words have held the join controls since a release that is newer than the one asked here. */
export function surveyRuby(oracle: Oracle, pool: readonly string[], catalogue: Catalogue): Names {
  const names = surveyOnig(oracle, pool, catalogue);
  catalogue.define('ruby:Word', ['onig:Word', 'Join_Control'], CharSet.unionOf);
  catalogue.record('ruby:Word', ask(oracle, 'Word') as CharSet);
  names.byKey.delete('onig:Word');
  names.add('ruby:Word', 'word', 'Word');
  return names;
}

export function surveyOnig(oracle: Oracle, pool: readonly string[], catalogue: Catalogue): Names {
  const names = new Names();
  const own = new Map(Object.keys(ONIG_CLASSES).map((name) => [looseName(name), name]));
  for (const name of pool.filter((name) => !own.has(name))) {
    const set = ask(oracle, name);
    if (set === undefined) continue;
    const key = onigKey(name, catalogue);
    catalogue.record(key, set);
    names.add(key, name, onigSpelling(key));
  }
  for (const [loose, name] of own) {
    const set = ask(oracle, name);
    if (set === undefined) continue;
    catalogue.define(`onig:${name}`, ...ONIG_CLASSES[name]);
    catalogue.confirm(`onig:${name}`, set);
    names.add(`onig:${name}`, loose, name);
  }
  return names;
}

function onigKey(name: string, catalogue: Catalogue): string {
  if (name === 'xdigit') return 'ASCII_Hex_Digit';
  const key = catalogue.keyOfBare(name.replace(/^graphemeclusterbreak=/, 'gcb='));
  if (key !== undefined) return key;
  if (name.startsWith('in')) return `blk=${name.slice(2)}`;
  throw new Error(`\\p{${name}} is no known property`);
}

function onigSpelling(key: string): string {
  const prefixes: Record<string, string> = { age: 'Age=', blk: 'In_', gcb: 'Grapheme_Cluster_Break=' };
  return (prefixes[familyOf(key)] ?? '') + valueIn(key);
}
