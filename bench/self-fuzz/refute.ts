// Tries to refute what check() and translate() say of one pattern, on the real engines and with inputs of its own.

import { type Alphabet, charactersFor, resolveAlphabet, restricted } from '../../src/compare/alphabet.js';
import { compareFor } from '../../src/compare/calls.js';
import type { Witness } from '../../src/compare/differential.js';
import { generateInputs, isWithin } from '../../src/compare/inputs.js';
import { differenceOf, textOfPieces } from '../../src/compare/outcomes.js';
import { Runner } from '../../src/compare/runner.js';
import { tryRead } from '../../src/dialects/read.js';
import type { Dialect, DialectName } from '../../src/dialects/registry.js';
import { DIALECTS, membersOf } from '../../src/dialects/registry.js';
import type { Outcome } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';
import { CharSet } from '../../src/pattern/char-set.js';
import { PatternError, RxportError } from '../../src/pattern/errors.js';
import type { Finding } from '../../src/pattern/finding.js';
import { CHARACTERS_WITHIN, REACHES, rarity, reachOf } from '../../src/pattern/reach.js';
import type { Compare, PatternText } from '../../src/pattern/settings.js';
import type { Alternative } from '../../src/translate/alternatives/types.js';
import type { TargetResult } from '../../src/workflows/check/result.js';
import { check } from '../../src/workflows/check/run.js';
import { subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import type { CommonRequest } from '../../src/workflows/request.js';
import type { Translation } from '../../src/workflows/translate/result.js';
import { translate } from '../../src/workflows/translate/run.js';
import { crubyOracle } from '../support/cruby.js';
import { NOT_JUDGED, refuteAlternative } from '../support/refute-alternative.js';

export type Case = Required<Omit<CommonRequest, 'seed' | 'rubyEngine'>>;

export type FailureKind =
  | 'wrong-portable'
  | 'wrong-translation'
  | 'wrong-later-matches'
  | 'wrong-alternative'
  | 'wrong-reach'
  | 'wrong-witness'
  | 'wrong-rejected'
  | 'wrongly-valid'
  | 'wrongly-invalid'
  | 'model-fault'
  | 'crash';

export interface Failure {
  kind: FailureKind;
  /** Absent where the fault lies with the source alone. */
  to?: DialectName;
  detail: string;
}

export interface Trial {
  failures: Failure[];
  /** A word for each thing that was claimed, such as `portable` or `refused`. */
  claims: string[];
  /** The target on which the pattern used up its time. */
  stoppedAfter?: DialectName;
}

const DRAWS = 80;
/** A pattern that runs into time limits on one target would do so on the others, and teach nothing. */
const PATIENCE_MS = 8000;

const show = (outcome: Outcome): string =>
  outcome.pieces
    ? textOfPieces(outcome.pieces)
    : ((outcome.matches ?? outcome.byOffset?.map((each) => each.outcome))?.map(show).join(' ') ??
      (outcome.matched ? JSON.stringify([outcome.span, outcome.groupSpans]) : 'none'));

export async function refute(request: Case, targets: readonly DialectName[], seed: number): Promise<Trial> {
  const refuter = new Refuter(request, seed);
  const deadline = performance.now() + PATIENCE_MS;
  for (const to of targets) {
    try {
      await refuter.examine(to);
      if (performance.now() > deadline) return { failures: refuter.failures, claims: refuter.claims, stoppedAfter: to };
    } catch (error) {
      if (!(error instanceof RxportError)) {
        refuter.fail(
          'crash',
          to,
          String((error as Error)?.stack ?? error)
            .split('\n', 2)
            .join(''),
        );
        continue;
      }
      await refuter.examineRefusal(error);
      break;
    }
  }
  return refuter;
}

class Refuter implements Trial {
  readonly failures: Failure[] = [];
  readonly claims: string[] = [];
  private readonly source: Runner;
  private readonly alphabet: Alphabet;
  private readonly inputs = new Map<string, string[]>();

  constructor(
    private readonly request: Case,
    private readonly seed: number,
  ) {
    this.source = this.runner(DIALECTS[request.from], request);
    this.alphabet = resolveAlphabet(request.alphabet);
  }

  /** A schema tells only whether a text matches. */
  private levelOn({ host }: Dialect): Compare {
    const { from, mode, compare } = this.request;
    return [host, DIALECTS[from].host].some((each) => each?.compare === 'match')
      ? 'match'
      : compareFor(DIALECTS[from], mode, compare);
  }

  fail(kind: FailureKind, to: DialectName | undefined, detail: string): void {
    this.failures.push({ kind, to, detail });
  }

  async examine(to: DialectName): Promise<void> {
    const { results } = await check({ ...this.request, to: [to] });
    const translated = await translate({ ...this.request, to });
    const compiled = await this.source.run([]);
    if (compiled.status === 'rejected') return this.fail('wrongly-valid', undefined, compiled.error);
    this.claims.push('pair', translated.ok ? 'translated' : 'refused');
    this.examineFindings(to, [...results.flatMap(({ findings }) => findings), ...translated.findings]);
    for (const result of results) await this.examineVerdict(to, result);

    for (const result of results) await this.examineReach(to, result);
    const alternatives = [translated, ...results].flatMap((each) => each.alternatives ?? []);
    for (const alternative of new Map(alternatives.map((each) => [JSON.stringify(each), each])).values()) {
      await this.examineAlternative(to, alternative);
    }

    const offered = results.flatMap(({ translation, nearTranslation }) => translation ?? nearTranslation ?? []);
    const all: Translation[] = translated.ok ? [translated, ...offered] : offered;
    const distinct = new Map(all.map((each) => [JSON.stringify([each.pattern, each.flags, each.except]), each]));
    for (const translation of distinct.values()) {
      for (const member of membersOf(DIALECTS[to])) {
        const refutation = await this.compare(member, translation);
        const { pattern, flags, except } = translation;
        if (refutation)
          this.fail('wrong-translation', to, `${JSON.stringify({ pattern, flags, except })} ${refutation}`);
      }
    }
    const { mode, compare } = this.request;
    const isWarned = translated.findings.some(({ code }) => code === 'first-match-only');
    if (!translated.ok || mode !== 'search' || compare === 'match' || isWarned) return;
    const later = new Refuter({ ...this.request, mode: 'all' }, this.seed);
    for (const member of membersOf(DIALECTS[to])) {
      const refutation = await later.compare(member, translated);
      if (refutation) this.fail('wrong-later-matches', to, `/${translated.pattern}/${translated.flags} ${refutation}`);
    }
  }

  async examineRefusal(error: RxportError): Promise<void> {
    this.claims.push(error instanceof PatternError ? 'invalid' : 'past a limit');
    // XML Schema's reader follows the standard, which is stricter than libxml2.
    if (this.request.from === 'xsd') return;
    const isValid = error.code === 'invalid-pattern' && (await this.source.run([])).status === 'ok';
    if (isValid) this.fail('wrongly-invalid', undefined, error.message);
  }

  private examineFindings(to: DialectName, findings: readonly Finding[]): void {
    const fault = findings.find(({ code }) => code === 'model-fault');
    if (fault) this.fail('model-fault', to, fault.message);
  }

  private async examineVerdict(to: DialectName, result: TargetResult): Promise<void> {
    const { to: name, verdict, target, witness, findings } = result;
    // The row of a standard speaks for all its engines.
    const members = membersOf(DIALECTS[name]);
    this.claims.push(verdict);
    if (verdict === 'portable') {
      for (const member of members) {
        const refutation = await this.compare(member, target);
        if (refutation) this.fail('wrong-portable', to, refutation);
      }
    } else if (verdict === 'rejected') {
      // As a target, bre stands for what POSIX defines, which is less than either libc takes. So does xsd.
      const isUndefined = name === 'xsd' || findings.some(({ code }) => code === 'posix-undefined');
      const runs = await Promise.all(members.map((member) => this.runner(member, target).run([])));
      if (!isUndefined && runs.every(({ status }) => status === 'ok'))
        this.fail('wrong-rejected', to, `${name} takes it`);
    } else if (witness) {
      const faults = await Promise.all(members.map((member) => this.faultOfWitness(member, target, witness)));
      if (faults.every(Boolean)) this.fail('wrong-witness', to, faults.join('; '));
    }
  }

  private async faultOfWitness(member: Dialect, target: PatternText, witness: Witness): Promise<string | undefined> {
    const [a, b] = await Promise.all(
      [this.source, this.runner(member, target)].map((each) => each.run([witness.input])),
    );
    if (a.status === 'unknown' || b.status === 'unknown') return undefined;
    const [from, into] = [a, b]
      .map((run) => (run.status === 'ok' ? run.answers[0] : undefined))
      .map((each) => each?.byOffset?.find(({ offset }) => offset === witness.offset)?.outcome ?? each);
    const asTold = from && into && show(from) === show(witness.from) && show(into) === show(witness.to);
    if (asTold && differenceOf(from, into, this.levelOn(member)) && this.isAllowed(witness.input, member.name))
      return undefined;
    const seen = [from, into, witness.from, witness.to].map((outcome) => outcome && show(outcome));
    return `${JSON.stringify(witness.input)} on ${member.title}: ran ${seen[0]} and ${seen[1]}, told ${seen[2]} and ${seen[3]}`;
  }

  private async examineAlternative(to: DialectName, alternative: Alternative): Promise<void> {
    this.claims.push(`alternative: ${alternative.kind}`);
    const inputs = this.drawInputs(resolveAlphabet(alternative.alphabet)).filter((input) =>
      this.canBothHold(input, to),
    );
    // One for a newer release has no engine here that is sure to run it.
    const judged = alternative.needs ? DIALECTS[to].extended : DIALECTS[to];
    for (const member of judged ? membersOf(judged) : []) {
      const runnerFor = (text: PatternText): Runner => this.runner(member, text);
      const fault = await refuteAlternative(this.source, runnerFor, alternative, this.levelOn(member), inputs);
      if (fault === NOT_JUDGED) this.claims.push(fault);
      else if (fault) this.fail('wrong-alternative', to, `${JSON.stringify(alternative)} on ${member.title}: ${fault}`);
    }
  }

  /** The witness is of the kind that the row names, and no plainer input parts the engines. */
  private async examineReach(to: DialectName, { to: member, reach, witness, target }: TargetResult): Promise<void> {
    if (!witness) return;
    if (reach !== reachOf(witness.input))
      return this.fail('wrong-reach', to, `${reach} for ${JSON.stringify(witness.input)}`);
    const plainer = REACHES[rarity(reach) - 1];
    const alphabet = plainer && restricted(this.alphabet, CHARACTERS_WITHIN[plainer], plainer);
    const refutation =
      alphabet && !alphabet.characters.isEmpty && (await this.compare(DIALECTS[member], target, alphabet));
    if (refutation) this.fail('wrong-reach', to, `${reach}, but ${refutation}`);
  }

  /** Says how `text` on `to` disagrees with the source, if it does. */
  private async compare(
    member: Dialect,
    text: PatternText & Partial<Translation>,
    alphabet = this.alphabet,
  ): Promise<string | undefined> {
    const to = member.name;
    const excepted = text.except === undefined ? undefined : new RegExp(text.except, 'u');
    const inputs = this.drawInputs(alphabet).filter((input) => this.isAllowed(input, to) && !excepted?.test(input));
    const [a, b] = await Promise.all([this.source.run(inputs), this.runner(member, text).run(inputs)]);
    if (b.status === 'rejected') return `${to} rejects it: ${b.error}`;
    if (a.status !== 'ok' || b.status !== 'ok') {
      this.claims.push('not judged');
      return undefined;
    }
    const at = inputs.findIndex((_, i) => differenceOf(a.answers[i], b.answers[i], this.levelOn(member), text.groups));
    if (at < 0) return undefined;
    return `on ${JSON.stringify(inputs[at])}: ${this.request.from} ${show(a.answers[at])}, ${to} ${show(b.answers[at])}`;
  }

  private drawInputs(alphabet: Alphabet): string[] {
    const known = this.inputs.get(alphabet.name);
    if (known) return known;
    const { from, pattern, flags } = this.request;
    const reading = tryRead(DIALECTS[from], pattern, flags);
    const drawn =
      reading instanceof Error ? [] : generateInputs(reading, charactersFor(alphabet, [reading], []), DRAWS, this.seed);
    const inputs = [...new Set([...subjectsFor(pattern, this.seed, DRAWS), ...drawn])]
      .filter((input) => isWithin(input, alphabet.characters))
      .sort((a, b) => a.length - b.length);
    this.inputs.set(alphabet.name, inputs);
    return inputs;
  }

  private isAllowed(input: string, to: DialectName): boolean {
    const { characters, legal } = this.alphabet;
    return isWithin(input, characters) && (legal?.test(input) ?? true) && this.canBothHold(input, to);
  }

  /** A C string holds no NUL, and XML no control character. One such input would leave all the others unjudged. */
  private canBothHold(input: string, to: DialectName): boolean {
    return [DIALECTS[this.request.from], DIALECTS[to]].every(
      ({ libc, refusesNul, cannotHold }) =>
        !((libc || refusesNul) && input.includes('\0')) && !cannotHold?.overlaps(CharSet.fromText(input)),
    );
  }

  private runner({ engine }: Dialect, { pattern, flags }: PatternText): Runner {
    return new Runner(engine === 'ruby' ? crubyOracle : getEngine(engine), { pattern, flags }, this.request.mode);
  }
}
