import { packageVersion } from '#platform/wasm';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Match } from '../engine.js';
import { withInlineFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { Utf8Offsets } from '../utf8.js';
import { Re2Binding, type Re2Object } from './binding.js';
import { withCurrentStars } from './stars.js';

export const re2Engine = inThreadEngine({
  name: 're2',
  description: 'RE2, as WebAssembly',
  version: () => `re2-wasm ${packageVersion('re2-wasm')}`,
  utf8: true,
  replaces: false,
  load() {
    const binding = new Re2Binding();
    return { compile: (text, mode) => compile(binding, text, mode), memoryBytes: () => binding.memoryBytes() };
  },
});

function compile(binding: Re2Binding, text: PatternText, mode: Mode): Compiled {
  const regexp = compileAsCurrent(binding, withInlineFlags(text, 'imsU'));
  return {
    first(subject) {
      binding.setText(subject);
      const offsets = binding.match(regexp, 0, mode === 'full');
      return offsets && new Utf8Offsets(subject).match(offsets, 0, regexp.groupCount);
    },
    all: (subject) => allMatches(binding, regexp, subject),
    free: () => binding.free(regexp),
  };
}

function compileAsCurrent(binding: Re2Binding, source: string): Re2Object {
  const asGiven = binding.compile(source);
  if (typeof asGiven === 'string') throw new EarlyAnswer(rejected(asGiven));
  const respelled = withCurrentStars(source);
  if (respelled === source) return asGiven;
  binding.free(asGiven);
  const regexp = binding.compile(respelled);
  if (typeof regexp !== 'string') return regexp;
  throw new EarlyAnswer(unknown(`it takes the pattern, but not with its loops respelled: ${regexp}`));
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
