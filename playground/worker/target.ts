import { type CheckRequest, check, type PatternText, RxportError, type TargetResult } from '../../src/core.js';
import { asLiteral } from '../../src/dialects/literals.js';
import { type Dialect, dialectNamed, dialectOfRow } from '../../src/dialects/registry.js';
import type { Reach } from '../../src/pattern/reach.js';
import { quoted } from '../../src/pattern/visible.js';
import { outcomeTexts } from '../../src/report/check.js';
import type { Fix, RequestOf, Spelling, TargetAnswer, VerdictRow } from '../protocol.js';

const REACH_TEXTS: Readonly<Record<Reach, string>> = {
  plain: 'on plain ASCII',
  lines: 'on tabs or line breaks',
  unicode: 'on Unicode text',
  rare: 'only on rare characters',
};

export async function targetAnswer({ to, ...given }: RequestOf<'target'>): Promise<TargetAnswer> {
  const settings = Object.fromEntries(
    Object.entries(given).filter(([key, value]) => value !== '' || key === 'pattern'),
  );
  const { results } = await check({ ...settings, to: [to] } as CheckRequest);
  const target = dialectNamed(to);
  const fixed = results.find(({ translation, nearTranslation }) => translation ?? nearTranslation);
  const translation = fixed?.translation ?? fixed?.nearTranslation;
  return {
    rows: results.map((result) => rowOf(result, dialectNamed(given.from))),
    fixes: fixed ? fixesOf(fixed, target) : [],
    translation: translation && { pattern: translation.pattern, flags: translation.flags },
  };
}

function rowOf(result: TargetResult, from: Dialect): VerdictRow {
  const { to, verdict, reach, witness, findings } = result;
  const { title } = dialectOfRow(result);
  const row = {
    name: to,
    title,
    verdict,
    qualifier: reach ? REACH_TEXTS[reach] : evidenceText(result),
    isModelled: false,
    findings,
  };
  if (!witness) return row;
  const outcomes = outcomeTexts(witness).map((text, side): [string, string] => [side ? title : from.title, text]);
  return { ...row, witness: { input: witness.input, quoted: quoted(witness.input), outcomes } };
}

export function evidenceText({ evidence, tested }: Pick<TargetResult, 'evidence' | 'tested'>): string | undefined {
  return evidence === 'tested' ? `tested on ${tested} inputs` : evidence === 'proved' ? evidence : undefined;
}

function fixesOf({ translation }: TargetResult, target: Dialect): Fix[] {
  return translation ? [{ title: 'Write', spellings: spellingsOf(translation, target) }] : [];
}

export function spellingsOf(text: PatternText, target: Dialect): Spelling[] {
  const literals = target.quotings.flatMap(({ name, regex }) => {
    try {
      return { form: name, code: asLiteral(text, name), flags: regex ? '' : text.flags };
    } catch (error) {
      if (error instanceof RxportError) return [];
      throw error;
    }
  });
  return [...literals, { form: 'bare', code: text.pattern, flags: text.flags }];
}
