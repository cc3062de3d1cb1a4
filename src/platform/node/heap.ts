import { getHeapStatistics } from 'node:v8';

/** In bytes. Past it V8 ends the process, and nothing can catch that. */
export function heapLimit(): number {
  return getHeapStatistics().heap_size_limit;
}
