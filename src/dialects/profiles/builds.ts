// Builds: a dialect or a profile as one system has it, with another reader and engine. A row is named `name@release`.
import type { Profile } from './derive.js';

export const BUILDS: readonly Profile[] = [];
