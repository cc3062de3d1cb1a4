// `translate` with `as: 'code'`.
import { resolveAlphabet } from '../../compare/alphabet.js';
import { classText } from '../../compare/class-text.js';
import { modelErrors, withEvidence } from '../../compare/modelled.js';
import { CharSet } from '../../pattern/char-set.js';
import { codeOf, type NoCode, type PlannedCode, planCode } from '../../translate/code/index.js';
import { sourceOf, text } from '../request.js';
import { type TranslateRequest, targetsOf } from './request.js';
import type { TranslateResult } from './result.js';

/** The plan of a function for the request's mode, and the file that holds it alone. */
export async function codeFor(request: TranslateRequest): Promise<(PlannedCode & { code: string }) | NoCode> {
  const template = request.replacement === undefined ? undefined : text('replacement', request.replacement);
  // As with a pattern, a template is for every match.
  const mode = template !== undefined && (request.mode ?? 'search') === 'search' ? 'all' : request.mode;
  const source = sourceOf({ ...request, mode }, true);
  const { to } = targetsOf(request);
  const dialects = [source.dialect, to];
  const findings = request.strict ? await modelErrors(dialects) : [];
  const planned =
    findings.length > 0 ? { findings } : await planCode(source, to, { strict: Boolean(request.strict), template });
  return planned.plan ? withEvidence({ ...planned, code: codeOf(source, to, planned) }, dialects) : planned;
}

/** `ok` and `pattern` stay about the single pattern. With `code`, the evidence, conditions and findings are the code's too. */
export async function withCode(
  request: TranslateRequest,
  translate: (request: TranslateRequest) => Promise<TranslateResult>,
): Promise<TranslateResult> {
  const coded = await codeFor(request);
  const result = await translate({ ...request, as: undefined, ...(coded.plan && { alternatives: false }) });
  if (!coded.plan) {
    const hasLess =
      (request.compare ?? 'captures') === 'captures' && (await codeFor({ ...request, compare: 'span' })).plan;
    if (hasLess) coded.findings[0].help = 'with --compare span there is a function, whose matches have no groups';
    const isNew = ({ message }: { message: string }): boolean =>
      !result.findings.some((each) => each.message === message);
    return { ...result, findings: [...coded.findings.filter(isNew), ...result.findings] };
  }
  const { code, tested, findings } = coded;
  const classes = [coded.except, result.except].flatMap((each) => (each ? resolveAlphabet(each).characters : []));
  const evidence = coded.evidence === 'proved' ? (result.evidence ?? 'proved') : coded.evidence;
  const except = classes.length > 0 && { except: classText(CharSet.unionOf(classes)) };
  const assumed = result.findings.filter((finding) => finding.code === 'assumed-ruby');
  return { ...result, code, evidence, tested, ...except, findings: [...findings, ...assumed] };
}
