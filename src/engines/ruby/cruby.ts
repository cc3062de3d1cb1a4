// A real CRuby interpreter as an engine, in a child process.
import type { PatternText } from '../../pattern/settings.js';
import type { Engine, Match, Outcome, Run, RunOptions } from '../engine.js';
import { toMatch, utf16Offsets } from '../oniguruma/offsets.js';
import { LineProcess } from './line-process.js';

const DEFAULT_TIMEOUT_MS = 5000;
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
    let bits = 0;
    for (const flag of flags) {
      if (!(flag in OPTION_BITS)) return { status: 'rejected', error: `unknown regexp option - ${flag}` };
      bits |= OPTION_BITS[flag];
    }
    const send = async (source: string, texts: readonly string[]): Promise<Run<Raw>> => {
      const line = [action, bits, ...[source, template, ...texts].map(encode)].join(',');
      const reply = await ruby.ask(line, options.timeoutMs ?? DEFAULT_TIMEOUT_MS);
      if ('failure' in reply) return { status: 'unknown', reason: reply.failure };
      const { answers, rejected, failed } = JSON.parse(reply.line);
      if (answers) return { status: 'ok', answers };
      return rejected ? { status: 'rejected', error: decode(rejected) } : { status: 'unknown', reason: decode(failed) };
    };
    if (options.mode !== 'full') return send(pattern, subjects);
    const bare = await send(pattern, []);
    if (bare.status !== 'ok') return bare;
    if (/\\g[<']0/.test(pattern)) return { status: 'unknown', reason: 'the pattern calls itself' };
    const whole = await send(`\\A(?:${pattern})\\z`, subjects);
    return whole.status === 'rejected' ? send(`\\A(?:${pattern}\n)\\z`, subjects) : whole;
  }

  return {
    name: 'cruby',
    async info() {
      const reply = await ruby.ask('version', DEFAULT_TIMEOUT_MS);
      if ('failure' in reply) return { name: 'cruby', description, available: false, reason: reply.failure };
      return { name: 'cruby', description, available: true, version: JSON.parse(reply.line).version };
    },
    async run(text, subjects, options) {
      const run = await ask<number[] | null>('first', text, subjects, options);
      return mapAnswers(run, (bytes, index): Outcome => {
        return bytes ? toMatch(subjects[index], bytes, utf16Offsets(subjects[index])) : { matched: false };
      });
    },
    async runAll(text, subjects, options) {
      return mapAnswers(await ask<number[][]>('all', text, subjects, options), (matches, index): Match[] => {
        const offsets = utf16Offsets(subjects[index]);
        return matches.map((bytes) => toMatch(subjects[index], bytes, offsets));
      });
    },
    async replaceAll(text, subjects, template) {
      return mapAnswers(await ask<string>('replace', text, subjects, {}, template), decode);
    },
  };
}

function mapAnswers<Raw, Answer>(run: Run<Raw>, convert: (raw: Raw, index: number) => Answer): Run<Answer> {
  return run.status === 'ok' ? { status: 'ok', answers: run.answers.map(convert) } : run;
}
