// The functions of a module. They are those of `--as code`, and for the Ruby gems on Rust's engine the few that need no
// search from an offset, which the gems lack.
import { asStringLiteral } from '../../dialects/literals.js';
import { nameOf } from '../../dialects/registry.js';
import type { NoCode, PlannedCode } from '../../translate/code/index.js';
import type { Language } from '../../translate/code/languages/language.js';
import { LANGUAGES } from '../../translate/code/module.js';
import { languageOf } from '../../translate/code/plan.js';
import { codeFor } from '../translate/code.js';
import type { TranslateRequest } from '../translate/request.js';
import type { ModuleKind } from './places.js';

const GEMS: Readonly<Record<string, { file: string; type: string }>> = {
  'fast-regexp': { file: 'fast_regexp', type: 'Fast::Regexp' },
  'rust-regexp': { file: 'rust_regexp', type: 'RustRegexp' },
};

const FOUND = `# A match: its offsets in bytes, then the matched text and that of each group.
Found = Struct.new(:start, :stop, :texts)`;

export function languageFor({ name, to }: ModuleKind): Language {
  const [language, gem] = [LANGUAGES[name], GEMS[nameOf(to)]];
  if (!gem) return language;
  return {
    ...language,
    helpers: { ...language.helpers, Found: FOUND },
    constant: (constant, { pattern }) => `${constant} = ${gem.type}.new(${asStringLiteral(pattern, 'ruby')})`,
    nativeMatches: (constant) => `${constant}.scan_matches(text).map { |it| Found.new(*it.byteoffset(0), it.to_a) }`,
    nativeTexts: (constant) => [`${constant}.scan_matches(text).map(&:to_s)`],
    nativeSplit: undefined,
    file: (parts) => language.file({ ...parts, imports: [`require '${gem.file}'`] }),
  };
}

export async function planFor({ to }: ModuleKind, request: TranslateRequest): Promise<PlannedCode | NoCode> {
  if (languageOf(to)) return codeFor({ ...request, to: nameOf(to) });
  const coded = await codeFor({ ...request, to: 'rust' });
  const { plan } = coded;
  // With no empty match and no `(?-u)`, a search of bytes is one of text.
  const scans =
    plan && 'stepping' in plan && plan.isNative && plan.stepping === 'onward' && nameOf(to) === 'fast-regexp';
  const fits = (scans || (plan?.call === 'test' && nameOf(to) in GEMS)) && !/\(\?\w*-\w*u/.test(JSON.stringify(plan));
  const message = `it needs a function, and ${to.title} lacks the calls to write one with`;
  return fits ? coded : { findings: [{ code: 'no-code', severity: 'error', message }] };
}
