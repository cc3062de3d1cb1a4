// A dialect's model, asked as an engine is. It runs the reader's tree and steps as the real engine does. Where the
// tree does not settle a subject, as under a caveat, the run is `unknown` and lists that subject as `open`.

import { overLines } from '../dialects/profiles/engine.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import type { Engine, Match, Outcome, Run, RunOptions } from '../engines/engine.js';
import { mapRun, matchAt, outcomeOf, rejected, unknown } from '../engines/runs.js';
import { callsOf } from '../engines/stepping.js';
import { CharSet } from '../pattern/char-set.js';
import { PatternError } from '../pattern/errors.js';
import type { Span } from '../pattern/finding.js';
import { type Compare, type PatternText, reaches } from '../pattern/settings.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { holdsGroup, nodesOfType } from '../pattern/walk.js';
import { mayBeAmbiguous } from '../syntax/posix/paths.js';
import { predictAll } from './automata/index.js';
import { splitsPairs } from './code-units.js';
import { interpret, type Search } from './interpret.js';
import { interpretLongest } from './interpret-longest.js';

/** The matches, or why the model cannot tell. */
type Answer = Match[] | string;

const UNSETTLED = 'its model cannot tell where this pattern matches';

/** It answers only what it is sure of, as far as `compare` looks. */
export function modelEngine(dialect: Dialect, compare: Compare): Pick<Engine, 'run' | 'runAll'> {
  async function ask(
    text: PatternText,
    subjects: readonly string[],
    options: RunOptions,
    all: boolean,
  ): Promise<Run<Match[]>> {
    const pattern = tryRead(dialect, text.pattern, text.flags);
    if (pattern instanceof Error) return (pattern instanceof PatternError ? rejected : unknown)(pattern.message);
    const mode = (dialect.host?.mode ?? options.mode) === 'full' ? 'full' : 'search';
    // A later match starts where the last one ended.
    const level = all && compare === 'match' ? 'span' : compare;
    const run = async (texts: readonly string[]): Promise<Run<Match[]>> => {
      const model = new Model(pattern, dialect, level, texts);
      const answers = texts.map((subject, index) =>
        all && mode !== 'full' ? model.all(subject) : model.first(subject, { mode, from: options.offsets?.[index] }),
      );
      const open = texts.filter((_, index) => typeof answers[index] === 'string');
      if (open.length === 0) return { status: 'ok', answers: answers as Match[][] };
      const holdsOpen = (subject: string): boolean =>
        open.includes(subject) || (texts !== subjects && subject.split('\n').some((line) => open.includes(line)));
      return {
        ...unknown(answers.find((each) => typeof each === 'string') as string),
        open: subjects.filter(holdsOpen),
      };
    };
    return dialect.host?.linewise ? overLines(subjects, run, (matches) => matches) : run(subjects);
  }
  return {
    run: async (text, subjects, options = {}) =>
      mapRun(await ask(text, subjects, options, false), ([first]) => outcomeOf(first)),
    runAll: (text, subjects, options = {}) => ask(text, subjects, options, true),
  };
}

const hasLoopedGroup = (root: Node): boolean =>
  nodesOfType(root, 'repeat').some((node) => node.max > 1 && holdsGroup(node));

class Model {
  private predictions?: ReturnType<typeof predictAll>;
  private hasOneParse?: boolean;

  constructor(
    private readonly pattern: Pattern,
    private readonly dialect: Dialect,
    private readonly compare: Compare,
    private readonly subjects: readonly string[],
  ) {}

  first(subject: string, search: Search): Answer {
    const outcome = this.outcome(subject, search);
    const characters = this.pattern.caveats.length > 0 ? CharSet.fromText(subject) : CharSet.empty;
    const caveat = this.pattern.caveats.find(
      (each) =>
        reaches(outcome?.matched ? this.compare : 'match', each.level) &&
        (each.characters.equals(CharSet.all) || each.characters.overlaps(characters)),
    );
    if (caveat) return caveat.message;
    return outcome ? (outcome.matched ? [outcome] : []) : UNSETTLED;
  }

  all(subject: string): Answer {
    const calls = callsOf(this.dialect.engine);
    if (!calls) return UNSETTLED;
    const matches: Match[] = [];
    for (let from = 0, isAfterEmpty = false; from <= subject.length; ) {
      const found = this.first(subject, { from, notEmptyAtStart: isAfterEmpty && calls.retries });
      if (typeof found === 'string') return found;
      if (found.length === 0) break;
      const [start, end] = found[0].span;
      if (start < end || calls.emptyAfterMatch || end !== matches.at(-1)?.span[1]) matches.push(found[0]);
      isAfterEmpty = start === end;
      const point = this.pattern.rules.unit === 'codeUnit' ? 0 : (subject.codePointAt(end) ?? 0);
      const stepsInside =
        point >
        (calls.unit === 'byte' || this.dialect.runOptions?.locale === 'C'
          ? 0x7f
          : calls.unit === 'codeUnit'
            ? 0xffff
            : Infinity);
      if (isAfterEmpty && stepsInside && !this.dialect.runOptions?.bytes)
        return 'its model cannot follow a match into a character';
      from = isAfterEmpty && !calls.retries ? end + (point > 0xffff ? 2 : 1) : end;
    }
    return matches;
  }

  private outcome(subject: string, search: Search): Outcome | undefined {
    const { pattern, compare } = this;
    if (pattern.rules.preference === 'first') {
      const options = { ...search, guessesEmptyRounds: compare === 'match', withGroupSpans: true };
      return interpret(pattern, subject, options) ?? this.predicted(subject, search);
    }
    const outcome = interpretLongest(pattern, subject, search);
    if (outcome && (!outcome.matched || compare !== 'captures' || pattern.groupCount === 0)) return outcome;
    this.hasOneParse ??=
      pattern.rules.standardGroups || (!mayBeAmbiguous(pattern.root) && !hasLoopedGroup(pattern.root));
    return outcome && this.hasOneParse ? outcome : this.predicted(subject, search);
  }

  /** Automata follow every rule but are slow on single inputs, so they get only what the interpreters leave open. */
  private predicted(subject: string, { mode = 'search', from, notEmptyAtStart }: Search): Outcome | undefined {
    if (from || notEmptyAtStart || splitsPairs([this.pattern], CharSet.fromText(subject))) return undefined;
    this.predictions ??= predictAll(this.pattern, this.subjects, mode);
    if (!Array.isArray(this.predictions)) return undefined;
    const { known, spans } = this.predictions[this.subjects.indexOf(subject)];
    if (!spans) return { matched: false };
    return reaches(known, this.compare) ? matchAt(subject, spans[0] as Span, spans.slice(1)) : undefined;
  }
}
