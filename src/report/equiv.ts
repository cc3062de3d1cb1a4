import { sourceName } from '../dialects/registry.js';
import type { Span } from '../pattern/finding.js';
import type { Compare, Mode, PatternText } from '../pattern/settings.js';
import { visible } from '../pattern/visible.js';
import type { EquivResult, EquivWitness, SetRelation } from '../workflows/equiv/result.js';
import { callText, inputText, witnessLines } from './check.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';
import { indented } from './text.js';

const RELATIONS: Record<Exclude<SetRelation, 'same' | 'unknown'>, string> = {
  subset: 'B matches every input that A does, and more',
  superset: 'A matches every input that B does, and more',
  overlapping: 'some inputs match both, and each matches some that the other does not',
  disjoint: 'no input matches both',
};
const SAMENESS: Record<Compare, string> = {
  match: 'A and B match the same inputs',
  span: 'A and B match the same inputs, at the same place',
  captures: 'A and B match the same inputs, at the same place and with the same groups',
};

const IN_MODE: Partial<Record<Mode, string>> = {
  all: ', in every match',
  offset: ', from any offset',
  sticky: ', at any offset',
};

const WIDEST_EDIT = 40;

export function equivText(result: EquivResult, style: Style): string {
  const { a, b, witnesses, findings } = result;
  const { difference } = witnesses;
  const patterns = [a, b].map(({ pattern, flags, ...side }, index) => {
    const from = sourceName(side);
    const reading = flags ? `${from}, flags ${visible(flags)}` : from;
    return `${style.bold('AB'[index])}  ${visible(pattern)}  ${style.dim(`(${reading})`)}`;
  });
  const examples: [string, EquivWitness | undefined][] = [
    ['only A', witnesses.onlyA],
    ['only B', witnesses.onlyB],
    ['both', result.relation === 'same' ? undefined : witnesses.both],
  ];
  const lines = [
    ...patterns,
    '',
    headline(result, style),
    ...examples.flatMap(([label, witness]) => (witness ? [`  ${label.padEnd(6)}  ${inputText(witness)}`] : [])),
    ...indented(difference ? witnessLines({ ...difference, from: difference.a, to: difference.b }, 'A', 'B') : []),
    ...editLines(result, style),
    ...findings.flatMap((finding) => ['', ...findingLines(finding, result[finding.side ?? 'a'].pattern, style)]),
  ];
  return `${lines.join('\n')}\n`;
}

function headline(
  { verdict, relation, compare, mode, evidence, tested, witnesses }: EquivResult,
  style: Style,
): string {
  if (verdict === 'same') {
    const basis =
      evidence === 'modelled'
        ? evidence
        : `${evidence === 'proved' ? 'proved, and ' : ''}tested on ${tested} input${tested === 1 ? '' : 's'}`;
    return `${style.green('same')}: ${mode === 'split' ? 'A and B split every input into the same pieces' : SAMENESS[compare] + (IN_MODE[mode ?? 'search'] ?? '')} (${basis})`;
  }
  if (verdict === 'unknown') {
    const known =
      relation === 'same'
        ? `${SAMENESS.match}, but the rest is not proved`
        : 'no difference was found, but none is ruled out';
    return `${style.yellow('unknown')}: ${known}`;
  }
  if (relation === 'same') return `${style.red('differs')}: ${SAMENESS.match}, but not in the same way`;
  if (relation !== 'unknown') return `${style.red(relation)}: ${RELATIONS[relation]}`;
  const seen = witnesses.onlyA || witnesses.onlyB ? 'do not match the same inputs' : 'match an input in different ways';
  return `${style.red('differs')}: A and B ${seen}; no more is proved`;
}

function editLines({ a, b, edits = [] }: EquivResult, style: Style): string[] {
  const textOf = ({ pattern }: PatternText, span: Span | null): string =>
    span ? visible(pattern.slice(...span)) : '(nothing)';
  const changes = edits.map((edit) => `${textOf(a, edit.a)} -> ${textOf(b, edit.b)}`);
  const width = Math.min(WIDEST_EDIT, Math.max(...changes.map(({ length }) => length)));
  const lines = edits.map(({ witness }, index) => {
    const isOneSided = witness.a.matched !== witness.b.matched;
    const what = isOneSided ? `only ${witness.a.matched ? 'A' : 'B'} matches` : 'they differ on';
    return `  ${changes[index].padEnd(width)}  ${what} ${callText(witness)}`;
  });
  return lines.length > 0 ? ['', style.bold('by edit:'), ...lines] : [];
}
