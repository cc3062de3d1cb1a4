// Karafka hands a topic to the first route of the subscription group whose regexp finds a match anywhere in its name.
import { relate } from '../../compare/automata/index.js';
import type { Model } from '../../compare/automata/types.js';
import { DRAWS } from '../../compare/source.js';
import { alternation } from '../../pattern/build.js';
import type { Finding } from '../../pattern/finding.js';
import { isLegalName, isNaturalName, LEGAL_NAMES, NATURAL_NAMES } from './names.js';
import type { Selector } from './selector.js';

export interface Route {
  /** The route as its author means it. */
  selector: Selector;
  /** What a message calls it. */
  label: string;
}

/** What the `earlier` routes of its subscription group take away from `route`. */
export async function shadowFindings(route: Selector, earlier: readonly Route[]): Promise<Finding[]> {
  const thieves: (Route & { topic: string; meantToo: boolean })[] = [];
  for (const { selector: other, label } of earlier) {
    const selector = other.within('anywhere');
    const stolen = await sharedName(route, selector);
    if (stolen === undefined) continue;
    const contested = await sharedName(route, other);
    thieves.push({ label, selector, topic: contested ?? stolen, meantToo: contested !== undefined });
  }
  if (
    thieves.length > 0 &&
    isCovered(
      route,
      thieves.map(({ selector }) => selector),
    )
  ) {
    const [{ label, topic }] = thieves;
    const message = `this route gets no topic at all: each one goes to an earlier route, as ${topic} goes to ${label}`;
    return [{ code: 'route-shadowed', severity: 'error', message, help: 'put the narrower route first' }];
  }
  return thieves.map(({ label, topic, meantToo }) => ({
    code: 'route-shadowed',
    severity: meantToo ? 'warning' : 'note',
    message: `${label} comes first and gets some of this route's topics, such as ${topic}`,
    help: meantToo
      ? 'if they belong here, put this route first'
      : `routing looks for a match anywhere in a name; start ${label} with ^`,
  }));
}

/** A legal name that both match on their real engine. */
async function sharedName(first: Selector, second: Selector): Promise<string | undefined> {
  const names = likelySharedNames(first, second).filter(isLegalName);
  const [a, b] = await Promise.all([first.takes(names), second.takes(names)]);
  return a.status === 'ok' && b.status === 'ok' ? names.find((_, i) => a.answers[i] && b.answers[i]) : undefined;
}

function likelySharedNames(first: Selector, second: Selector): string[] {
  const [a, b] = [first.model as Model, second.model as Model];
  const legal = relate(a, b, LEGAL_NAMES);
  if (legal.kind === 'undecided') return [first, second].flatMap((side) => side.sampleNames(DRAWS.unproved));
  if (legal.both === undefined) return [];
  const natural = isNaturalName(legal.both) ? legal : relate(a, b, NATURAL_NAMES);
  return natural.kind === 'relation' && natural.both ? [natural.both, legal.both] : [legal.both];
}

function isCovered(route: Selector, others: readonly Selector[]): boolean {
  const model = route.model as Model;
  const union = alternation(others.map((other) => (other.model as Model).root));
  const relation = relate(model, { ...model, root: union }, LEGAL_NAMES);
  return relation.kind === 'relation' && !isLegalName(relation.onlyFirst ?? '');
}
