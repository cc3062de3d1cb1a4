import { relative } from 'node:path';
import type { Reporter, TestModule } from 'vitest/node';

/** Lists what was skipped for want of a runtime. With RXPORT_SKIP_NOTHING set, that fails the run. */
export default class SkippedReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const counts = new Map<string, number>();
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        const what = `${relative('', module.moduleId)}: ${test.fullName.split(' > ')[0]}`;
        counts.set(what, (counts.get(what) ?? 0) + 1);
      }
    }
    // A filter by name skips the other tests on purpose.
    if (counts.size === 0 || modules[0].project.globalConfig.testNamePattern) return;
    console.log('Skipped, since what they need is not installed (`rxport engines` and .ci/run name it):');
    for (const [what, count] of counts) console.log(`  ${what}${count > 1 ? ` (${count} tests)` : ''}`);
    if (!process.env.RXPORT_SKIP_NOTHING) return;
    console.error('error: RXPORT_SKIP_NOTHING is set, and tests were skipped');
    process.exitCode = 1;
  }
}
