import {
  type CheckRequest,
  check,
  type Outcome,
  type PatternText,
  RxportError,
  type TargetResult,
} from '../../src/core.js';
import { asLiteral } from '../../src/dialects/literals.js';
import { type Dialect, dialectNamed } from '../../src/dialects/registry.js';
import type { Reach } from '../../src/pattern/reach.js';
import { quoted } from '../../src/pattern/visible.js';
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
    rows: results.map((result) => rowOf(result, given.from)),
    fixes: fixed ? fixesOf(fixed, target) : [],
    translation: translation && { pattern: translation.pattern, flags: translation.flags },
  };
}

function rowOf(result: TargetResult, from: string): VerdictRow {
  const { to, verdict, reach, witness, findings } = result;
  const outcome = (which: 'from' | 'to'): string => {
    const { input, from: one, to: other } = witness as NonNullable<typeof witness>;
    return outcomeText(
      which === 'from' ? one : other,
      input,
      one.matched && other.matched && `${one.span}` === `${other.span}`,
    );
  };
  return {
    name: to,
    verdict,
    qualifier: reach ? REACH_TEXTS[reach] : evidenceText(result),
    isModelled: false,
    witness: witness && {
      input: witness.input,
      quoted: quoted(witness.input),
      outcomes: [
        [from, outcome('from')],
        [to, outcome('to')],
      ],
    },
    findings,
  };
}

export function evidenceText({ evidence, tested }: Pick<TargetResult, 'evidence' | 'tested'>): string | undefined {
  return evidence === 'tested' ? `tested on ${tested} inputs` : evidence === 'proved' ? evidence : undefined;
}

function outcomeText(outcome: Outcome, input: string, withGroups: boolean): string {
  if (!outcome.matched) return 'no match';
  return `matches ${quoted(input.slice(...outcome.span))}${withGroups}`;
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
