// The pattern-by-engine table of the HTML page, with its filters.

import { isSameTarget, sourceName } from '../../dialects/registry.js';
import type { Span } from '../../pattern/finding.js';
import type { TargetResult } from '../../workflows/check/result.js';
import { issueOf } from '../../workflows/gate/judge.js';
import { type GatePattern, type Issue, STATUSES } from '../../workflows/gate/result.js';
import { clipped, patternText, placeText } from '../text.js';
import { type Markup, markup } from './escaping.js';
import { codeSpans, codesOf, heading, type Problem, problemsOf, targetText, typed } from './view.js';

export const VERDICTS = ['portable', 'differs', 'rejected', 'unknown'] as const;

const CONTEXT = 40;

export function matrix(patterns: readonly GatePattern[], engines: readonly string[]): Markup {
  const causes = [...new Set(patterns.flatMap(causesIn))].sort();
  return markup`<section>
<h2>Patterns by engine</h2>
<form id="filters" hidden>
<input type="search" name="text" placeholder="Filter by pattern, file or id" aria-label="Filter by pattern, file or id">
${select('status', STATUSES)}${select('engine', engines)}
${select('verdict', VERDICTS, markup`<option value="any-problem">not portable</option>`)}${select('cause', causes)}
<button type="button" id="expand">Open all</button><output id="count"></output>
</form>
<div class="scroll"><table id="matrix">
<thead><tr><th scope="col">Pattern</th>${[...engines, 'Gate'].map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>
${patterns.map((row) => tableRow(row, engines))}</tbody>
</table></div>
<p id="nothing" class="soft" hidden>No pattern fits these filters.</p>
</section>`;
}

function causesIn(row: GatePattern): string[] {
  return [...new Set(row.issues.flatMap((issue) => codesOf(row, issue)))];
}

function select(name: string, choices: readonly string[], extra?: Markup): Markup {
  const options = choices.map((choice) => markup`<option>${choice}</option>`);
  return markup`<select name="${name}" aria-label="${name}"><option value="">any ${name}</option>${options}${extra}</select>`;
}

function tableRow(row: GatePattern, engines: readonly string[]): Markup {
  const causes = causesIn(row).join(' ');
  const labels = [placeText(row), sourceName(row), row.id, row.kafka && 'Karafka route'].filter(Boolean).join(' · ');
  const summary = markup`<summary><code>${patternText(row, 600)}</code><small>${labels}</small></summary>`;
  const cells = engines.map((engine) =>
    cell(
      engine,
      row.results.find((each) => targetText(row, each) === engine),
    ),
  );
  const status = markup`<td><span class="badge ${row.status}">${row.status}</span></td>`;
  return markup`<tr data-status="${row.status}" data-causes="${causes}"><td><details>${summary}${details(row)}</details></td>${cells}${status}</tr>\n`;
}

function cell(to: string, result: TargetResult | undefined): Markup {
  if (!result) return markup`<td class="soft">–</td>`;
  const { verdict } = result;
  return markup`<td data-to="${to}" data-verdict="${verdict}"><span class="badge ${verdict}">${verdict}</span></td>`;
}

function details(row: GatePattern): Markup {
  const problems = problemsOf(row, [...row.issues, ...expectedFailures(row)]).map((problem) =>
    problemBlock(problem, row),
  );
  const portable = row.results
    .filter(({ verdict }) => verdict === 'portable')
    .map(
      ({ evidence, tested, ...target }) =>
        `${targetText(row, target)} (${evidence === 'proved' || evidence === 'modelled' ? evidence : `tested on ${tested ?? 'many'} inputs`})`,
    );
  return markup`${row.reason && markup`<p>Expected: ${row.reason}</p>`}${problems}${
    portable.length > 0 && markup`<p class="soft">Portable to ${portable.join(', ')}.</p>`
  }`;
}

/** A failure that the entry expects is no issue, yet its witness and its fix are worth showing. */
function expectedFailures({ results, issues }: GatePattern): Issue[] {
  const expected = results.filter((result) => !issues.some((issue) => isSameTarget(issue, result)));
  return expected.flatMap((result) => issueOf(result, 'portable') ?? []);
}

function problemBlock(problem: Problem, { pattern, neutral }: GatePattern): Markup {
  const { span, reach, witness, spellings, help } = problem;
  const fact = (name: string, value: Markup | string | undefined) => value && markup`<dt>${name}</dt><dd>${value}</dd>`;
  const facts = [
    fact('at', span && marked(pattern, span)),
    fact('input', witness),
    fact('reach', reach),
    fact('neutral', neutral && markup`<code>${typed(neutral.pattern)}</code>`),
    ...spellings.map(({ targets, text }) => fact(`on ${targets.join(', ')} only`, markup`<code>${text}</code>`)),
    fact('help', help && prose(help)),
  ];
  const accepted = problem.baselined && markup` <span class="badge baselined">baselined</span>`;
  return markup`<div class="problem ${problem.kind}"><b>${heading(problem)}</b>: ${prose(problem.message)}${accepted}<dl>${facts}</dl></div>`;
}

function marked(pattern: string, [start, end]: Span): Markup {
  const before =
    start > CONTEXT ? `…${pattern.slice(start - CONTEXT, start).replace(/^\p{Cs}/u, '')}` : pattern.slice(0, start);
  return markup`<code>${before}<mark>${clipped(pattern.slice(start, end))}</mark>${clipped(pattern.slice(end), CONTEXT)}</code>`;
}

function prose(message: string): Markup {
  return markup`${codeSpans(message).map((part, index) => (index % 2 === 0 ? part : markup`<code>${part}</code>`))}`;
}
