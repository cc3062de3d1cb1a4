// One engine's answers for a set. Rust has a call for that; the other engines run one member after another.
import { textIn } from '../../../engines/bytes.js';
import { isPastCallLimit, pastCallLimit, resuming, withCallLimit } from '../../../engines/call-limit.js';
import type { Unanswered } from '../../../engines/engine.js';
import { unknown } from '../../../engines/runs.js';
import type { Finding } from '../../../pattern/finding.js';
import type { PatternText } from '../../../pattern/settings.js';
import { ask, type Question } from '../ask.js';
import { findingsOn, type Row, standInNotes, targetOn } from '../rows.js';
import type { SetPlan } from './request.js';
import type { SetAnswer, SetRow } from './result.js';

/** Of one engine: the entries of all its answers. More would take hundreds of megabytes to print. */
const MOST_ENTRIES = 5_000_000;
/** What each member adds to the time limit: this much to compile, and a millisecond for so many characters. */
const PER_MEMBER = { ms: 20, charactersPerMs: 2000 };
const CHARACTERS_PER_SUBJECT = 40;

export async function answerOn(row: Row, { from, members, question }: SetPlan): Promise<SetRow> {
  const texts = members.map(({ runner }) => targetOn(row, runner.text, from));
  const findings = findingsOn(row, members.map(({ pattern }) => pattern.flags).join(''), from);
  const unrun = (failure: Unanswered): SetRow => {
    const answers = question.subjects.map(() => failure);
    return { ...row.names, ...failure, answers, rejected: [], unanswered: [], findings };
  };
  const isRegexSet = row.names.engine === 'rust' && !row.dialect.host;
  // The bundled RegexSet accepts only text.
  const engines = isRegexSet ? { ...row.engines, broken: row.engines.utf8 } : row.engines;
  if (!isRegexSet) findings.push(...standInNotes(row, question.subjects));
  // A subject that the engine cannot be given is found once, not once for each member.
  const probe = await ask(engines, { pattern: 'a', flags: '' }, question);
  if (probe.status !== 'ok') return unrun(probe.status === 'unknown' ? probe : unknown(probe.error));
  const subjects = question.subjects.filter((_, index) => probe.answers[index].status === 'ok');
  const size = subjects.reduce((sum, { content }) => sum + content.length + CHARACTERS_PER_SUBJECT, 0);
  const wholeMs = Math.ceil(question.timeoutMs + texts.length * (PER_MEMBER.ms + size / PER_MEMBER.charactersPerMs));

  const table = new Table(row, texts, { ...question, subjects });
  await withCallLimit(() => (isRegexSet ? table.runAsSet(wholeMs) : table.runEach([...texts.keys()])), wholeMs);
  if (table.isFull) return unrun(unknown(`more members match than the limit of ${MOST_ENTRIES}, over all subjects`));

  let next = 0;
  const answers = probe.answers.map((answer) => (answer.status === 'ok' ? table.answerTo(next++) : answer));
  const rejected = table.rejected.sort((a, b) => a.member - b.member);
  const error = rejected.length > 0 ? `member ${rejected[0].member}: ${rejected[0].error}` : table.tooLarge;
  if (table.tooLarge) findings.push(tooLarge(texts.length - rejected.length, table.tooLarge));
  const status = error === undefined ? { status: 'ok' as const } : { status: 'rejected' as const, error };
  return { ...row.names, ...status, answers, rejected, unanswered: table.unanswered, findings };
}

function tooLarge(count: number, error: string): Finding {
  return {
    code: 'set-too-large',
    severity: 'error',
    message: `Rust accepts each of ${count} members, but not their RegexSet: ${error}`,
    help: 'raise RegexSetBuilder::size_limit, or split the set, as was done for these answers',
  };
}

class Table {
  readonly rejected: SetRow['rejected'] = [];
  readonly unanswered: SetRow['unanswered'] = [];
  /** The engine's error for a set whose members it accepts. */
  tooLarge?: string;
  private readonly lists: Record<'members' | 'unknown', number[]>[];
  private entries = 0;

  constructor(
    private readonly row: Row,
    private readonly texts: readonly PatternText[],
    private readonly question: Question,
  ) {
    this.lists = question.subjects.map(() => ({ members: [], unknown: [] }));
  }

  get isFull(): boolean {
    return this.entries > MOST_ENTRIES;
  }

  answerTo(subject: number): SetAnswer {
    const { members, unknown } = this.lists[subject];
    return { status: 'ok', members, ...(unknown.length > 0 && { unknown }) };
  }

  async runEach(members: readonly number[]): Promise<void> {
    for (const member of members) {
      if (this.isFull) return;
      const asked = isPastCallLimit()
        ? unknown(pastCallLimit())
        : await ask(this.row.engines, this.texts[member], this.question);
      if (asked.status === 'rejected') this.rejected.push({ member, error: asked.error });
      else if (asked.status === 'unknown') this.giveUp([member], asked.reason);
      else {
        for (const [subject, answer] of asked.answers.entries()) {
          if (answer.status !== 'ok' || answer.matches.length > 0)
            this.add(subject, answer.status === 'ok' ? 'members' : 'unknown', member);
        }
        const gap = asked.answers.find((answer) => answer.status === 'unknown');
        if (gap) this.unanswered.push({ member, reason: gap.reason });
      }
    }
  }

  async runAsSet(timeoutMs: number): Promise<void> {
    const { runRegexSet } = await resuming(import('../../../engines/rust/set.js'));
    const { mode } = this.question;
    const subjects = this.question.subjects.map(({ content, kind }) =>
      kind === 'text' ? content : (textIn(content) as string),
    );
    const attempt = (members: readonly number[], on: readonly string[]) => {
      if (isPastCallLimit()) return unknown(pastCallLimit());
      let entries = this.entries;
      const texts = members.map((member) => this.texts[member]);
      // Past the limit only the count matters.
      const run = runRegexSet(texts, on, { mode, timeoutMs }, (found) => {
        entries += found.length;
        return entries > MOST_ENTRIES ? [] : found.map((index) => members[index]);
      });
      if (entries > MOST_ENTRIES) this.entries = entries;
      return run;
    };
    /** The crate names no culprit, so halving finds them. */
    const validAmong = (members: readonly number[]): number[] =>
      halves(members).flatMap((half) => {
        const run = attempt(half, []);
        if (run.status === 'ok') return half;
        if (half.length > 1) return validAmong(half);
        if (run.status === 'rejected') this.rejected.push({ member: half[0], error: run.error });
        else this.giveUp(half, run.reason);
        return [];
      });
    const answer = (members: readonly number[], areValid: boolean): void => {
      const run = attempt(members, subjects);
      if (run.status === 'ok') {
        for (const [subject, found] of run.answers.entries())
          for (const member of found) this.add(subject, 'members', member);
      } else if (!areValid) answer(validAmong(members), true);
      else if (run.status === 'unknown') this.giveUp(members, run.reason);
      else {
        this.tooLarge ??= run.error;
        for (const half of halves(members)) answer(half, true);
      }
    };
    answer([...this.texts.keys()], false);
  }

  private add(subject: number, list: 'members' | 'unknown', member: number): void {
    if (this.entries++ < MOST_ENTRIES) this.lists[subject][list].push(member);
  }

  private giveUp(members: readonly number[], reason: string): void {
    for (const member of members) {
      this.unanswered.push({ member, reason });
      for (const subject of this.lists.keys()) this.add(subject, 'unknown', member);
    }
  }
}

function halves(members: readonly number[]): number[][] {
  const middle = members.length >> 1;
  return [members.slice(0, middle), members.slice(middle)].filter((half) => half.length > 0);
}
