const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let holds = 0;

function raise(signal: NodeJS.Signals): void {
  process.kill(process.pid, signal);
}

/**
 * Puts off the signals that would end the process until the synchronous work in hand is done. A signal with
 * a listener waits for the event loop; one that the host program listens for is therefore left alone.
 */
export function holdSignals(): void {
  holds++;
  for (const signal of ENDING_SIGNALS) if (process.listenerCount(signal) === 0) process.once(signal, raise);
  // Signals are read in the poll phase, and one is sure to lie between two immediates.
  setImmediate(() => setImmediate(release));
}

function release(): void {
  if (--holds === 0) for (const signal of ENDING_SIGNALS) process.off(signal, raise);
}
