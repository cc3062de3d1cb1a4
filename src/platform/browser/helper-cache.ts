export { refuse as builtHelper, refuse as cachedHelper, refuse as cacheFolder, refuse as cRecipe } from './programs.js';
