// Karafka hands a topic to the first route whose regexp finds a match anywhere in its name.
import { relate } from '../../compare/automata/index.js';
import type { Model } from '../../compare/automata/types.js';
import { DRAWS } from '../../compare/source.js';
import { alternation } from '../../pattern/build.js';
import type { Finding } from '../../pattern/finding.js';
import { isLegalName, isNaturalName, LEGAL_NAMES, NATURAL_NAMES } from './names.js';
import type { Selector } from './selector.js';

/** What the `earlier` routes take away from `route`. Each is a route as its author means it. */
export async function shadowFindings(route: Selector, earlier: readonly Selector[]): Promise<Finding[]> {
  const thieves: { number: number; selector: Selector; topic: string; meantToo: boolean }[] = [];
  for (const [index, other] of earlier.entries()) {
    const selector = other.within('anywhere');
    const stolen = await sharedName(route, selector);
    if (stolen === undefined) continue;
    const contested = await sharedName(route, other);
    thieves.push({ number: index + 1, selector, topic: contested ?? stolen, meantToo: contested !== undefined });
  }
  if (
    thieves.length > 0 &&
    isCovered(
      route,
      thieves.map(({ selector }) => selector),
    )
  ) {
    const [{ number, topic }] = thieves;
    const message = `this route gets no topic at all: each one goes to an earlier route, as ${topic} goes to route ${number}`;
    return [{ code: 'route-shadowed', severity: 'error', message, help: 'put the narrower route first' }];
  }
  return thieves.map(({ number, topic, meantToo }) => ({
    code: 'route-shadowed',
    severity: meantToo ? 'warning' : 'note',
    message: `route ${number} comes first and gets some of this route's topics, such as ${topic}`,
    help: meantToo
      ? 'if they belong here, put this route first'
      : `routing looks for a match anywhere in a name; start route ${number} with ^`,
  }));
}

/** A legal name that both take on their real engine. */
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
