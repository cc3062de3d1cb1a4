// Which engine a pattern needs: whether one that never backtracks can run it.
import type { Source } from '../../compare/source.js';
import { DIALECTS, type Dialect } from '../../dialects/registry.js';
import { constructOf, excerpt } from '../../pattern/constructs.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import type { LinearEngines, TargetResult } from './result.js';

/** What no automaton has, then what one has only where rxport can rewrite it. */
const BACKTRACKS: readonly Node['type'][] = [
  'backreference',
  'call',
  'conditional',
  'look',
  'atomic',
  'absence',
  'keep',
];

/** The libcs are left out: glibc's search is quadratic, and both accept backreferences somewhere. */
function isLinear({ running, libc, syntax }: Dialect): boolean {
  return running === 'automaton' && !libc && !syntax.features.includes('backreference');
}

export function linearEngines({ dialect, pattern }: Source, results: readonly TargetResult[]): LinearEngines {
  const rows = results.filter(({ to, profile, release }) => !profile && !release && isLinear(DIALECTS[to]));
  const own = !dialect.host && isLinear(dialect) ? [dialect.name] : [];
  const asItIs = [...new Set([...own, ...rows.filter(({ verdict }) => verdict === 'portable').map(({ to }) => to)])];
  const translated = rows.filter((row) => row.translation ?? row.nearTranslation).map(({ to }) => to);
  if (asItIs.length + translated.length > 0) return { asItIs, translated };
  const blamed = rows.flatMap(({ findings }) => findings.filter(({ code }) => code === 'no-translation'));
  const nodes = allNodes(pattern.root).filter(({ type }) => BACKTRACKS.includes(type));
  const node =
    nodes.find(({ span }) => blamed.some((finding) => `${finding.span}` === `${span}`)) ??
    nodes.sort((a, b) => BACKTRACKS.indexOf(a.type) - BACKTRACKS.indexOf(b.type))[0];
  if (!node) return { asItIs, translated };
  const { code, noun } = constructOf(node, pattern.source);
  return {
    asItIs,
    translated,
    obstacle: { code, severity: 'note', message: `${noun} ${excerpt(node, pattern.source)}`, span: node.span },
  };
}
