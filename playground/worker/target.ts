import {
  type Alternative,
  check,
  type DialectOrProfile,
  type PatternText,
  RxportError,
  type TargetResult,
  type TranslateRequest,
  translate,
  UsageError,
} from '../../src/core.js';
import { asLiteral } from '../../src/dialects/literals.js';
import { type Dialect, dialectNamed, dialectOfRow } from '../../src/dialects/registry.js';
import { withCallLimit } from '../../src/engines/call-limit.js';
import type { Reach } from '../../src/pattern/reach.js';
import { quoted } from '../../src/pattern/visible.js';
import { alternativeText, conditionsText, exceptText } from '../../src/report/alternative.js';
import { causesOf } from '../../src/report/causes.js';
import { outcomeTexts } from '../../src/report/check.js';
import { codeFor } from '../../src/workflows/translate/code.js';
import type { Fix, RequestOf, Spelling, TargetAnswer, VerdictRow } from '../protocol.js';
import { textOf } from './source.js';

const REACH_TEXTS: Readonly<Record<Reach, string>> = {
  plain: 'on plain ASCII',
  lines: 'on tabs or line breaks',
  unicode: 'on Unicode text',
  rare: 'only on rare characters',
};

type Request = TranslateRequest & { to: DialectOrProfile };

function requestOf(given: RequestOf<'code'>): Request {
  const { from, to, compare, alphabet, mode } = given;
  const settings = Object.fromEntries(Object.entries({ compare, alphabet, mode }).filter(([, value]) => value !== ''));
  const { pattern, flags } = textOf(given);
  return { ...settings, pattern, flags, from, to } as Request;
}

export async function codeAnswer(given: RequestOf<'code'>): Promise<Fix> {
  const coded = await withCallLimit(() => codeFor(requestOf(given)));
  if (!coded.plan) throw new UsageError(`No module is exact: ${coded.findings[0]?.message}`);
  const { code, except } = coded;
  const conditions = except && `for text without ${exceptText(except)}`;
  return { title: 'Module', conditions, spellings: [{ form: 'code', code }] };
}

export async function targetAnswer(given: RequestOf<'target'>): Promise<TargetAnswer> {
  const request = requestOf(given);
  const { from, to, translations } = given;
  const { results } = await check({ ...request, to: [request.to], translations });
  // The members of a target share their fix.
  const fixed = results.find((row) => row.translation ?? row.nearTranslation ?? row.alternatives);
  const translation =
    fixed?.translation ?? fixed?.nearTranslation ?? fixed?.alternatives?.find((each) => each.kind === 'narrowed');
  return {
    rows: results.map((result) => rowOf(result, dialectNamed(from))),
    fixes: fixed ? fixesOf(fixed, dialectNamed(to)) : translations ? await asItIs(results, request) : [],
    translation,
  };
}

/** The flags and the quoting may change even where the pattern does not. */
async function asItIs(results: readonly TargetResult[], request: Request): Promise<Fix[]> {
  if (results.some(({ verdict }) => verdict !== 'portable')) return [];
  const [{ target }] = results;
  // Where the target's calls have no flags, as in Go, a translation holds them in the pattern.
  const written = target.flags ? await translate({ ...request, alternatives: false }) : undefined;
  const text = written?.ok && !written.except ? written : target;
  return [{ title: 'Write', spellings: spellingsOf(text, dialectNamed(request.to)) }];
}

function rowOf(result: TargetResult, from: Dialect): VerdictRow {
  const { to, verdict, reach, witness } = result;
  const { title } = dialectOfRow(result);
  const causes = causesOf([result]);
  const row = {
    name: to,
    title,
    verdict,
    qualifier: reach ? REACH_TEXTS[reach] : evidenceText(result),
    isModelled: result.findings.some(({ code }) => code === 'modelled'),
    findings: causes.filter(({ code }) => code !== 'modelled'),
    marks: causes.flatMap(({ spans, severity }) => spans.map((span) => ({ span, severity }))),
  };
  if (!witness) return row;
  const outcomes = outcomeTexts(witness).map((text, side): [string, string] => [side ? title : from.title, text]);
  return { ...row, witness: { input: witness.input, quoted: quoted(witness.input), outcomes } };
}

export function evidenceText({ evidence, tested }: Pick<TargetResult, 'evidence' | 'tested'>): string | undefined {
  return evidence === 'tested' ? `tested on ${tested} inputs` : evidence === 'proved' ? evidence : undefined;
}

function fixesOf({ translation, nearTranslation, alternatives = [] }: TargetResult, target: Dialect): Fix[] {
  const best = translation ?? nearTranslation;
  const others = alternatives.map((alternative, index) => ({
    title: best || index > 0 ? 'Or' : 'Instead',
    conditions: conditionsText(alternative),
    spellings: alternative.kind === 'recipe' ? recipeSpellings(alternative, target) : spellingsOf(alternative, target),
  }));
  if (!best) return others;
  const moved = best.groups.some((number, index) => number !== index + 1);
  const conditions = [
    best.except && `for text without ${exceptText(best.except)}`,
    moved && `the groups are now ${best.groups.join(', ')}`,
  ].filter(Boolean);
  return [{ title: 'Write', conditions: conditions.join('; '), spellings: spellingsOf(best, target) }, ...others];
}

function spellingsOf(text: PatternText, target: Dialect): Spelling[] {
  const literals = target.quotings.flatMap(({ name: form, regex }) =>
    ifWritable(() => ({ form, code: asLiteral(text, form), flags: regex ? '' : text.flags })),
  );
  return [...literals, { form: 'bare', code: text.pattern, flags: text.flags }];
}

function recipeSpellings(recipe: Alternative, target: Dialect): Spelling[] {
  const expressions = target.quotings.flatMap(({ name: form }) =>
    ifWritable(() => ({ form, code: alternativeText(recipe, target, form) })),
  );
  return [...expressions, { form: 'list', code: alternativeText(recipe, target) }];
}

/** Not every form can hold every character. */
function ifWritable(spell: () => Spelling): Spelling[] {
  try {
    return [spell()];
  } catch (error) {
    if (error instanceof RxportError) return [];
    throw error;
  }
}
