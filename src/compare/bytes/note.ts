import { tryRead } from '../../dialects/read.js';
import { type Dialect, membersOf } from '../../dialects/registry.js';
import { ASCII, type CharSet } from '../../pattern/char-set.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { caveatsInPlay, judge, QUICK_EFFORT, sameNumbers } from '../judge.js';
import type { ComparisonSettings } from '../source.js';
import { SPLITS_CHARACTERS } from './as-text.js';
import { inLocale } from './dialects.js';

/** A C program that never calls setlocale runs in the locale C, and so do many containers. */
export function localeNotes(
  to: Dialect,
  text: PatternText,
  settings: ComparisonSettings,
  alphabet: CharSet,
): Finding[] {
  const { compare, mode, locale } = settings;
  const [libc] = membersOf(to);
  if (locale !== undefined || !libc.readInLocaleC || libc.runOptions || alphabet.isSubsetOf(ASCII)) return [];
  const [usual, bytewise] = [libc, inLocale(libc, mode)].map((each) => tryRead(each, text.pattern, text.flags));
  if (usual instanceof Error || bytewise instanceof Error) return [];
  const question = { alphabet, compare, mode, groups: sameNumbers(usual.groupCount), effort: QUICK_EFFORT };
  const { kind } = judge(usual, bytewise, question);
  const splits = (): boolean =>
    caveatsInPlay(bytewise, compare, alphabet).some(({ code }) => code === SPLITS_CHARACTERS);
  if (kind !== 'differs' && !splits()) return [];
  const message =
    'this holds in a UTF-8 locale; under LC_ALL=C a libc reads bytes, and text beyond ASCII may fare otherwise';
  return [{ code: 'locale', severity: 'note', message, help: 'check that with --locale C' }];
}
