import { looseName } from '../../pattern/unicode/loose-name.js';
import { propertyNames } from '../../pattern/unicode/names.js';
import { PROPERTY_NAMES } from './property-names.generated.js';

const SHORT_FAMILIES = new Map([
  ['generalcategory', 'gc'],
  ['script', 'sc'],
  ['scriptextensions', 'scx'],
  ['graphemeclusterbreak', 'gcb'],
  ['wordbreak', 'wb'],
  ['sentencebreak', 'sb'],
]);

/** The crate drops a leading `is` and whatever is not ASCII, but keeps `isc`, the short name of ISO_Comment. */
function normalizeWord(word: string): string {
  const prefixed = /^is/i.test(word);
  const rest = looseName(word.slice(prefixed ? 2 : 0)).replace(/[^\0-\x7f]/g, '');
  return prefixed && rest === 'c' ? 'isc' : rest;
}

function normalize(name: string): string {
  const split = name.includes(':') ? name.indexOf(':') : name.indexOf('=');
  if (split < 0) return normalizeWord(name);
  const family = normalizeWord(name.slice(0, split));
  return `${SHORT_FAMILIES.get(family) ?? family}=${normalizeWord(name.slice(split + 1))}`;
}

export const { findProperty, spellProperty } = propertyNames(PROPERTY_NAMES, normalize);
