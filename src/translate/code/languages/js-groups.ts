// The JavaScript that carries out a `Rebuilding`.
import { asStringLiteral } from '../../../dialects/literals.js';
import type { Span } from '../../../pattern/finding.js';
import type { Probe, Rebuilding } from '../plan.js';
import { withFewerEscapes } from './language.js';

export const GROUP_HELPERS = {
  restoreGroups: `/** Puts back the groups that each round of a loop clears. */
function restoreGroups(text, spans, flags, loops, first = 1) {
  for (let group = spans.length - 1; group >= first; group--) {
    if (!loops[group] || !spans[group]) continue;
    const before = spans.slice(0, group);
    const round = standalone(loops[group], text, before);
    const [start, end] = [spans[group - 1][0], spans[group][0]];
    for (const earlier of roundsOf(text, start, end, round, group, flags)) {
      earlier.splice(0, group, ...before);
      restoreGroups(text, earlier, flags, loops, group + 1);
      for (let at = group; at < earlier.length; at++) spans[at] ??= earlier[at];
    }
  }
}`,
  standalone: `/** A part of the pattern, with the text of each earlier group that it reads. */
function standalone(part, text, groups) {
  const hex = (unit) => unit.charCodeAt(0).toString(16).padStart(4, "0");
  const filled = part.replace(/\\\\(?:(\\d+)|.)/g, (whole, group) => {
    if (!(group > 0 && group < groups.length)) return whole;
    const units = text.slice(...(groups[group] || [0, 0])).split("");
    return \`(?:\${units.map((unit) => \`\\\\u\${hex(unit)}\`).join("")})\`;
  });
  return "()".repeat(groups.length - 1) + filled;
}`,
  roundsOf: `/** The spans of the rounds from one offset to another, the last first. */
function roundsOf(text, start, end, round, group, flags) {
  const pattern = new RegExp(round, flags);
  const rounds = [];
  let at = start;
  while (at < end) {
    const match = search(pattern, text, at);
    at = match ? pattern.lastIndex : Infinity;
    rounds.push(match?.indices);
  }
  if (at === end) return rounds.reverse();
  // The loop backtracked, so it is run as a whole, and made to stop at the end.
  const rest = text.slice(end);
  const count = /[uv]/.test(flags) ? [...rest].length : rest.length;
  const loop = new RegExp(\`\${round}+(?=[^]{\${count}}(?![^]))\`, flags);
  const last = search(loop, text, start).indices;
  return [last, ...roundsOf(text, start, last[group][0], round, group, flags)];
}`,
  latestSpan: `/** The span of the copy of a group that matched last. */
function latestSpan(spans, copies) {
  const matched = copies.map((copy) => spans[copy]).filter(Boolean);
  return matched.sort((a, b) => b[1] - a[1] || b[0] - a[0])[0];
}`,
  setGroups: `/** Gives the match the source's groups. */
function setGroups(match, groups, names) {
  const spans = groups.map((copies) => latestSpan(match.indices, copies));
  const texts = spans.map((span) => span && match.input.slice(...span));
  match.splice(1, Infinity, ...texts);
  match.indices.splice(1, Infinity, ...spans);
  for (const list of [match, match.indices]) {
    for (const [name, group] of Object.entries(names)) {
      list.groups = { ...list.groups, [name]: list[group] };
    }
  }
}`,
};

export const SEARCH_HELPER = `function search(pattern, text, offset) {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}`;

const stringOf = (text: string): string => withFewerEscapes(asStringLiteral(text, 'js'));
const flagsOf = ({ flags }: Probe): string => `${flags.replace(/[dgy]/g, '')}dy`;

/** What comes before the other adjustments of a match, and what after. */
export function rebuildingLines(probe: Probe): [restoring: string[], setting: string[]] {
  if (!probe.rebuilding) return [[], []];
  const { loops, copies, names } = probe.rebuilding;
  const block = (entries: string[]): string => entries.map((entry) => `\n  ${entry},`).join('');
  const rounds = Object.entries(loops).map(([group, text]) => `${group}: ${stringOf(text)}`);
  const lists = copies.map((list) => `[${list.join(', ')}]`);
  const named = Object.entries(names).map(
    ([name, group]) => `${/^[a-z]\w*$/i.test(name) ? name : `[${stringOf(name)}]`}: ${group}`,
  );
  const groups = `const groups = [${lists.join(', ')}];`;
  const isFlat = groups.length <= 78 && (copies.length === 1 || copies.some((list) => list.length === 1));
  return [
    rounds.length > 0 ? [`restoreGroups(text, match.indices, "${flagsOf(probe)}", {${block(rounds)}\n});`] : [],
    [
      isFlat ? groups : `const groups = [${block(lists)}\n];`,
      `setGroups(match, groups, {${block(named)}${named.length > 0 ? '\n' : ''}});`,
    ],
  ];
}

type Spans = (Span | null)[];
type Rebuild = (text: string, spans: Spans, flags: string, rebuilding: Rebuilding) => Spans;

let rebuild: Rebuild | undefined;

/** The source's groups, by the very helpers that are written out. `spans` gains what the loops cleared. */
export function rebuiltGroups(probe: Probe, text: string, spans: Spans): Spans {
  const body = `${[SEARCH_HELPER, ...Object.values(GROUP_HELPERS)].join('\n')}
    restoreGroups(text, spans, flags, loops);
    return copies.map((each) => latestSpan(spans, each) ?? null);`;
  rebuild ??= new Function('text', 'spans', 'flags', '{ loops, copies }', body) as Rebuild;
  return rebuild(text, spans, flagsOf(probe), probe.rebuilding as Rebuilding);
}
