// A real CRuby interpreter as an engine.
import type { PatternText } from '../../pattern/settings.js';
import type { Engine, Match, Run, RunOptions } from '../engine.js';
import { CANNOT_ENCLOSE, enclose } from '../oniguruma/enclose.js';
import { mapRun, outcomeOf, unknown } from '../runs.js';
import { runtimeEngine, scriptProgram } from '../runtime/engine.js';

/** `command` and `args` must start an interpreter that runs the file named after them. */
export function createCrubyEngine(
  description: string,
  command: string,
  args: readonly string[],
  startupMs?: number,
): Engine {
  const ruby = runtimeEngine({
    name: 'cruby',
    description,
    flags: 'ixmuno',
    replaces: true,
    usualTimeoutMs: 5000,
    startupMs,
    programs: [scriptProgram(command, args, 'src/engines/ruby/cruby.rb')],
  });

  /** Ruby has no call that matches a whole string, so the pattern goes between anchors. */
  async function whole(text: PatternText, subjects: readonly string[], given: RunOptions): Promise<Run<Match[]>> {
    const options = { ...given, mode: 'search' } as const;
    const bare = await ruby.runAll(text, [], options);
    if (bare.status !== 'ok') return bare;
    const { spellings = [], captures } = enclose(text.pattern) ?? {};
    const own = (match: Match): Match =>
      captures ? { ...match, groups: match.groups.slice(1), groupSpans: match.groupSpans?.slice(1) } : match;
    for (const group of spellings) {
      const run = await ruby.run({ ...text, pattern: `\\A${group}\\z` }, subjects, options);
      if (run.status !== 'rejected') return mapRun(run, (each) => (each.matched ? [own(each)] : []));
    }
    return unknown(CANNOT_ENCLOSE);
  }

  return {
    ...ruby,
    async run(text, subjects, options) {
      if (options?.mode !== 'full') return ruby.run(text, subjects, options);
      return mapRun(await whole(text, subjects, options), ([match]) => outcomeOf(match));
    },
    runAll: (text, subjects, options) =>
      options?.mode === 'full' ? whole(text, subjects, options) : ruby.runAll(text, subjects, options),
  };
}

/** The `ruby` on the PATH. */
export const crubyEngine: Engine = createCrubyEngine('the ruby on the PATH', 'ruby', ['--disable=gems,rubyopt']);
