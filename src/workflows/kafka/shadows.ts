// Karafka hands a topic to the first route of the subscription group whose regexp finds a match anywhere in its name.
import { relate } from '../../compare/automata/index.js';
import type { Model } from '../../compare/automata/types.js';
import { DRAWS } from '../../compare/source.js';
import { alternation } from '../../pattern/build.js';
import type { Finding } from '../../pattern/finding.js';
import { isLegalName, isNaturalName, LEGAL_NAMES, NATURAL_NAMES } from './names.js';
import type { Selector } from './selector.js';

export interface Rival {
  /** The route as its author means it. */
  selector: Selector;
  /** What a message calls it. */
  label: string;
  /** It is a `topic` route, which comes before every pattern. */
  byName?: boolean;
}

/** How the routes that Karafka tries before `route` shadow it. */
export async function shadowFindings(route: Selector, earlier: readonly Rival[]): Promise<Finding[]> {
  const shadowing: (Rival & { topic: string; meantToo: boolean })[] = [];
  for (const rival of earlier) {
    const shadowed = await sharedName(route, rival.selector.within('anywhere'));
    if (shadowed === undefined) continue;
    const meantByBoth = await sharedName(route, rival.selector);
    shadowing.push({ ...rival, topic: meantByBoth ?? shadowed, meantToo: meantByBoth !== undefined });
  }
  const isDead = shadowing.length > 0 && isCovered(route, shadowing);
  if (isDead) {
    const { label, topic, byName, meantToo } = shadowing.find((rival) => isCovered(route, [rival])) ?? shadowing[0];
    const message = `this route gets no topic at all: each one goes to ${byName ? 'another' : 'an earlier'} route, as ${topic} goes to ${label}`;
    const help = byName ? BY_NAME : meantToo ? 'put the narrower route first' : midName(label);
    return [{ code: 'route-shadowed', severity: 'error', message, help }];
  }
  const findings = shadowing.map(({ label, topic, meantToo, byName }): Finding => {
    if (byName) return { code: 'route-shadowed', severity: 'note', message: `${label} gets ${topic}`, help: BY_NAME };
    return {
      code: 'route-shadowed',
      severity: meantToo ? 'warning' : 'note',
      message: `${label} comes first and gets some of this route's topics, such as ${topic}`,
      help: meantToo ? 'if they belong here, put this route first' : midName(label),
    };
  });
  const message = 'it is not known whether the earlier routes leave this one any topic';
  const isOpen = isDead === undefined && !(await hasOwnName(route, shadowing));
  return isOpen ? [...findings, { code: 'route-unknown', severity: 'warning', message }] : findings;
}

const BY_NAME = 'a route that names its topic comes before every pattern, wherever it stands';
const midName = (label: string): string => `routing looks for a match anywhere in a name; start ${label} with ^`;

/** Whether the engine shows a name that `route` keeps. */
async function hasOwnName(route: Selector, rivals: readonly Rival[]): Promise<boolean> {
  const names = route.sampleNames(DRAWS.unproved);
  const others = await Promise.all(rivals.map(({ selector }) => selector.within('anywhere').matching(names)));
  return [...((await route.matching(names)) ?? [])].some((name) => others.every((each) => each && !each.has(name)));
}

/** A legal name that both match on their real engine. */
export async function sharedName(first: Selector, second: Selector): Promise<string | undefined> {
  const names = likelySharedNames(first, second).filter(isLegalName);
  const [a, b] = await Promise.all([first.matching(names), second.matching(names)]);
  return names.find((name) => a?.has(name) && b?.has(name));
}

function likelySharedNames(first: Selector, second: Selector): string[] {
  const [a, b] = [first.model as Model, second.model as Model];
  const legal = relate(a, b, LEGAL_NAMES);
  if (legal.kind === 'undecided') return [first, second].flatMap((side) => side.sampleNames(DRAWS.unproved));
  if (legal.both === undefined) return [];
  const natural = isNaturalName(legal.both) ? legal : relate(a, b, NATURAL_NAMES);
  return natural.kind === 'relation' && natural.both ? [natural.both, legal.both] : [legal.both];
}

/** Whether the rivals find a match in every name of `route`; `undefined` where the automata cannot tell. */
export function isCovered(route: Selector, rivals: readonly Rival[]): boolean | undefined {
  const model = route.model as Model;
  const union = alternation(rivals.map(({ selector }) => (selector.within('anywhere').model as Model).root));
  const relation = relate(model, { ...model, root: union }, LEGAL_NAMES);
  return relation.kind === 'relation' ? !isLegalName(relation.onlyFirst ?? '') : undefined;
}
