// As a source, `posix` means what glibc makes of it; the reader's findings mark what the standard leaves open.
export { readGlibc as readPosix } from '../glibc/read.js';
