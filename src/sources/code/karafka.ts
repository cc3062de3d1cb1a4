// Karafka's routing DSL, as of Karafka 2.6. A subscription group is a run of routes with the same settings: those of
// the blocks with one name, or those between two `subscription_group` blocks. Blocks with one name are one group.
import * as ruby from '@ruby/prism/src/nodes.js';
import { present } from '../fields.js';
import type { Route } from '../routes.js';
import { ancestors, callsIn, nameOf, positionalArguments, positionOf, walkRuby } from './ruby-tree.js';
import type { RubyValues } from './ruby-values.js';

const ROUTING_BLOCK = /^(?:draw|redraw|consumer_group|subscription_group)$/;
const ROUTE = /^(?:active_job_)?(pattern|topic)$/;
const RUNS_CODE = /^(?:instance_eval|instance_exec|eval|send|public_send|__send__)$/;
/** Routes that differ in one of these cannot share a connection, so Karafka gives each its own subscription group. */
const CONNECTION_SETTING = /^(?:kafka|max_messages|max_wait_time|initial_offset)$/;
const CONDITION = /^(?:If|Unless|Case|CaseMatch)Node$/;
const DEFAULT_GROUP = 'app';

export interface DrawnRoute {
  route: Route;
  call: ruby.CallNode;
  /** Of a pattern: its regexp, as it is given. */
  argument?: ruby.Node;
}

export function drawnRoutes(nodes: Iterable<ruby.Node>, values: RubyValues, namesKarafka: boolean): DrawnRoute[] {
  const known = (node?: ruby.Node): string | undefined => {
    const value = node && values.resolve(node);
    return value instanceof ruby.SymbolNode ? value.unescaped.value : value && values.string(value);
  };
  const nameIn = (call?: ruby.CallNode): string | undefined => {
    const [first] = call ? positionalArguments(call) : [];
    return known(first) ?? first?.location.slice();
  };
  const calls = [...nodes].filter((node) => node instanceof ruby.CallNode);
  const defaultGroup = nameIn(calls.find(({ name }) => name === 'group_id=')) ?? DEFAULT_GROUP;
  const blocksSeen = new Map<string, number>();
  return calls.flatMap((call): DrawnRoute | [] => {
    const kind = kindOf(call, namesKarafka);
    if (!kind && call.name !== 'subscription_group') return [];
    const around = [...ancestors(call)].filter((node) => node instanceof ruby.CallNode);
    const [group, block] = ['consumer_group', 'subscription_group'].map((name) =>
      around.find((node) => node.name === name),
    );
    const consumerGroup = nameIn(group) ?? defaultGroup;
    const seen = blocksSeen.get(consumerGroup) ?? 0;
    if (call.name === 'subscription_group') blocksSeen.set(consumerGroup, seen + 1);
    if (!kind) return [];
    const given = positionalArguments(call);
    const argument = kind === 'pattern' ? given.at(-1) : undefined;
    const made = argument && values.resolve(argument);
    const regexp = made && values.regexp(made);
    const settings = kind === 'unknown' ? [] : callsIn(call.block);
    const settingOf = (name: string) => settings.findLast((each) => each.name === name);
    const connection = settings.filter(({ name }) => CONNECTION_SETTING.test(name)).map(({ name }) => name);
    const subscriptionGroup = nameIn(block);
    const groupKey = JSON.stringify([
      consumerGroup,
      subscriptionGroup ?? (block ? [block.location.startOffset] : seen),
      ...connection.sort().map((name) => [name, settingOf(name)?.arguments_?.location.slice()]),
    ]);
    const route = present<Route>({
      ...positionOf(call),
      kind,
      text: headOf(call),
      regexp: made && regexp && 'pattern' in regexp ? { ...regexp, at: positionOf(made) } : undefined,
      isInline: made && made === argument,
      name: kind === 'topic' || given.length > 1 ? known(given[0]) : undefined,
      consumer: call.name.startsWith('active_job') ? 'Active Job' : nameIn(settingOf('consumer')),
      ...{ consumerGroup, subscriptionGroup, groupKey },
      isInactive: nameIn(settingOf('active')) === 'false' || undefined,
      branches: branchesOf(call),
    });
    return { route, call, argument };
  });
}

function kindOf(node: ruby.CallNode, namesKarafka: boolean): Route['kind'] | undefined {
  const given = positionalArguments(node);
  const isOwn = !node.receiver || node.receiver instanceof ruby.SelfNode;
  const kind = isOwn && given.length > 0 && (ROUTE.exec(node.name)?.[1] as 'pattern' | 'topic' | undefined);
  const mayDraw =
    (isOwn && RUNS_CODE.test(node.name)) ||
    given.some((each) => each instanceof ruby.SelfNode) ||
    (ROUTING_BLOCK.test(node.name) && node.block instanceof ruby.BlockArgumentNode);
  if (!kind && !mayDraw) return undefined;
  const holders = [...ancestors(node)].filter((above) => above instanceof ruby.CallNode).map(nameOf);
  const holder = holders.find((name) => ROUTING_BLOCK.test(name) || ROUTE.test(name) || name === 'defaults');
  if (!kind) return ROUTING_BLOCK.test(holder ?? node.name) ? 'unknown' : undefined;
  const isRoute =
    holders.some((name) => ROUTING_BLOCK.test(name)) ||
    (kind === 'pattern' && (namesKarafka || node.name !== kind)) ||
    (node.block !== null && [...walkRuby(node.block)].some((below) => nameOf(below) === 'consumer'));
  return isRoute ? kind : undefined;
}

function headOf({ location, block }: ruby.CallNode): string {
  const text = location.slice();
  return block instanceof ruby.BlockNode ? text.slice(0, text.lastIndexOf(block.location.slice())).trimEnd() : text;
}

function branchesOf(call: ruby.Node): Map<number, number> {
  const branches = new Map<number, number>();
  let inner = call;
  for (const node of ancestors(call)) {
    if (CONDITION.test(node.constructor.name)) branches.set(node.location.startOffset, inner.location.startOffset);
    inner = node;
  }
  return branches;
}
