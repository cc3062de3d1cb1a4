import type { Assessment } from '../../compare/verdict.js';
import type { Finding } from '../../pattern/finding.js';

/** The findings that name a cause of a verdict other than portable, the chief one first. */
export function causesOf({ findings }: Pick<Assessment, 'findings'>): Finding[] {
  const chief = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  const isCause = ({ code, severity, reach }: Finding): boolean =>
    reach !== undefined || (severity === 'error' && code !== 'engine-rejects');
  return chief ? [chief, ...findings.filter((finding) => finding !== chief && isCause(finding))] : [];
}
