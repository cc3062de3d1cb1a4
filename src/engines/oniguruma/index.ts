// Oniguruma as TextMate grammars have it: its default syntax, with plain groups capturing beside named ones.
import type { PatternText } from '../../pattern/settings.js';
import type { Engine, Outcome, RunOptions } from '../engine.js';
import { CALLS_ITSELF, enclose, leadingOptions } from './enclose.js';
import type { OnigurumaInstance } from './instance.js';
import { withoutFirstGroup } from './offsets.js';
import { NoAnswer, Rejection, Searcher, withOniguruma } from './search.js';
import { describeBuild } from './version.js';

const OPTIONS = new Map([
  ['i', 'IGNORECASE'],
  ['x', 'EXTEND'],
  ['m', 'MULTILINE'],
]);

export const onigurumaEngine: Engine = {
  name: 'oniguruma',
  info: async () => describeBuild('oniguruma', 'Oniguruma, as in TextMate grammars'),
  async run(text, subjects, options = {}) {
    return withOniguruma(options, (instance) => {
      const { searcher, trim } = prepare(instance, text, options);
      return subjects.map((subject) => trim(searcher.first(subject)));
    });
  },
  async runAll(text, subjects, options = {}) {
    return withOniguruma(options, (instance) => {
      const { searcher, trim } = prepare(instance, text, options);
      return subjects.map((subject) => searcher.all(subject).map(trim));
    });
  },
};

interface Prepared {
  searcher: Searcher;
  trim<T extends Outcome>(outcome: T): T;
}

function prepare(instance: OnigurumaInstance, { pattern, flags }: PatternText, { mode }: RunOptions): Prepared {
  const options = ['CAPTURE_GROUP', ...[...flags].map(optionFor)];
  const surround = (before: string, after: string): string => {
    const leading = leadingOptions(pattern);
    const spellings = enclose(pattern.slice(leading.length))?.spellings;
    if (!spellings) throw new NoAnswer(CALLS_ITSELF);
    const surrounded = spellings
      .map((group) => leading + before + group + after)
      .find((candidate) => typeof instance.compile(candidate, options) === 'number');
    if (surrounded === undefined) throw new NoAnswer('the pattern cannot be put inside a group');
    return surrounded;
  };
  // The bare pattern is compiled first in either mode: `a)(b` is valid only once it is enclosed.
  const bare = new Searcher(instance, { pattern, options, orEnd: () => surround('', '|\\z') });
  if (mode !== 'full') return { searcher: bare, trim: (outcome) => outcome };
  const whole = { pattern: surround('\\A', '\\z'), options, orEnd: () => surround('\\A', '\\z|\\z') };
  return {
    searcher: new Searcher(instance, whole),
    trim: enclose(pattern)?.captures ? withoutFirstGroup : (outcome) => outcome,
  };
}

function optionFor(flag: string): string {
  const option = OPTIONS.get(flag);
  if (!option) throw new Rejection(`unknown flag ${flag}`);
  return option;
}
