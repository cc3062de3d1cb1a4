import { charactersFor, resolveAlphabet } from '../../src/compare/alphabet.js';
import { generateInputs } from '../../src/compare/inputs.js';
import { asLiteral, formFor } from '../../src/dialects/literals.js';
import { mayStallMawk } from '../../src/dialects/profiles/awk.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { tryRead } from '../../src/dialects/read.js';
import { type Dialect, dialectNamed } from '../../src/dialects/registry.js';
import type { Outcome } from '../../src/engines/engine.js';
import { RxportError, translate } from '../../src/index.js';
import { CharSet } from '../../src/pattern/char-set.js';
import { PatternError } from '../../src/pattern/errors.js';
import type { Pattern } from '../../src/pattern/tree.js';
import type { Row } from './pattern-file.js';
import type { Asked, RealHost } from './real-host.js';

interface Settings {
  alphabet: string;
  draws: number;
  compare: string;
}

interface Case extends Asked {
  pattern: string;
  expected: (string | null)[];
  compare: string;
}

const textsOf = (outcomes: Outcome[], subjects: string[]): Case['expected'] =>
  outcomes.map((each, at) => (each.matched ? subjects[at].slice(...each.span) : null));

function subjectsFor(host: RealHost, pattern: Pattern, dialects: Dialect[], alphabet: string, draws: number): string[] {
  const drawn = generateInputs(pattern, charactersFor(resolveAlphabet(alphabet), [pattern], dialects), draws, 20261);
  return drawn.filter((subject) => !(host.cannotSend ?? /\p{Cc}/u).test(subject));
}

/** Where rxport warns that mawk may take exponential time, it gets short subjects only. */
function endsInTime(to: Dialect, pattern: string): (subject: string) => boolean {
  const isSlow = to.profile === 'awk' && mayStallMawk(pattern, to);
  return (subject) => !isSlow || Buffer.byteLength(subject) <= 5;
}

async function faultsOf(host: RealHost, cases: Case[]): Promise<string[]> {
  const answers = await host.ask(cases);
  return cases.flatMap(({ pattern, template, subjects, expected, compare, ...asked }, index) => {
    const literal = template ? `${asked.literal} with ${template}` : asked.literal;
    const shown = answers[index];
    if (typeof shown === 'string') return `${pattern} as ${literal}: ${shown}`;
    const at = expected.findIndex((text, at) =>
      shown[at] === true || (compare === 'match' && shown[at] !== null) ? text === null : text !== shown[at],
    );
    return at < 0 ? [] : `${pattern} as ${literal} on ${JSON.stringify(subjects[at])}: ${JSON.stringify(shown[at])}`;
  });
}

async function caseFor(host: RealHost, row: Row, asked: Settings, replaces: boolean): Promise<Case[]> {
  const { alphabet, draws, compare } = asked;
  const [from, to] = [dialectNamed(row.from), dialectNamed(host.to)];
  const source = tryRead(from, row.pattern, row.flags);
  if (source instanceof Error) return [];
  const replacement = replaces ? host.template(source.groupCount) : undefined;
  const request = { ...row, to: host.to, alphabet, compare, replacement, as: 'literal', alternatives: false };
  const result = await translate(request).catch((error) => {
    if (!(error instanceof RxportError)) throw error;
  });
  if (!result?.ok) return [];
  const excepted = new RegExp(result.except ?? '[]', 'u');
  const subjects = subjectsFor(host, source, [from, to], alphabet, draws)
    .filter((subject) => !excepted.test(subject))
    .filter(endsInTime(to, result.pattern))
    .slice(0, draws);
  const engine = engineFor(from);
  const run = await (replacement ? engine.replaceAll(row, subjects, replacement) : engine.run(row, subjects));
  if (run.status !== 'ok' || subjects.length === 0) return [];
  const expected = replacement ? (run.answers as string[]) : textsOf(run.answers as Outcome[], subjects);
  const { literal, flags, replacementLiteral: template } = result;
  return [{ pattern: row.pattern, literal, flags, template, subjects, expected, compare }];
}

/**
 * Translates each row for the host, pastes the literal into it, and holds its answers against the source's engine.
 * Where the host replaces, Ruby's rows are tried with a template too.
 */
export async function holdToHost(
  host: RealHost,
  rows: readonly Row[],
  alphabet: string,
  draws = 30,
  compare = 'captures',
) {
  const settings = { alphabet, draws, compare };
  const [searches, replacements]: Case[][] = [[], []];
  for (const row of rows) {
    searches.push(...(await caseFor(host, row, settings, false)));
    if (host.template && row.from === 'ruby' && compare === 'captures')
      replacements.push(...(await caseFor(host, row, settings, true)));
  }
  const wrong = await faultsOf(host, [...searches, ...replacements]);
  return { translated: searches.length, withTemplate: replacements.length, wrong };
}

/**
 * Pastes each text as it is, and holds the host against what every verdict rests on: the engine that stands in for it,
 * as far as the reader gives no caveat, and the reader's word on what is valid.
 */
export async function holdStandIn(host: RealHost, patterns: readonly string[], alphabet: string, always: string[]) {
  const to = dialectNamed(host.to);
  const cases: Case[] = [];
  const accepted: string[] = [];
  for (const pattern of patterns.filter((each) => !/[\0\p{Cs}]/u.test(each))) {
    const text = { pattern, flags: '' };
    const reading = tryRead(to, pattern, '');
    const literal = asLiteral(text, formFor('literal', to));
    if (reading instanceof PatternError) {
      const [shown] = await host.ask([{ literal, flags: '', subjects: ['a'] }]);
      if (typeof shown !== 'string') accepted.push(`${pattern} as ${literal} is accepted, despite: ${reading.message}`);
    }
    if (reading instanceof Error) continue;
    const everywhere = reading.caveats.filter(({ characters }) => characters.equals(CharSet.all));
    if (everywhere.some(({ level }) => level === 'match')) continue;
    const compare = everywhere.some(({ level }) => level === 'span') ? 'match' : 'span';
    const open = reading.caveats.filter((caveat) => !everywhere.includes(caveat));
    const subjects = [...always, ...subjectsFor(host, reading, [to], alphabet, 30).slice(0, 30)]
      .filter((subject) => !open.some(({ characters }) => characters.overlaps(CharSet.fromText(subject))))
      .filter(endsInTime(to, pattern));
    const run = await engineFor(to).run(text, subjects);
    if (run.status === 'ok')
      cases.push({ ...text, literal, subjects, expected: textsOf(run.answers, subjects), compare });
  }
  return { modelled: cases.length, wrong: [...accepted, ...(await faultsOf(host, cases))] };
}
