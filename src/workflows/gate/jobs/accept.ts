// An accepted cause must not hide another, yet a target stops at the first construct that it rejects, and a witness
// shows one difference. So the accepted constructs are replaced by ones that both engines read alike, and what is
// left is checked again, until it is portable or shows a cause that is not accepted.
import { charactersFor } from '../../../compare/alphabet.js';
import { misreadings, ruleDifferences } from '../../../compare/explain.js';
import { towards } from '../../../compare/hosts.js';
import { caveatsInPlay } from '../../../compare/judge.js';
import { caveatFinding } from '../../../compare/notes.js';
import type { Source } from '../../../compare/source.js';
import { carryFlags, lostFlags } from '../../../dialects/flags.js';
import { tryRead } from '../../../dialects/read.js';
import { type Dialect, dialectOfRow, membersOf, nameOf } from '../../../dialects/registry.js';
import { CharSet } from '../../../pattern/char-set.js';
import type { Code } from '../../../pattern/codes.js';
import { constructOf } from '../../../pattern/constructs.js';
import { RxportError } from '../../../pattern/errors.js';
import type { Finding, Span } from '../../../pattern/finding.js';
import { CHARACTERS_WITHIN } from '../../../pattern/reach.js';
import type { PatternText } from '../../../pattern/settings.js';
import type { Node } from '../../../pattern/tree.js';
import { allNodes, childrenOf } from '../../../pattern/walk.js';
import { applyEdits, type Edit, neutralSpelling, plainBrackets, Readers } from '../../../translate/neutral.js';
import type { CheckRequest } from '../../check/request.js';
import type { TargetResult } from '../../check/result.js';
import { verdicts } from '../../check/verdicts.js';
import { sourceOf, targetOf } from '../../request.js';
import { causesOf } from '../causes.js';
import type { Checked, Remainder } from './job.js';

const MOST_ROUNDS = 40;
const RULES: readonly Code[] = [
  'longest-match',
  'empty-round',
  'group-reset',
  'unset-backreference',
  'group-in-lookaround',
];
const OPENER = /\(\?(?:<?[=!]|[>~]|P?<[^>]+>|'[^']+'|[a-z^-]*:)/iy;
const SWITCH_OR_COMMENT = /\(\?(?:[a-z^-]*|#[^)]*)\)/iy;
/** Ignoring case, these letters have partners beyond ASCII. */
const STAND_IN_CHARACTERS = CHARACTERS_WITHIN.plain.minus(CharSet.fromText('kKsS'));

type Recheck = (request: CheckRequest) => Promise<TargetResult[]>;

export async function remaindersOf(
  request: CheckRequest,
  results: readonly TargetResult[],
  accepted: readonly string[],
  recheck: Recheck = verdicts,
): Promise<Checked['remainders']> {
  const remainders: Checked['remainders'] = {};
  for (const [index, result] of results.entries()) {
    if (result.verdict === 'portable' || !accepted.includes(causesOf(result)[0]?.code)) continue;
    remainders[index] = (await remainderOf(request, result, accepted, recheck)) ?? null;
  }
  return remainders;
}

/** A spelling that repairs every cause that is not accepted, where the pattern fails by one. */
export async function repairOfRest(
  request: CheckRequest,
  results: readonly TargetResult[],
  remainders: Checked['remainders'],
  accepted: readonly string[],
): Promise<PatternText | undefined> {
  const passes = (rows: readonly TargetResult[], left: Checked['remainders']): boolean =>
    rows.every(({ verdict }, index) => verdict === 'portable' || left?.[index] === null);
  if (passes(results, remainders)) return undefined;
  const targets = results.flatMap((row) => membersOf(targetOf(request, dialectOfRow(row))));
  return neutralSpelling(sourceOf(request), targets, async (text) => {
    const again = { ...request, ...text };
    const rows = await verdicts(again);
    return passes(rows, await remaindersOf(again, rows, accepted));
  });
}

/** What fails on the target besides the accepted causes; `undefined` if nothing does. */
async function remainderOf(
  request: CheckRequest,
  first: TargetResult,
  accepted: readonly string[],
  recheck: Recheck,
): Promise<Remainder | undefined> {
  const to = targetOf(request, dialectOfRow(first));
  let [asked, result] = [{ ...request, to: [nameOf(to)], inputs: [] }, first];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { verdict } = result;
    if (round === 0 && verdict === 'unknown' && !result.findings.some(({ span }) => span)) return undefined;
    const source = towards(sourceOf(asked), to);
    const causes = [...(verdict === 'portable' ? [] : causesOf(result)), ...latentCauses(source, to, result)];
    const other = causes.find(({ code }) => !accepted.includes(code));
    if (other)
      return {
        kind: verdict === 'unknown' ? verdict : kindOf(other, result),
        code: other.code,
        message: other.message,
      };
    if (verdict === 'portable') return undefined;
    const next = withStandIns(source, to, causes);
    // Behind a rejection that nothing can stand in for, anything may hide.
    if (!next) return verdict === 'rejected' ? unresolved(first) : undefined;
    asked = { ...asked, ...next };
    try {
      result = (await recheck(asked)).find((row) => row.to === first.to) as TargetResult;
    } catch (error) {
      if (error instanceof RxportError) break;
      throw error;
    }
  }
  return unresolved(first);
}

function kindOf(cause: Finding, result: TargetResult): 'rejected' | 'differs' {
  return result.verdict === 'rejected' && result.findings.includes(cause) ? 'rejected' : 'differs';
}

function unresolved(result: TargetResult): Remainder {
  const [{ code, message }] = causesOf(result);
  const kind = result.verdict as Remainder['kind'];
  return { kind, code, message: `${message}; it is not accepted here, as it may hide another cause` };
}

/** What the model knows of, whether or not the witness, or any input after a stand-in, shows it. */
function latentCauses(source: Source, to: Dialect, { verdict, findings }: TargetResult): Finding[] {
  const pattern = tryRead(to, source.pattern.source, carryFlags(source.pattern.flags, source.dialect, to));
  if (pattern instanceof Error) return [];
  const { alphabet, compare } = source.settings;
  const reading = { dialect: to, pattern };
  const characters = charactersFor(alphabet, [source.pattern, pattern], [source.dialect, reading.dialect]);
  const misread = misreadings(source, reading, characters);
  if (verdict === 'portable') return misread;
  const byRules = findings.some(({ code }) => RULES.includes(code));
  const caveats = [source.pattern, pattern].flatMap((each) => caveatsInPlay(each, compare, characters));
  return [
    ...misread,
    ...(byRules ? ruleDifferences(source, reading, compare, characters) : []),
    ...caveats.map((caveat) => caveatFinding(caveat, 'error')),
  ];
}

/** `undefined` when no cause is a construct or a flag. */
function withStandIns(source: Source, to: Dialect, causes: readonly Finding[]): PatternText | undefined {
  const { root, source: text, flags } = source.pattern;
  const has = (wanted: Code): boolean => causes.some(({ code }) => code === wanted);
  if (has('flag-lost')) {
    // Karafka loses every flag, whichever the engine has.
    const lost = lostFlags(flags, source.dialect, to).join('') || flags;
    return { pattern: text, flags: [...flags].filter((flag) => !lost.includes(flag)).join('') };
  }
  const readers = new Readers(source, [to]);
  const group = readers.agreeOn('(?:a)') ? '(?:' : '(';
  const isAtFault = (node: Node, [start, end]: Span): boolean => {
    const own = constructOf(node, text).code;
    if (node.type === 'capture' && has('group-numbers')) return true;
    if (node.type === 'chars' && has('code-units') && node.set.has(0xd83d)) return true;
    if (causes.some(({ code, span }) => code === own && span && span[0] < end && start < span[1])) return true;
    return node.type === 'chars' && has(own) && !readers.agreeOn(text.slice(start, end));
  };
  const edits = [
    ...allNodes(root).flatMap((node) =>
      node.span && isAtFault(node, node.span) ? standIn(node, node.span, group, readers) : [],
    ),
    ...causes.flatMap(({ code, span }) => (code === 'group' && span ? plainOpener(text, span[0], group) : [])),
  ];
  const apart: Edit[] = [];
  for (const edit of edits.sort((a, b) => a.span[0] - b.span[0] || b.span[1] - a.span[1])) {
    if (edit.span[0] >= (apart.at(-1)?.span[1] ?? 0)) apart.push(edit);
  }
  const pattern = applyEdits(text, apart);
  return pattern === text ? undefined : { pattern, flags };
}

/** It keeps what a construct holds, and as many of its characters as it can, so that their own faults still show. */
function standIn(node: Node, span: Span, group: string, readers: Readers): Edit[] {
  const { source } = readers.source.pattern;
  const tail = (ending: RegExp, text: string): Edit[] => {
    const found = ending.exec(source.slice(...span));
    return found ? [{ span: [span[0] + found.index, span[1]], text }] : [];
  };
  if (node.type === 'chars') {
    const bracket = plainBrackets(node.set.intersect(STAND_IN_CHARACTERS)).find((text) => readers.agreeOn(text));
    return [{ span, text: bracket ?? '0' }];
  }
  const isOneAtom = childrenOf(node).every((child) => `${child.span}` === `${span}`);
  if (isOneAtom) return [{ span, text: '0' }];
  if (node.type === 'repeat') return node.lazy ? tail(/\?$/, '') : tail(/(?:\{[\d, ]*\}|[*+?])\+?$/, '+');
  if (node.type === 'atomic' && source[span[1] - 1] === '+') return tail(/\+$/, '');
  return node.type === 'sequence' ? [] : plainOpener(source, span[0], node.type === 'capture' ? '(' : group);
}

function plainOpener(source: string, start: number, group: string): Edit[] {
  return [OPENER, SWITCH_OR_COMMENT].flatMap((syntax): Edit[] => {
    syntax.lastIndex = start;
    return syntax.test(source) ? [{ span: [start, syntax.lastIndex], text: syntax === OPENER ? group : '' }] : [];
  });
}
