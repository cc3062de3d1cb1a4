import { encodeUtf8, utf8Length } from '#platform/bytes';
import type { Mode, PatternText } from '../../pattern/settings.js';
import { bytesIn } from '../bytes.js';
import type { Engine, Match, Run, RunOptions } from '../engine.js';
import { withInlineFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { Sandbox } from '../sandbox.js';
import { defaultTimeoutMs } from '../time-limit.js';
import { Utf8Offsets } from '../utf8.js';
import { RE2_BUILD, Re2Binding, type Re2Object } from './binding.js';

/** How a subject reaches RE2: as text, as bytes that it reads as UTF-8, or as bytes that it reads as Latin-1. */
type Input = 'text' | 'bytes' | 'latin1';

function engineOn(input: Input): Engine {
  return inThreadEngine({
    name: 're2',
    description: 'RE2, as WebAssembly',
    version: RE2_BUILD.version,
    utf8: true,
    replaces: true,
    load() {
      const binding = new Re2Binding();
      return { compile: (text, mode) => compile(binding, text, mode, input), memoryBytes: () => binding.memoryBytes() };
    },
  });
}

const ENGINES = { text: engineOn('text'), bytes: engineOn('bytes'), latin1: engineOn('latin1') };
const chosenBy = (options?: RunOptions): Engine =>
  ENGINES[!options?.bytes ? 'text' : options.locale === 'C' ? 'latin1' : 'bytes'];

export const re2Engine: Engine = {
  ...ENGINES.text,
  run: (text, subjects, options) => chosenBy(options).run(text, subjects, options),
  runAll: (text, subjects, options) => chosenBy(options).runAll(text, subjects, options),
};

function compile(binding: Re2Binding, text: PatternText, mode: Mode, input: Input): Compiled {
  const regexp = compileOrReject(binding, text, input);
  return {
    first(subject, from = 0) {
      binding.setText(input === 'text' ? subject : bytesIn(subject));
      const start = input === 'text' ? utf8Length(subject.slice(0, from)) : from;
      const offsets = binding.match(regexp, start, mode === 'full');
      return offsets && new Utf8Offsets(subject, input !== 'text').match(offsets, 0, regexp.groupCount);
    },
    all: (subject) => allMatches(binding, regexp, subject, input),
    replaceAll(subject, template) {
      binding.setText(subject);
      const replaced = binding.replaceAll(regexp, template);
      if (typeof replaced === 'string') return replaced;
      throw new EarlyAnswer(unknown(`it rejects the template: ${replaced.error}`));
    },
    free: () => binding.free(regexp),
  };
}

function compileOrReject(binding: Re2Binding, text: PatternText, input: Input = 'text'): Re2Object {
  const source = withInlineFlags(text, 'imsU');
  const regexp = binding.compile(input === 'latin1' ? encodeUtf8(source) : source);
  if (typeof regexp === 'string') throw new EarlyAnswer(rejected(regexp));
  return regexp;
}

const measuring = new Sandbox(() => new Re2Binding());

/** `RE2::ProgramSize`, which some hosts cap, as the one answer. */
export async function re2ProgramSize(text: PatternText): Promise<Run<number>> {
  return measuring.run(defaultTimeoutMs(), (binding) => {
    const regexp = compileOrReject(binding, text);
    const size = binding.programSize(regexp);
    binding.free(regexp);
    return [size];
  });
}

/** Steps as `RE2::GlobalReplace` and Go's `FindAll` do: no empty match where the last match ended. */
function* allMatches(binding: Re2Binding, regexp: Re2Object, subject: string, input: Input): Iterable<Match> {
  const length = binding.setText(input === 'text' ? subject : bytesIn(subject));
  const positions = new Utf8Offsets(subject, input !== 'text');
  for (let start = 0, lastEnd = -1; start <= length; ) {
    const offsets = binding.match(regexp, start, false);
    if (!offsets) return;
    if (offsets[1] === lastEnd) {
      start += input === 'latin1' ? 1 : characterBytes(binding, start, length);
      continue;
    }
    yield positions.match(offsets, 0, regexp.groupCount);
    start = lastEnd = offsets[1];
  }
}

/** 1 for a byte from inside a character, where `\B` and `\C` can leave a search, and for one that starts none. */
function characterBytes(binding: Re2Binding, at: number, length: number): number {
  const lead = binding.byteAt(at);
  const width = lead < 0xc2 || lead > 0xf4 ? 1 : Math.clz32(~lead << 24);
  for (let next = at + 1; next < at + width; next++)
    if (next >= length || (binding.byteAt(next) & 0xc0) !== 0x80) return 1;
  return width;
}
