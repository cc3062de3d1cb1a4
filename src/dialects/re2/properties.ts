import { propertyNames } from '../../pattern/unicode/names.js';
import { PROPERTY_NAMES } from './property-names.generated.js';

export const { findProperty, spellProperty } = propertyNames(PROPERTY_NAMES);
