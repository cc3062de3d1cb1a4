// Data to data: the same file, with only its patterns and their flags changed.
import { carryFlags } from '../../dialects/flags.js';
import { dialectNamed } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import { editedBytes } from '../../platform/node/edit-text.js';
import { DataEditor, type FlagsPlace } from '../../sources/edit/data.js';
import { planEdits } from '../../sources/edit/plan.js';
import type { Source } from '../../sources/read-file.js';
import { applyEdits } from '../../translate/neutral.js';
import type { Collection } from '../gate/collect.js';
import { type TranslateRequest, targetsOf } from '../translate/request.js';
import type { Refused, Translation } from '../translate/result.js';
import { translate, translateForText } from '../translate/run.js';
import { type Answer, answerEach, refusal, requestFor, rowOf, textOf } from './answers.js';
import type { Port } from './output.js';
import type { Porting } from './request.js';

/** The fields around a pattern stay as they are, and may refer to its groups or give its flags. */
const BREAKS_FILE: readonly Finding['code'][] = ['group-numbers', 'group-name', 'needs-flags'];

export async function portData(
  source: Source,
  { entries, warnings, uses }: Collection,
  porting: Porting,
): Promise<Port> {
  const { input, reading, text } = source;
  const editor = new DataEditor(source);
  // A schema's patterns are compiled with `u` in JavaScript.
  const isSchema = reading.hasShape && entries.every(({ from }) => from === 'json-schema');
  const asked = { ...porting, to: porting.to.map((name) => (isSchema && name === 'js' ? 'json-schema' : name)) };
  const answers = await answerEach(
    entries,
    porting,
    (entry) => [requestFor(entry, asked), editor.flagsPlaceOf(entry)],
    (entry) => portValue(requestFor(entry, asked), editor.flagsPlaceOf(entry)),
  );
  const wishes = answers.flatMap(({ translation }, index) => {
    const found = reading.patterns[index];
    if (!translation) return [];
    const flags = editor.flagsPlaceOf(found) === 'fixed' ? (found.flags ?? '') : translation.flags;
    const ways = editor.waysFor(found, { ...translation, flags });
    return ways ? { index, found, pattern: translation.pattern, flags, ways } : [];
  });
  const { edits, outcomes } = await planEdits(source, wishes, uses);
  for (const [at, outcome] of outcomes.entries()) {
    if (Array.isArray(outcome)) continue;
    const { index, pattern } = wishes[at];
    const message = `it is left as it was, since ${outcome.reason}`;
    answers[index] = {
      status: 'refused',
      findings: [{ code: outcome.code, severity: 'error', message, help: `write ${pattern}` }],
    };
  }
  const named = reading.hasShape ? undefined : reading.patterns.find(({ from }) => from && !asked.to.includes(from));
  if (named) {
    const message = `only patterns and flags are changed, so the copy still says 'from: ${named.from}'`;
    warnings.push({ file: input.name, code: 'stale-setting', message });
  }
  const ported = applyEdits(text, edits);
  const bytes =
    input.path === '-' ? new TextEncoder().encode(ported) : editedBytes(input.path, input.name, text, ported)[1];
  return {
    patterns: entries.map((entry, index) => rowOf(entry, answers[index])),
    drafts: [{ file: porting.output ?? '-', text: ported, bytes }],
  };
}

/** The flags that the program will set on the target, the best first. `undefined` leaves them to the translation. */
function flagChoices(
  { to, from = 'ruby', flags = '', toFlags }: TranslateRequest,
  place: FlagsPlace,
): (string | undefined)[] {
  const targets = [to].flat().map(dialectNamed);
  if (toFlags !== undefined || place === 'pattern') return [toFlags ?? ''];
  if (place === 'field' && targets.length === 1 && !targets[0].syntax.inlineFlags) return [undefined];
  // Flags stay where they can, so that most lines of a file do.
  const [carried, ...others] = new Set(targets.map((each) => carryFlags(flags, dialectNamed(from), each)));
  return others.length > 0 ? [''] : [...new Set([carried, place === 'field' ? '' : carried])];
}

/** Its `translation` has the flags that the file must give. */
async function portValue(request: TranslateRequest, place: FlagsPlace): Promise<Answer> {
  const written = (text: Translation, found: Finding[], toFlags = ''): Answer => {
    const isHosts = request.toFlags !== undefined;
    const flags = isHosts ? text.flags : text.flags + toFlags;
    const message = `the file has no place to change its flags, and it needs ${flags ? `the flags ${flags}` : 'none'}`;
    const isStuck = place === 'fixed' && !isHosts && flags !== request.flags;
    const findings: Finding[] = isStuck ? [{ code: 'needs-flags', severity: 'warning', message }, ...found] : found;
    const isExact = !findings.some(({ code, severity }) => severity === 'warning' && BREAKS_FILE.includes(code));
    return { status: isExact ? 'ported' : 'weaker', translation: { ...textOf(text), flags }, findings };
  };
  const choices = flagChoices(request, place);
  for (const toFlags of choices) {
    const result = await translate({ ...request, toFlags, alternatives: false });
    if (result.ok) return written(result, result.findings, toFlags);
  }
  const refused = (await translateForText({ ...request, toFlags: choices.at(-1) })) as Refused;
  const [nearest] = refused.alternatives ?? [];
  const hosts = [dialectNamed(request.from ?? 'ruby'), targetsOf(request).to].map(({ host }) => host?.compare);
  const keepsLevel =
    nearest?.kind === 'narrowed' && [...hosts, request.compare ?? 'captures'].includes(nearest.compare);
  if (!keepsLevel || request.strict) return refusal(refused);
  return {
    ...written(nearest, refused.findings, choices.at(-1)),
    status: 'weaker',
    alternatives: refused.alternatives,
  };
}
