// What a pattern would do on readers that were not asked. It never changes the verdict.

import type { Finding } from '../../pattern/finding.js';
import { explain, mismatchText } from './explain.js';
import { verifiedSpelling } from './fix.js';
import { READERS, SIDE_READERS, USUAL_READERS } from './readers.js';
import type { ResolvedRequest } from './request.js';
import type { Selector } from './selector.js';
import { type Examined, examineReader } from './verdicts.js';

/** Unless it is asked, a side reader only warns, and only where the pattern would pass on glibc or musl. */
export async function sideWarnings(
  subscription: string,
  meant: Selector,
  examined: readonly Examined[],
  settings: ResolvedRequest,
  hasFix: boolean,
): Promise<Finding[]> {
  const libcs = examined.filter(({ result }) => READERS[result.reader].protocol === 'classic');
  if ((libcs.length > 0 ? libcs : examined).every(({ result }) => result.verdict !== 'portable')) return [];
  const findings: Finding[] = [];
  for (const { reader, code, where } of SIDE_READERS.filter(({ reader }) => !settings.readers.includes(reader))) {
    const there = await examineReader(reader, subscription, meant, settings);
    // Under the consumer protocol it only has to compile the pattern.
    if (there.result.verdict !== 'rejected' && !(libcs.length > 0 && there.needsFix)) continue;
    const [cause] = await explain(meant, settings.client, [there]);
    const fix = hasFix ? undefined : await verifiedSpelling(meant, { ...settings, readers: [reader] });
    const help =
      fix && ('pattern' in fix ? `\`${fix.pattern}\` works there too` : 'no spelling was found that works there too');
    const message = `${where}, ${mismatchText(there.result)}`;
    findings.push({
      code,
      severity: 'warning',
      message,
      ...(cause?.span && { span: cause.span }),
      ...(help && { help }),
    });
  }
  return findings;
}

/** Whether a pattern of the Java client can be handed to librdkafka as it is. */
export async function moveToLibrdkafka(meant: Selector, settings: ResolvedRequest): Promise<Finding[]> {
  const { pattern } = meant.text;
  const note = (message: string, help?: string): Finding[] => [
    { code: 'other-client', severity: 'note', message: `in a librdkafka client, ${message}`, ...(help && { help }) },
  ];
  const there: ResolvedRequest = { ...settings, client: 'librdkafka', readers: [...USUAL_READERS] };
  for (const reader of USUAL_READERS) {
    const { result, isPlainName } = await examineReader(reader, pattern, meant, there);
    if (result.verdict === 'portable') continue;
    const fix = await verifiedSpelling(meant, there);
    const what = isPlainName
      ? "with no ^ in front, this would be one topic's name"
      : `on ${reader}, ${mismatchText(result)}`;
    return note(what, 'pattern' in fix ? `there, write \`${fix.pattern}\`` : undefined);
  }
  return note('this would match the same topics');
}
