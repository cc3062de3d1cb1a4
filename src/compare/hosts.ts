// What two hosts change about a comparison. Where one searches and the other matches the whole string, the source's
// tree is recast for the target's mode, so that everything after this compares two patterns under one mode.

import { hosted } from '../dialects/profiles/derive.js';
import { hasCall } from '../dialects/profiles/engine.js';
import { DIALECTS, type Dialect, lacksBytes } from '../dialects/registry.js';
import { inOneRelease } from '../dialects/releases.js';
import type { Engine, Outcome } from '../engines/engine.js';
import { repeat, sequence, TEXT_END, TEXT_START } from '../pattern/build.js';
import { ASTRAL, CharSet, NEWLINE } from '../pattern/char-set.js';
import { UsageError } from '../pattern/errors.js';
import type { Finding } from '../pattern/finding.js';
import { entryOf } from '../pattern/maps.js';
import { needsOneOf } from '../pattern/measure.js';
import { COMPARE_LEVELS, type Compare, type Mode, type PatternText, startsAnywhere } from '../pattern/settings.js';
import type { Anchor, Caveat, Chars, Node, Pattern } from '../pattern/tree.js';
import { contains } from '../pattern/walk.js';
import type { Witness } from './differential.js';
import { differenceOf } from './outcomes.js';
import { Runner } from './runner.js';
import { type ComparisonSettings, Source } from './source.js';

/** A source as it is held against one host. */
class HostedSource extends Source {}

const known = new WeakMap<Source, Map<Dialect, Source>>();

/** The source to hold against `to`: itself, unless a host has a say. */
export function towards(source: Source, to: Dialect): Source {
  if (source instanceof HostedSource || (!source.dialect.host && !to.host)) return source;
  const byTarget = entryOf(known, source, () => new Map<Dialect, Source>());
  return entryOf(byTarget, to, () => recast(source, settingsBetween(source, to, source.settings)));
}

/** `settings`, as far as both hosts leave them. */
export function settingsBetween<Asked extends ComparisonSettings>(
  { dialect: from, pattern }: Source,
  to: Dialect,
  settings: Asked,
): Asked {
  if (!from.host && !to.host) return settings;
  const hosts = [from.host, to.host];
  // A host that lacks the call says so when it is run.
  const isLater = startsAnywhere(settings.mode);
  const levels = [settings.compare, ...hosts.map((host) => (hasCall(host, settings.mode) ? host?.compare : undefined))];
  const { alphabet } = settings;
  const isByLine = hosts.some((host) => host?.linewise) && !needsOneOf(pattern.root, NEWLINE);
  return {
    ...settings,
    compare: COMPARE_LEVELS.find((level) => levels.includes(level)) as Compare,
    mode: (!isLater && to.host?.mode) || settings.mode,
    alphabet: isByLine ? { ...alphabet, characters: alphabet.characters.minus(NEWLINE) } : alphabet,
  };
}

/** Two sources as they are held against each other. One that matches the whole string is anchored. */
export function underOneMode(a: Source, b: Source): Source[] {
  if (!a.dialect.host && !b.dialect.host) return [a, b];
  const isWhole = [a, b].every(({ dialect, settings }) => (dialect.host?.mode ?? settings.mode) === 'full');
  const settings = settingsBetween(a, b.dialect, settingsBetween(b, a.dialect, a.settings));
  const mode = startsAnywhere(settings.mode) ? settings.mode : isWhole ? 'full' : 'search';
  return [a, b].map((source) => recast(source, { ...settings, mode }));
}

/** `source` under `settings`, matching what it matches in its own mode. */
function recast(source: Source, settings: ComparisonSettings): Source {
  const { dialect, pattern, seed } = source;
  const own = dialect.host?.mode ?? source.settings.mode;
  if (own === settings.mode || startsAnywhere(settings.mode)) return new HostedSource(dialect, pattern, settings, seed);
  const inOwnMode = hosted(dialect, { mode: own });
  const root = own === 'full' ? anchored(pattern.root) : padded(pattern, settings.compare);
  const recastPattern = { ...pattern, root, caveats: [...pattern.caveats, ...caveatsOfRecasting(pattern, own)] };
  return new (own === 'full' ? HostedSource : PaddedSource)(inOwnMode, recastPattern, settings, seed);
}

/** Its engine searches, and a match anywhere counts as one of the whole string. */
class PaddedSource extends HostedSource {
  override runnerFor(...[dialect, text]: Parameters<Source['runnerFor']>): Runner {
    if (dialect !== this.dialect) return super.runnerFor(dialect, text);
    const engine = this.engineOf(dialect);
    const run: Engine['run'] = async (given, subjects, options) => {
      const found = await engine.run(given, subjects, options);
      if (found.status !== 'ok') return found;
      const whole = (each: Outcome, at: number): Outcome =>
        each.matched ? { ...each, span: [0, subjects[at].length] } : each;
      return { ...found, answers: found.answers.map(whole) };
    };
    return new Runner({ ...engine, run }, text, 'search');
  }
}

function anchored(root: Node): Node {
  return sequence([
    ...(isAnchored(root, 'textStart') ? [] : [TEXT_START]),
    root,
    ...(isAnchored(root, 'textEnd') ? [] : [TEXT_END]),
  ]);
}

/** A lazy start finds the match that a search finds, which shows only in the groups. */
function padded({ root, rules, groupCount }: Pattern, compare: Compare): Node {
  const set = rules.unit === 'codeUnit' ? ASTRAL.complement() : CharSet.all;
  const any: Chars = { type: 'chars', set, spelling: { form: 'dot', items: [], negated: false, caseless: false } };
  const before = isAnchored(root, 'textStart')
    ? []
    : [repeat(any, 0, Infinity, compare === 'captures' && groupCount > 0)];
  return sequence([...before, root, ...(isAnchored(root, 'textEnd') ? [] : [repeat(any, 0, Infinity)])]);
}

export function isAnchored(node: Node, kind: Anchor['kind']): boolean {
  if (node.type === 'capture') return isAnchored(node.body, kind);
  if (node.type === 'alternation') return node.branches.every((branch) => isAnchored(branch, kind));
  const edge = node.type === 'sequence' ? node.items.at(kind === 'textEnd' ? -1 : 0) : undefined;
  return edge ? isAnchored(edge, kind) : node.type === 'anchor' && node.kind === kind;
}

function caveatsOfRecasting({ root, rules, groupCount, source }: Pattern, own: Mode): Caveat[] {
  const caveat = (level: Compare, message: string): Caveat[] => [
    { code: 'whole-string', message, level, span: [0, source.length], characters: CharSet.all },
  ];
  if (contains(root, (node) => node.type === 'call' && node.group === 0)) {
    return caveat('match', 'the pattern calls itself, so nothing can be put around it');
  }
  const isPadded = own === 'search' && !(isAnchored(root, 'textStart') && isAnchored(root, 'textEnd'));
  const losesGroups = isPadded && rules.preference === 'longest' && groupCount > 0;
  return losesGroups
    ? caveat('captures', 'the groups of the longest match cannot be followed into a match of the whole string')
    : [];
}

/** Whether both read the same text on the same engine in the same way, whatever its caveats. */
export function runAlike({ dialect: from, pattern, settings }: Source, to: Dialect, target: PatternText): boolean {
  if (from.engine !== to.engine || lacksBytes(to) || from.runOptions?.locale !== to.runOptions?.locale) return false;
  if (pattern.source !== target.pattern || !inOneRelease(from, to, target)) return false;
  const [a, b] = [
    { host: from.host, flags: pattern.flags },
    { host: to.host, flags: target.flags },
  ].map(({ host, flags }) => {
    const letters = [...new Set(flags + (host?.flagsOn ?? ''))].filter(
      (letter) => DIALECTS[to.name].flags[letter] !== 'inert',
    );
    return [letters.sort().join(''), host?.mode ?? settings.mode, host?.respell, host?.engines];
  });
  return a.every((each, index) => each === b[index]);
}

/** The witness as the source's engine gave it, and the finding if it is the hosts' modes that disagree on it. */
export async function blameModes(
  source: Source,
  to: Dialect,
  text: PatternText,
  witness: Witness,
): Promise<{ witness: Witness; cause?: Finding }> {
  const own = source.dialect.host?.mode ?? source.settings.mode;
  if (own === source.settings.mode || startsAnywhere(source.settings.mode)) return { witness };
  const { input } = witness;
  const [real, alike] = await Promise.all([
    source.engineOf(source.dialect).run(source.runner.text, [input]),
    source.engineOf(hosted(to, { mode: own })).run(text, [input]),
  ]);
  if (real.status !== 'ok' || alike.status !== 'ok') return { witness };
  const [searches, whole] = own === 'search' ? [source.dialect.title, to.title] : [to.title, source.dialect.title];
  const message = `${whole} matches only the whole string, whereas ${searches} finds a match anywhere in it`;
  const isCause = !differenceOf(real.answers[0], alike.answers[0], source.settings.compare);
  return {
    witness: { ...witness, from: real.answers[0] },
    cause: isCause ? { code: 'whole-string', severity: 'error', message } : undefined,
  };
}

/** A template needs hosts that replace, and that have the same match to replace. */
export function checkReplaces({ dialect: from, settings }: Source, to: Dialect): void {
  const tester = [from, to].find(({ host }) => host?.compare && host.compare !== 'captures' && !host.replaces);
  if (tester) throw new UsageError(`${tester.title} replaces nothing, so it has no template`);
  const [own, other] = [from, to].map(({ host }) => host?.mode ?? settings.mode);
  if (own === 'search' && other === 'full') {
    throw new UsageError(`${to.title} replaces the whole string, and ${from.title} each match in it; pass --mode full`);
  }
}

/** The user of a host that is given whole texts may not think of the source's having had lines. */
export function lineNotes({ dialect: from, settings }: Source, to: Dialect): Finding[] {
  if (!from.host?.linewise || to.host?.linewise || settings.alphabet.characters.has(0x0a)) return [];
  const message = `${from.title} reads a line at a time, so this holds for inputs with no newline`;
  return [{ code: 'line-at-a-time', severity: 'note', message }];
}
