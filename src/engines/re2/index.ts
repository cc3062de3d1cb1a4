import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Match, Run } from '../engine.js';
import { withInlineFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { Sandbox } from '../sandbox.js';
import { defaultTimeoutMs } from '../time-limit.js';
import { Utf8Offsets } from '../utf8.js';
import { Re2Binding, type Re2Object, re2Version } from './binding.js';

export const re2Engine = inThreadEngine({
  name: 're2',
  description: 'RE2, as WebAssembly',
  version: re2Version,
  utf8: true,
  replaces: true,
  load() {
    const binding = new Re2Binding();
    return { compile: (text, mode) => compile(binding, text, mode), memoryBytes: () => binding.memoryBytes() };
  },
});

function compile(binding: Re2Binding, text: PatternText, mode: Mode): Compiled {
  const regexp = compileOrReject(binding, text);
  return {
    first(subject) {
      binding.setText(subject);
      const offsets = binding.match(regexp, 0, mode === 'full');
      return offsets && new Utf8Offsets(subject).match(offsets, 0, regexp.groupCount);
    },
    all: (subject) => allMatches(binding, regexp, subject),
    replaceAll(subject, template) {
      binding.setText(subject);
      const replaced = binding.replaceAll(regexp, template);
      if (typeof replaced === 'string') return replaced;
      throw new EarlyAnswer(unknown(`it rejects the template: ${replaced.error}`));
    },
    free: () => binding.free(regexp),
  };
}

function compileOrReject(binding: Re2Binding, text: PatternText): Re2Object {
  const regexp = binding.compile(withInlineFlags(text, 'imsU'));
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
function* allMatches(binding: Re2Binding, regexp: Re2Object, subject: string): Iterable<Match> {
  const length = binding.setText(subject);
  const positions = new Utf8Offsets(subject);
  for (let start = 0, lastEnd = -1; start <= length; ) {
    const offsets = binding.match(regexp, start, false);
    if (!offsets) return;
    if (offsets[1] === lastEnd) {
      start += characterBytes(binding.byteAt(start));
      continue;
    }
    yield positions.match(offsets, 0, regexp.groupCount);
    start = lastEnd = offsets[1];
  }
}

/** 1 for a byte from inside a character, where `\B` and `\C` can leave a search. */
function characterBytes(lead: number): number {
  return lead < 0xc0 ? 1 : Math.clz32(~lead << 24);
}
