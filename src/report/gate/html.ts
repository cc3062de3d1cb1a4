// One page with nothing to fetch. All of it is readable without scripts, which only add the filters.

import { DIALECT_NAMES } from '../../dialects/registry.js';
import { sha256 } from '../../platform/node/digest.js';
import type { Place } from '../../sources/entry.js';
import { type GateResult, STATUSES } from '../../workflows/gate/result.js';
import { clipped, noticeText, placeText } from '../text.js';
import { causeTable } from './causes.js';
import { Markup, markup } from './escaping.js';
import { matrix, VERDICTS } from './html-matrix.js';
import { SCRIPT } from './html-script.js';
import { STYLE } from './html-style.js';
import { staleText, summaryText, targetText, verdictText } from './view.js';

const MOST_CAUSES = 8;

export function htmlReport(result: GateResult): string {
  const { summary, patterns } = result;
  const rows = patterns.flatMap((row) => row.results.map((each) => ({ ...each, name: targetText(row, each) })));
  rows.sort((a, b) => DIALECT_NAMES.indexOf(a.to) - DIALECT_NAMES.indexOf(b.to));
  const engines = [...new Set(rows.map(({ name }) => name))];
  const tone = ['passed', 'failed', 'rejected', 'unknown'][summary.exitStatus];
  const tiles = [...STATUSES, 'skipped' as const].map(
    (name) => markup`<div class="tile ${summary[name] > 0 ? name : 'skipped'}"><b>${summary[name]}</b>${name}</div>`,
  );
  const scriptHash = sha256(SCRIPT, 'base64');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>rxport gate: ${verdictText(result).toLowerCase()}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1>rxport gate <span class="badge ${tone}">${verdictText(result)}</span></h1>
<p class="soft">${summaryText(result)}.</p>
<div class="tiles">${tiles}</div>
${list('Errors', result.errors, noticeText, true)}
<div class="charts">${causeChart(result)}${engineChart(result, engines)}</div>
${list('Warnings', result.warnings, noticeText)}
${list('Stale baseline entries', result.stale, staleText)}
${list('Skipped patterns', result.skipped, (skip) => markup`<code>${clipped(skip.text)}</code> <span class="soft">${skip.reason}</span>`)}
${matrix(patterns, engines)}
${list('Files not read', result.unread, ({ reason }) => reason)}
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.source;
}

function causeChart(result: GateResult): Markup {
  const causes = causeTable(result, () => true).slice(0, MOST_CAUSES);
  const bars = causes.map(({ code, patterns, meaning }) => {
    const track = markup`<span class="track"><i style="width:${percent(patterns, causes[0].patterns)}"></i></span>`;
    return markup`<button class="bar" value="${code}" title="${meaning}"><span>${code}</span>${track}<span>${patterns}</span></button>`;
  });
  return markup`<section><h2>Most common causes</h2>${bars.length > 0 ? bars : markup`<p class="soft">Nothing failed.</p>`}</section>`;
}

function engineChart({ patterns }: GateResult, engines: readonly string[]): Markup {
  const bars = engines.map((engine) => {
    const results = patterns.flatMap((row) => row.results.filter((each) => targetText(row, each) === engine));
    const counts = VERDICTS.map((name) => results.filter(({ verdict }) => verdict === name).length);
    const parts = VERDICTS.map(
      (name, index) =>
        counts[index] > 0 &&
        markup`<i class="${name}" title="${counts[index]} ${name}" style="width:${percent(counts[index], results.length)}"></i>`,
    );
    const share = `${Math.floor((100 * counts[0]) / results.length)}%`;
    return markup`<div class="bar"><span>${engine}</span><span class="track">${parts}</span><span>${share}</span></div>`;
  });
  const legend = VERDICTS.map((name) => markup`<span class="badge ${name}">${name}</span> `);
  return markup`<section class="engines"><h2>Portable share by engine</h2>${bars}<p>${legend}</p></section>`;
}

function list<T extends Place>(
  title: string,
  items: readonly T[],
  describe: (item: T) => Markup | string,
  open = false,
): Markup | false {
  const entries = items.map((item) => markup`<li><b>${placeText(item)}</b> ${describe(item)}</li>\n`);
  const summary = markup`<summary><b>${title}</b> <span class="soft">${items.length}</span></summary>`;
  return (
    items.length > 0 && markup`<section><details${open && ' open'}>${summary}<ul>${entries}</ul></details></section>`
  );
}

function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}
