// Ruby's regular expressions with no Ruby. Ruby runs Onigmo, a fork of Oniguruma, so the pattern is read by
// Onigmo's rules and spelled out for Oniguruma. Where that cannot be done exactly, there is no answer.

import { packageVersion } from '#platform/wasm';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine } from '../engine.js';
import { refuseFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { OnigurumaInstance } from '../oniguruma/instance.js';
import { type Program, Searcher } from '../oniguruma/search.js';
import { EarlyAnswer } from '../runs.js';
import { looksBehindEmptyReference } from './empty-reference.js';
import { parse } from './parse.js';
import { Pattern } from './resolve.js';
import { giveUp } from './source.js';
import { Starts } from './starts.js';
import { substitute } from './substitute.js';
import { unescapeSource } from './unescape.js';
import { write } from './write.js';

const NOT_ASCII = /[\u0080-\uffff]/;

export const rubyEngine: Engine = inThreadEngine({
  name: 'ruby',
  description: "Ruby 3.4's Regexp, on Oniguruma",
  version: () => `vscode-oniguruma ${packageVersion('vscode-oniguruma')}`,
  utf8: true,
  replaces: true,
  load() {
    const instance = new OnigurumaInstance();
    return { compile: (text, mode) => compile(instance, text, mode), memoryBytes: () => instance.memoryBytes() };
  },
});

function compile(instance: OnigurumaInstance, text: PatternText, mode: Mode): Compiled {
  const refusal = refuseFlags(text.flags, 'imxoun');
  if (refusal) throw new EarlyAnswer(refusal);
  const { source, binary } = unescapeSource(text.pattern, text.flags);
  const parsed = parse(source, text.flags);
  const pattern = new Pattern(parsed);
  if (looksBehindEmptyReference(pattern)) giveUp('^ or a word boundary after a backreference that may be empty');
  const starts = new Starts(pattern);
  const marksStart = starts.maySkip && source.includes('\\K');
  const written = write(pattern, mode, marksStart);
  const passOver: Program['passOver'] = (subject, from, offsets) =>
    starts.passOver(subject, from, offsets[marksStart ? 2 : 0]);

  const searcherFor = (spelled: string, numbers: readonly number[], skips = false): Searcher => {
    const scanner = instance.compile(spelled, []);
    if (typeof scanner !== 'number') giveUp(`this pattern (Oniguruma says: ${scanner.error})`);
    const pick = (offsets: Int32Array) =>
      [0, ...numbers].flatMap((group) => [offsets[2 * group], offsets[2 * group + 1]]);
    return new Searcher(instance, {
      scanner,
      mostGroups: written.groupCount,
      pickGroups: numbers.length === written.groupCount ? undefined : pick,
      passOver: skips ? passOver : undefined,
      compileOrEnd: () => instance.compile(`${spelled}|\\z`, []),
    });
  };
  const searcher = searcherFor(written.pattern, written.numbers.slice(1), starts.maySkip);
  const doubts = new Map<string, Searcher>();

  /** Every doubt is about characters beyond ASCII. */
  const trusted = (subject: string): string => {
    if ((!binary && !parsed.hasErraticClass && written.doubts.size === 0) || !NOT_ASCII.test(subject)) return subject;
    if (binary) giveUp('a pattern of bytes on text that is not ASCII');
    if (parsed.hasErraticClass) giveUp('this nested class on text that is not ASCII');
    for (const [spelled, what] of written.doubts) {
      if (!doubts.has(spelled)) doubts.set(spelled, searcherFor(spelled, []));
      if (doubts.get(spelled)?.first(subject)) giveUp(what);
    }
    return subject;
  };
  return {
    first: (subject) => searcher.first(trusted(subject)),
    all: (subject) => searcher.all(trusted(subject)),
    replaceAll: (subject, template) => substitute(subject, searcher.all(trusted(subject)), template, pattern.names),
    free() {
      for (const each of [searcher, ...doubts.values()]) each.free();
    },
  };
}
