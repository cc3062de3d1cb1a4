import { charactersFor, resolveAlphabet } from '../../src/compare/alphabet.js';
import { generateInputs } from '../../src/compare/inputs.js';
import { asLiteral, formFor } from '../../src/dialects/literals.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { tryRead } from '../../src/dialects/read.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { RxportError, translate } from '../../src/index.js';
import type { RealHost } from './hosts.js';
import type { Row } from './pattern-file.js';

/** Translates each row for the host, pastes the literal into it, and holds its answers against the source's engine. */
export async function holdToHost(
  host: RealHost,
  rows: readonly Row[],
  alphabet: string,
  draws = 30,
  compare = 'captures',
) {
  const to = dialectNamed(host.to);
  const cases = [];
  for (const row of rows) {
    const from = dialectNamed(row.from);
    const source = tryRead(from, row.pattern, row.flags);
    const result = await translate({ ...row, to: host.to, alphabet, compare, alternatives: false }).catch((error) => {
      if (!(error instanceof RxportError)) throw error;
    });
    if (source instanceof Error || !result?.ok) continue;
    const excepted = new RegExp(result.except ?? '[]', 'u');
    const drawn = generateInputs(source, charactersFor(resolveAlphabet(alphabet), [source], [from, to]), draws, 20261);
    // A header loses the spaces around it, and is not sent when empty.
    const isSent = (subject: string) => host.to !== 'nginx' || /^[^ ].*(?<! )$/s.test(subject);
    const subjects = drawn
      .filter((subject) => !excepted.test(subject) && !/\p{Cc}/u.test(subject) && isSent(subject))
      .slice(0, draws);
    const expected = await engineFor(from).run(row, subjects);
    const literal = asLiteral(result, formFor('literal', to));
    if (expected.status === 'ok' && subjects.length > 0)
      cases.push({ row, literal, flags: result.flags, subjects, expected: expected.answers });
  }
  const answers = await host.ask(cases.map(({ literal, flags, subjects }) => ({ literal, flags, subjects })));
  const wrong = cases.flatMap(({ row, literal, subjects, expected }, index) => {
    const shown = answers[index];
    if (typeof shown === 'string') return `${row.pattern} as ${literal}: ${shown}`;
    const at = expected.findIndex((each, at) => {
      const text = each.matched ? subjects[at].slice(...each.span) : null;
      return shown[at] === true || (compare === 'match' && shown[at] !== null) ? text === null : text !== shown[at];
    });
    return at < 0
      ? []
      : `${row.pattern} as ${literal} on ${JSON.stringify(subjects[at])}: ${JSON.stringify(shown[at])}`;
  });
  return { translated: cases.length, wrong };
}
