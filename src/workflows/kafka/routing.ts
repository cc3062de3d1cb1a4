// What the routes of one file do to each other. Karafka looks a topic up by its name first, in the whole consumer
// group. Only then does it try the patterns of the subscription group, in their order.
import type { Dialect } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { groupedBy } from '../../pattern/maps.js';
import { lazily } from '../../pattern/memo.js';
import { canCoexist, type Route } from '../../sources/routes.js';
import { isLegalName } from './names.js';
import type { Delivery, Order, ReaderName, RoutedTopic, TopicRow } from './result.js';
import { Selector } from './selector.js';
import { isCovered, type Rival, shadowFindings, sharedName } from './shadows.js';

const labelOf = ({ line }: Route): string => `the route at line ${line}`;

export class Routing {
  /** The pattern routes that can be read, each as its author means it. */
  private readonly meanings = new Map<Route, Selector>();

  constructor(
    private readonly routes: readonly Route[],
    private readonly ruby: Dialect,
  ) {
    for (const route of routes) {
      const meant = route.regexp && this.selector(route.regexp.pattern, route.regexp.flags);
      if (meant?.pattern) this.meanings.set(route, meant);
    }
  }

  async findingsOn(route: Route): Promise<Finding[]> {
    const meant = this.meanings.get(route);
    if (!meant || route.isInactive) return [];
    const peers = this.routes.filter(
      (other) => other.consumerGroup === route.consumerGroup && canCoexist(other, route),
    );
    const earlier = this.routes.slice(0, this.routes.indexOf(route)).filter((other) => canCoexist(other, route));
    const [together, apart] = [true, false].map((isSame) =>
      earlier.filter((other) => peers.includes(other) && (other.groupKey === route.groupKey) === isSame),
    );
    const hidden = earlier.filter(
      (other) => this.isUnknown(other) && (other.kind === 'unknown' || together.includes(other)),
    );
    return withCallLimit(async () => [
      ...repeatFindings(route, peers),
      ...(await shadowFindings(meant, [...(await this.namesakes(meant, peers)), ...this.rivals(together)])),
      ...hidden.map(unknownRival),
      ...(await this.sharingFindings(meant, apart)),
    ]);
  }

  /** For each subscription group in which another order would give a dead route its topics. */
  readonly orders = lazily((): Order[] => {
    const orders: Order[] = [];
    for (const group of this.groups().map((routes) => routes.filter(({ kind }) => kind === 'pattern'))) {
      const dead = this.deadIn(group);
      const order: Route[] = [];
      for (const route of dead.length > 0 ? group : []) order.splice(this.placeFor(route, order), 0, route);
      const left = this.deadIn(order);
      if (left.length < dead.length && left.every((route) => dead.includes(route))) {
        const [{ consumerGroup, subscriptionGroup }] = group;
        orders.push({ consumerGroup, subscriptionGroup, lines: order.map(({ line }) => line) });
      }
    }
    return orders;
  });

  /** `rows` has what the readers make of each pattern route. */
  async topics(topics: readonly string[], rows: ReadonlyMap<Route, readonly TopicRow[]>): Promise<RoutedTopic[]> {
    const found = new Map<Route, ReadonlySet<string> | undefined>();
    for (const [route, meant] of this.meanings) found.set(route, await meant.within('anywhere').matching(topics));
    const byTopic = new Map([...rows].map(([route, own]) => [route, new Map(own.map((row) => [row.topic, row]))]));
    const groups = this.groups();
    return topics.map((topic) => {
      const deliveries = groups.flatMap((group): Delivery | [] => {
        const active = group.filter(({ isInactive }) => !isInactive);
        const answers = active.flatMap((route) => byTopic.get(route)?.get(topic) ?? []);
        const isListed = active.some(({ kind, name }) => kind === 'topic' && name === topic);
        const meant = isListed || answers.some((row) => row.meant);
        const readers = Object.keys(answers[0]?.taken ?? {}) as ReaderName[];
        const wrongOn = readers.filter((reader) => (isListed || answers.some(({ taken }) => taken[reader])) !== meant);
        if (!meant && wrongOn.length === 0) return [];
        const [{ consumerGroup, subscriptionGroup }] = group;
        const matching = group.find((route) => found.get(route)?.has(topic));
        const named = [...group, ...(matching ? this.routes : [])].find(
          (route) => route.name === topic && route.consumerGroup === consumerGroup,
        );
        const { line, consumer } = named ?? matching ?? {};
        return { consumerGroup, subscriptionGroup, line, consumer, meant, wrongOn };
      });
      const doubts = this.routes.filter((route) =>
        route.kind === 'topic' ? route.name === undefined : !found.get(route),
      );
      return { topic, deliveries, unless: doubts.map(({ line }) => line) };
    });
  }

  private selector(pattern: string, flags = ''): Selector {
    return new Selector(this.ruby, { pattern, flags }, 'start');
  }

  private isUnknown(route: Route): boolean {
    return route.kind !== 'topic' && !this.meanings.has(route);
  }

  private groups(): Route[][] {
    return [...groupedBy(this.routes, ({ groupKey }) => groupKey).values()];
  }

  private rivals(routes: readonly Route[]): Rival[] {
    return routes.flatMap((route) => {
      const selector = this.meanings.get(route);
      return selector ? { selector, label: labelOf(route) } : [];
    });
  }

  /** The `topic` routes that name one of the topics that are meant. */
  private async namesakes(meant: Selector, peers: readonly Route[]): Promise<Rival[]> {
    const topics = peers.filter(({ kind, name = '' }) => kind === 'topic' && isLegalName(name));
    const matched = await meant.matching(topics.map(({ name }) => name as string));
    return topics.flatMap((route) => {
      const { name = '' } = route;
      const exactly = `\\A${name.replaceAll('.', '\\.')}\\z`;
      return matched?.has(name) ? { selector: this.selector(exactly), label: labelOf(route), byName: true } : [];
    });
  }

  private async sharingFindings(meant: Selector, apart: readonly Route[]): Promise<Finding[]> {
    const findings: Finding[] = [];
    for (const { selector, label } of this.rivals(apart.filter(({ isInactive }) => !isInactive))) {
      const topic = await sharedName(meant, selector);
      if (topic === undefined) continue;
      const message = `${label} subscribes to ${topic} too, in another subscription group of this consumer group`;
      const help = 'the two divide its partitions, and either consumer may get them; keep their topics apart';
      findings.push({ code: 'route-shared', severity: 'warning', message, help });
    }
    return findings;
  }

  private isCoveredBy(meant: Selector | undefined, route: Route, others: readonly Route[]): boolean {
    const rivals = this.rivals(others.filter((other) => canCoexist(other, route)));
    return Boolean(meant && rivals.length > 0 && isCovered(meant, rivals));
  }

  private deadIn(order: readonly Route[]): Route[] {
    return order.filter((route, index) => this.isCoveredBy(this.meanings.get(route), route, order.slice(0, index)));
  }

  /** As late as it can stand and still get some of the names that it spells out. */
  private placeFor(route: Route, order: readonly Route[]): number {
    const whole = this.meanings.get(route)?.within('whole');
    if (!this.isCoveredBy(whole, route, order)) return order.length;
    return order.findIndex((_, index) => this.isCoveredBy(whole, route, order.slice(0, index + 1)));
  }
}

function unknownRival(route: Route): Finding {
  const message = `${labelOf(route)} comes first and is known only at run time, so it may get this route's topics`;
  return { code: 'route-unknown', severity: 'warning', message };
}

/** Karafka allows one regexp twice in a consumer group only if it has no other, and under one name. */
function repeatFindings(route: Route, peers: readonly Route[]): Finding[] {
  const patterns = peers.filter(({ regexp }) => regexp);
  const isTwin = (other: Route): boolean => other.regexp?.pattern === route.regexp?.pattern;
  const first = patterns.find(isTwin);
  if (!first || first === route || patterns.every((other) => isTwin(other) && other.name === route.name)) return [];
  const message = `Karafka does not start, as ${labelOf(first)} has the same regexp in this consumer group`;
  return [{ code: 'route-repeated', severity: 'error', message }];
}
