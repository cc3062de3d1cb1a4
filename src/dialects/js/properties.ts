import { propertyNames } from '../../pattern/unicode/names.js';
import { PROPERTY_NAMES } from './property-names.generated.js';

/** Names are strict; only the part before `=` has a long and a short form. */
function normalize(name: string): string {
  return name
    .replace(/^General_Category=/, 'gc=')
    .replace(/^Script=/, 'sc=')
    .replace(/^Script_Extensions=/, 'scx=');
}

export const { findProperty, spellProperty } = propertyNames(PROPERTY_NAMES, normalize);
