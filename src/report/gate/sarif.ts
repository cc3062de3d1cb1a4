// SARIF 2.1.0. What the baseline accepts is left out, as code scanning services ignore suppressions.

import { visible } from '../../pattern/visible.js';
import { digest } from '../../platform/node/digest.js';
import { isAbsolute, pathToFileURL } from '../../platform/node/paths.js';
import type { GatePattern, GateResult, Place } from '../../workflows/gate/result.js';
import { jsonReport } from './escaping.js';
import { clipped, openProblems, patternText, problemLines, staleText } from './view.js';

export function sarifReport(result: GateResult): string {
  const occurrences = new Map<string, number>();
  const results = result.patterns.flatMap((row) => resultsOf(row, occurrences));
  const ruleIds = [...new Set(results.map(({ ruleId }) => ruleId))].sort();
  const rules = ruleIds.map((id) => ({
    id,
    shortDescription: { text: `Regex portability: ${id.replaceAll('-', ' ')}` },
  }));
  const notifications = [
    ...result.errors.map((error) => notification('error', error.code, error, visible(error.message))),
    ...result.warnings.map((warning) => notification('warning', warning.code, warning, visible(warning.message))),
    ...result.stale.map((entry) => notification('note', 'stale-baseline-entry', entry, staleText(entry))),
    ...result.skipped.map((skip) =>
      notification('note', skip.code, skip, `skipped ${clipped(skip.text)}: ${visible(skip.reason)}`),
    ),
  ];
  const invocation = {
    executionSuccessful: result.errors.length === 0,
    exitCode: result.summary.exitStatus,
    toolExecutionNotifications: notifications,
  };
  return jsonReport({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      { tool: { driver: { name: 'rxport', rules } }, invocations: [invocation], columnKind: 'utf16CodeUnits', results },
    ],
  });
}

function resultsOf(row: GatePattern, occurrences: Map<string, number>) {
  const { file, pattern, flags, from } = row;
  return openProblems(row).map((problem) => {
    // With no line number in it, an alert follows its pattern as the file changes.
    const identity = digest(JSON.stringify([file, pattern, flags, problem.code, problem.targets]));
    occurrences.set(identity, (occurrences.get(identity) ?? 0) + 1);
    return {
      ruleId: problem.code,
      level: problem.kind === 'unknown' ? 'warning' : 'error',
      message: messageOf([`pattern: ${patternText(row)}`, ...problemLines(problem)].join('\n')),
      locations: [locationOf(row)],
      partialFingerprints: { 'rxportPattern/v1': `${identity}:${occurrences.get(identity)}` },
      properties: { pattern, flags, from, targets: problem.targets },
    };
  });
}

function notification(level: string, id: string, place: Place, text: string) {
  return { level, descriptor: { id }, message: messageOf(text), locations: [locationOf(place)] };
}

/** In a message, `{0}` is a placeholder and `[text](1)` or `[text](https:…)` a link. */
function messageOf(text: string): { text: string } {
  const unlinked = text.replace(/\[([^[\]]*)\](?=\((?:\d+\)|[a-z][\w+.-]*:))/gi, '\\[$1\\]');
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function locationOf({ file, line, column }: Place) {
  const path = file.replace(/\p{Cs}/gu, '\uFFFD');
  const uri = isAbsolute(path)
    ? pathToFileURL(path).href.replace(/[[\]|^]/g, encodeURIComponent)
    : path.split('/').map(encodeURIComponent).join('/');
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}
