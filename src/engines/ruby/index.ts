export { rubyEngine } from './bundled.js';
export { crubyEngine } from './cruby.js';
