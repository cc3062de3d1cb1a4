// SARIF 2.1.0. What the baseline accepts is left out, as code scanning services ignore suppressions.

import { CAUSES } from '../../pattern/codes.js';
import { visible } from '../../pattern/visible.js';
import { digest } from '../../platform/node/digest.js';
import { isAbsolute, pathToFileURL } from '../../platform/node/paths.js';
import type { Place, Region } from '../../sources/entry.js';
import type { GatePattern, GateResult } from '../../workflows/gate/result.js';
import { clipped, noticeText } from '../text.js';
import { jsonReport } from './escaping.js';
import { messageLines, openProblems, pathFromRoot, staleText } from './view.js';

export function sarifReport(result: GateResult): string {
  const occurrences = new Map<string, number>();
  const results = result.patterns.flatMap((row) => resultsOf(row, result, occurrences));
  const ruleIds = [...new Set(results.map(({ ruleId }) => ruleId))].sort();
  const rules = ruleIds.map(ruleOf);
  const notification = (level: string, id: string, place: Place, text: string) => {
    const locations = [locationOf({ ...place, file: pathFromRoot(result, place.file) })];
    return { level, descriptor: { id }, message: messageOf(text), locations };
  };
  const notifications = [
    ...result.errors.map((error) => notification('error', error.code, error, noticeText(error))),
    ...result.warnings.map((warning) => notification('warning', warning.code, warning, noticeText(warning))),
    ...result.stale.map((entry) => notification('note', 'stale-baseline-entry', entry, staleText(entry))),
    ...result.skipped.map((skip) =>
      notification('note', skip.code, skip, `skipped ${clipped(skip.text)}: ${visible(skip.reason)}`),
    ),
  ];
  const invocation = {
    // GitHub refuses the whole upload of a run that failed, and one with bad input has still checked the rest.
    executionSuccessful: true,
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

function ruleOf(id: string) {
  const meaning = CAUSES.get(id);
  const accepting = meaning ? `pass --accept ${id}, or ` : '';
  return {
    id,
    shortDescription: { text: `Regex portability: ${id.replaceAll('-', ' ')}` },
    fullDescription: {
      text: meaning
        ? `A regular expression is not known to mean the same on a target engine: ${meaning}.`
        : `A regular expression did not pass the gate: ${id.replaceAll('-', ' ')}.`,
    },
    help: {
      text: `If the result has a neutral spelling, write that, or run rxport gate --fix. A target's spelling is for that engine alone, and must not replace the source. If the difference does not matter, ${accepting}add the comment "rxport-ignore: reason".`,
    },
  };
}

function resultsOf(row: GatePattern, result: GateResult, occurrences: Map<string, number>) {
  const { id, pattern, flags, from, neutral, fix } = row;
  const file = pathFromRoot(result, row.file);
  const replacements = fix?.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
  const change = { artifactLocation: { uri: uriOf(file) }, replacements };
  return openProblems(row).map((problem) => {
    // With no line number in it, an alert follows its pattern as the file changes.
    const identity = digest(JSON.stringify([file, pattern, flags, problem.code, problem.targets]));
    occurrences.set(identity, (occurrences.get(identity) ?? 0) + 1);
    const fingerprint = `${identity}:${occurrences.get(identity)}`;
    return {
      ruleId: problem.code,
      level: problem.kind === 'unknown' ? 'warning' : 'error',
      message: messageOf(messageLines(row, [problem]).join('\n')),
      locations: [locationOf({ ...row, file })],
      partialFingerprints: { primaryLocationLineHash: row.lineHash ?? fingerprint, 'rxportPattern/v1': fingerprint },
      fixes: fix && [{ description: { text: 'Write the neutral spelling' }, artifactChanges: [change] }],
      properties: { id, pattern, flags, from, targets: problem.targets, reach: problem.reach, neutral },
    };
  });
}

/** In a message, `{0}` is a placeholder and `[text](1)` or `[text](https:…)` a link. */
function messageOf(text: string): { text: string } {
  const unlinked = text.replace(/\[([^[\]]*)\](?=\((?:\d+\)|[a-z][\w+.-]*:))/gi, '\\[$1\\]');
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function locationOf(place: Place) {
  const region = place.line === undefined ? undefined : regionOf(place);
  return { physicalLocation: { artifactLocation: { uri: uriOf(place.file) }, region } };
}

function regionOf({ line, column = 1, endLine = line, endColumn }: Partial<Region>) {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function uriOf(file: string): string {
  const path = file.replace(/\p{Cs}/gu, '\uFFFD');
  return isAbsolute(path)
    ? pathToFileURL(path).href.replace(/[[\]|^]/g, encodeURIComponent)
    : path.split('/').map(encodeURIComponent).join('/');
}
