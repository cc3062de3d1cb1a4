export { refuse as builtHelper, refuse as cachedHelper, refuse as cRecipe } from './programs.js';
