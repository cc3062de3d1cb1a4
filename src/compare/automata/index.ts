// Exact answers about patterns whose language is regular. docs/proofs.md explains the method.
export { decide } from './decide.js';
export { buildDfa, relate } from './languages.js';
export { type Prediction, predict, predictAll } from './predict.js';
export type * from './types.js';
