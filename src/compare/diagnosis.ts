// The findings that go with a verdict other than portable.
import { lostFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { callsOf } from '../engines/stepping.js';
import { CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { CHARACTERS_WITHIN, rarerOf, rarity, reachOf } from '../pattern/reach.js';
import { isStepped } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { allNodes, nodesOfType } from '../pattern/walk.js';
import { slicing } from './calls.js';
import { whoSplits } from './code-units.js';
import type { Witness } from './differential.js';
import { misreadings, rejectedConstruct, ruleDifferences } from './explain.js';
import { isWithin } from './inputs.js';
import { caveatsInPlay, charactersOf, type Judgement, sameNumbers } from './judge.js';
import { caveatFinding, modelFault } from './notes.js';
import type { Pair, Prediction } from './pair.js';
import type { Source } from './source.js';

type Case = Pick<Pair, 'reading' | 'characters'> & Prediction & { source: Source; to: Dialect };

export function explainRejection({ source, to, reading }: Case, error: string): Finding[] {
  const own: Finding = { code: 'engine-rejects', severity: 'error', message: `${to.title} says: ${error}` };
  if (!(reading instanceof Error)) return [{ ...own, span: [0, source.pattern.source.length] }];
  // A rule of the host has no engine's words to quote.
  const quoted = to.host && error === reading.message ? [] : [own];
  return [...flagFindings(source, to, CharSet.empty), rejectedConstruct(source, to, reading), ...quoted];
}

/** The witness is of the plainest kind, so no cause can tell on a plainer one. `within` is the judgement on that kind. */
export function explainDifference(expected: Case, { input, offset }: Witness, within: Judgement): Finding[] {
  const plainest = reachOf(input);
  const blind = offset
    ? [expected.source.dialect, expected.to].find(({ engine }) => callsOf(engine)?.slices)
    : undefined;
  const looksBack = blind && allNodes(expected.source.pattern.root).find(seesTextBefore);
  const ofCall: Finding | undefined = looksBack
    ? { code: 'call', severity: 'error', message: slicing(blind), span: looksBack.span }
    : within.kind === 'undecided'
      ? within.finding
      : undefined;
  return (ofCall ? [ofCall] : causesOf(expected, input))
    .map((finding) => ({ ...finding, reach: rarerOf(plainest, finding.reach ?? plainest) }))
    .sort((a, b) => rarity(a.reach) - rarity(b.reach));
}

function seesTextBefore(node: Node): boolean {
  return (
    node.type === 'boundary' ||
    (node.type === 'line' ? node.edge === 'start' : node.type === 'anchor' && node.kind === 'textStart')
  );
}

function causesOf(expected: Case, input: string): Finding[] {
  const { source, to, reading, caveats, judgement } = expected;
  if (reading instanceof Error) return [modelFault(`${to.title} accepts a pattern that rxport holds invalid there`)];
  const { pattern, settings } = source;
  const present = CharSet.fromText(input);
  const characters = expected.characters.union(present);
  const target = { dialect: to, pattern: reading };
  const engineBugs = [pattern, reading]
    .flatMap((each) => caveatsInPlay(each, settings.compare, characters))
    .filter((caveat) => caveat.characters.overlaps(present) || caveat.characters.equals(CharSet.all))
    .map((caveat) => caveatFinding(caveat, 'error'));
  const isProvedSame = judgement.kind === 'same' || judgement.kind === 'alike';
  if (isProvedSame && isWithin(input, expected.characters)) {
    if (engineBugs.length > 0) return engineBugs;
    if (present.overlaps(pattern.drift.union(reading.drift))) {
      return [
        {
          code: 'unicode-drift',
          severity: 'error',
          message: 'the pattern names a character that the Unicode versions of the engines treat differently',
        },
      ];
    }
    if (caveats.length === 0) return [modelFault('it expected the two to agree')];
  }
  const causes = [...flagFindings(source, to, present), ...unitFindings(expected, input), ...groupFindings(expected)];
  const misread = misreadings(source, target, characters.minus(leftToLocale(pattern, reading)).union(present), input);
  const certain = causes.length > 0 ? misread.map((each): Finding => ({ ...each, severity: 'warning' })) : misread;
  const findings = [...causes, ...certain];
  if (findings.some(({ severity }) => severity === 'error')) return findings;
  const byRules = [...ruleDifferences(source, target, settings.compare, characters), ...engineBugs];
  if (byRules.length > 0) return [...byRules, ...findings];
  if (findings.length > 0) return findings.with(0, { ...findings[0], severity: 'error', reach: undefined });
  return [
    {
      code: 'syntax',
      severity: 'error',
      message: `${to.title} reads the pattern another way`,
      span: [0, pattern.source.length],
    },
  ];
}

export function explainUnknown(
  { source, to, reading, characters, caveats, judgement }: Case,
  count: number,
  isModelled: boolean,
): Finding[] {
  if (reading instanceof Error) {
    if (reading.code !== 'invalid-pattern')
      return [{ code: reading.code, severity: 'warning', message: reading.message }];
    return [modelFault(`${to.title} accepts a pattern that rxport holds invalid there`)];
  }
  const findings = caveats.map((caveat) => caveatFinding(caveat, 'warning'));
  // The automata allow for more offsets than going through the matches may reach.
  const isSure = caveats.length === 0 && !isStepped(source.settings.mode);
  if (judgement.kind === 'differs' && isSure && source.isLegal(judgement.input)) {
    findings.push(modelFault(`it expected the two to differ on ${JSON.stringify(judgement.input)}`));
  }
  const reason = judgement.kind === 'undecided' ? `, but there is no proof: ${judgement.reason}` : '';
  const span = judgement.kind === 'undecided' ? judgement.span : undefined;
  findings.push({
    code: 'undecided',
    severity: 'warning',
    message: `the ${isModelled ? 'models' : 'engines'} agree on ${count} inputs${reason}`,
    ...(span && { span }),
  });
  return [
    ...findings,
    ...misreadings(source, { dialect: to, pattern: reading }, characters.minus(leftToLocale(source.pattern, reading))),
  ];
}

/** On these a tree is a placeholder, so it blames nothing. */
function leftToLocale(...patterns: Pattern[]): CharSet {
  return CharSet.unionOf(
    patterns.flatMap(({ caveats }) => caveats.flatMap(({ code, except }) => (code === 'locale' && except) || [])),
  );
}

/** A flag that the target lacks is to blame only where it changes what the pattern means on these characters. */
function flagFindings({ dialect: from, pattern }: Source, to: Dialect, present: CharSet): Finding[] {
  const alphabet = CHARACTERS_WITHIN.lines.union(present);
  const matters = (flag: string): boolean => {
    const without = tryRead(from, pattern.source, pattern.flags.replaceAll(flag, ''));
    if (
      without instanceof Error ||
      !sameShape(pattern.root, without.root, { alphabet, groups: sameNumbers(pattern.groupCount) })
    )
      return true;
    return charactersOf(pattern.caveats).minus(charactersOf(without.caveats)).overlaps(alphabet);
  };
  return lostFlags(pattern.flags, from, to)
    .filter(matters)
    .map((flag) => ({
      code: 'flag-lost',
      severity: 'error',
      message: `${to.title} has no flag for what ${from.title}'s ${flag} does`,
    }));
}

function unitFindings({ source, to, reading }: Case, input: string): Finding[] {
  const [splitting, other] = [source.pattern, reading].filter(
    (each) => !(each instanceof Error) && each.rules.unit === 'codeUnit',
  );
  if (!splitting || other || splitting instanceof Error || input.length === [...input].length) return [];
  const span = nodesOfType(splitting.root, 'chars').find((node) => node.set.has(0xd83d))?.span;
  const message = `${whoSplits(splitting === source.pattern ? source.dialect : to)} reads an astral character, such as an emoji, as two characters`;
  return [{ code: 'code-units', severity: 'error', message, span: span ?? [0, source.pattern.source.length] }];
}

function groupFindings({ source, to, reading }: Case): Finding[] {
  const { pattern, settings, dialect } = source;
  if (reading instanceof Error || settings.compare !== 'captures') return [];
  if (reading.groupCount === pattern.groupCount) {
    const theirs = nodesOfType(reading.root, 'capture');
    const moved = nodesOfType(pattern.root, 'capture').find(({ index }, at) => theirs[at]?.index !== index);
    const last = [dialect, to].find(({ syntax }) => syntax.names?.numberedLast);
    const message = `${last?.title} numbers named groups after all plain ones`;
    return moved && last ? [{ code: 'group-numbers', severity: 'error', message, span: moved.span }] : [];
  }
  const [fewer, more] = [pattern, reading]
    .sort((a, b) => a.groupCount - b.groupCount)
    .map(({ root }) => nodesOfType(root, 'capture'));
  const extra = more.find((group) => !fewer.some((other) => other.span?.[0] === group.span?.[0]));
  const message = `the number of groups that capture is ${pattern.groupCount} in ${dialect.title}, but ${reading.groupCount} in ${to.title}`;
  return [{ code: 'group-numbers', severity: 'error', message, span: extra?.span }];
}
