import { builtHelper } from '#platform/helper-cache';
import { runTool } from '#platform/programs';
import type { Recipe } from '../../platform/programs.js';
import { MEMORY_LIMIT_BYTES } from '../runs.js';
import { runtimeEngine } from '../runtime/engine.js';

/** Compiled for Java 8, so the one helper serves whichever `java` is on the PATH. */
const RECIPE: Recipe = {
  name: 'java-helper',
  sources: ['src/engines/java/Serve.java'],
  async make(folder) {
    const args = ['-source', '8', '-target', '8', '-nowarn', '-proc:none', '-d', folder, `${folder}/Serve.java`];
    await runTool({ command: 'javac', args });
    return '.';
  },
};

/** A quick start matters more than peak speed, and a JVM that is killed must leave no file behind. */
const OPTIONS = [`-Xmx${MEMORY_LIMIT_BYTES}`, '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData'];

export const javaEngine = runtimeEngine({
  name: 'java',
  description: 'java.util.regex of the java on the PATH',
  flags: 'imsxduU',
  replaces: true,
  utf16: true,
  programs: [async () => ({ command: 'java', args: [...OPTIONS, '-cp', await builtHelper(RECIPE), 'Serve'] })],
  install: 'a JDK, 8 or later',
});
