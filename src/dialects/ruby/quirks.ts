import type { Node } from '../../pattern/tree.js';
import type { Reading } from '../onig/reading.js';
export function findQuirks(_root: Node, _reading: Reading): void {}
