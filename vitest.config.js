import { defineConfig } from 'vitest/config';
import { COMPILED, compiledSource } from './test/support/compiled-source.js';

export default defineConfig({
  plugins: [compiledSource()],
  test: {
    include: ['test/**/*.test.ts'],
    server: { deps: { external: [COMPILED] } },
    globalSetup: './test/support/build-helpers.js',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', './test/support/skipped-reporter.ts'],
  },
});
