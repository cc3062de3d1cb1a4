export { template } from '../posix/template.js';
