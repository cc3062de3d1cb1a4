// A real CRuby interpreter as an engine, in a child process.
import type { PatternText } from '../../pattern/settings.js';
import type { Engine, Match, Outcome, Run, RunOptions } from '../engine.js';
import { refuseFlags } from '../flags.js';
import { CANNOT_ENCLOSE, enclose, withoutFirstGroup } from '../oniguruma/enclose.js';
import { rejected, unknown } from '../runs.js';
import { defaultTimeoutMs } from '../time-limit.js';
import { refuseLoneSurrogates, Utf8Offsets } from '../utf8.js';
import { CRUBY_SCRIPT } from './cruby-script.js';
import { LineProcess } from './line-process.js';

const USUAL_TIMEOUT_MS = 5000;
const OPTION_BITS: Record<string, number> = { i: 1, x: 2, m: 4, u: 16, n: 32, o: 0 };

const encode = (text: string): string => Buffer.from(text).toString('base64');
const decode = (field: string): string => Buffer.from(field, 'base64').toString();

/** `command` and `args` must start an interpreter that runs `CRUBY_SCRIPT`. */
export function createCrubyEngine(description: string, command: string, args: readonly string[]): Engine {
  const ruby = new LineProcess(command, args, 'version');

  async function ask<Raw>(
    action: string,
    { pattern, flags }: PatternText,
    subjects: readonly string[],
    options: RunOptions = {},
    template = '',
  ): Promise<Run<Raw>> {
    const refusal =
      refuseFlags(flags, Object.keys(OPTION_BITS).join('')) ??
      refuseLoneSurrogates('the pattern or a subject', [pattern, template, ...subjects]);
    if (refusal) return refusal;
    const bits = [...flags].reduce((all, flag) => all | OPTION_BITS[flag], 0);
    const send = async (source: string, texts: readonly string[]): Promise<Run<Raw>> => {
      const line = [action, bits, ...[source, template, ...texts].map(encode)].join(',');
      const reply = await ruby.ask(line, options.timeoutMs ?? defaultTimeoutMs(USUAL_TIMEOUT_MS));
      if ('failure' in reply) return unknown(reply.failure);
      const { answers, refused, failed } = JSON.parse(reply.line);
      if (answers) return { status: 'ok', answers };
      return refused ? rejected(decode(refused)) : unknown(decode(failed));
    };
    if (options.mode !== 'full') return send(pattern, subjects);
    const bare = await send(pattern, []);
    if (bare.status !== 'ok') return bare;
    for (const group of enclose(pattern)?.spellings ?? []) {
      const whole = await send(`\\A${group}\\z`, subjects);
      if (whole.status !== 'rejected') return whole;
    }
    return unknown(CANNOT_ENCLOSE);
  }

  return {
    name: 'cruby',
    async info() {
      const reply = await ruby.ask('version', defaultTimeoutMs(USUAL_TIMEOUT_MS));
      if ('failure' in reply) return { name: 'cruby', description, available: false, reason: reply.failure };
      return { name: 'cruby', description, available: true, version: JSON.parse(reply.line).version };
    },
    async run(text, subjects, options) {
      const run = await ask<number[] | null>('first', text, subjects, options);
      const describe = describer(text, options);
      return mapAnswers(run, (bytes, index): Outcome => {
        return bytes ? describe(bytes, new Utf8Offsets(subjects[index])) : { matched: false };
      });
    },
    async runAll(text, subjects, options) {
      const describe = describer(text, options);
      return mapAnswers(await ask<number[][]>('all', text, subjects, options), (matches, index): Match[] => {
        const offsets = new Utf8Offsets(subjects[index]);
        return matches.map((bytes) => describe(bytes, offsets));
      });
    },
    async replaceAll(text, subjects, template) {
      return mapAnswers(await ask<string>('replace', text, subjects, {}, template), decode);
    },
  };
}

/** The `ruby` on the PATH. */
export const crubyEngine: Engine = createCrubyEngine('the ruby on the PATH', 'ruby', [
  '--disable=gems,rubyopt',
  '-e',
  CRUBY_SCRIPT,
]);

function describer({ pattern }: PatternText, options?: RunOptions): (bytes: number[], offsets: Utf8Offsets) => Match {
  const enclosed = options?.mode === 'full' && enclose(pattern)?.captures;
  return (bytes, offsets) => {
    const own = enclosed ? withoutFirstGroup(bytes) : bytes;
    return offsets.match(own, 0, own.length / 2 - 1);
  };
}

function mapAnswers<Raw, Answer>(run: Run<Raw>, convert: (raw: Raw, index: number) => Answer): Run<Answer> {
  return run.status === 'ok' ? { status: 'ok', answers: run.answers.map(convert) } : run;
}
