import { PatternError } from '../../pattern/errors.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes, mapChildren } from '../../pattern/walk.js';
import { reduceRepeat } from './nested-repeats.js';
import { type Reading, reject } from './reading.js';

/** Gives groups the engine's numbers, and checks that every reference has its group. */
export function numberGroups(draft: Node, reading: Reading): Node {
  resolveCalls(reading);
  const silenced = reading.flavour.namesSilencePlainGroups && reading.groupsByName.size > 0;
  const root = silenced ? keepNamedGroups(draft, reading) : draft;
  for (const node of allNodes(root)) {
    if (node.type === 'capture') reading.captures.set(node.index, node);
    const missing = groupsUsedBy(node).find((group) => group > reading.groupCount);
    if (missing !== undefined) reject(`there is no group ${missing}`, node);
  }
  return root;
}

export function groupsUsedBy(node: Node): readonly number[] {
  if (node.type === 'call') return [node.group];
  return node.type === 'backreference' || node.type === 'conditional' ? node.groups : [];
}

function resolveCalls({ callNames, groupsByName }: Reading): void {
  for (const [call, name] of callNames) {
    const groups = groupsByName.get(name) ?? reject(`no group is called '${name}'`, call);
    if (groups.length > 1) reject(`several groups are called '${name}', so it cannot be called`, call);
    Object.assign(call, { group: groups[0] });
  }
}

function keepNamedGroups(draft: Node, reading: Reading): Node {
  if (reading.byNumber.length > 0) {
    throw new PatternError('once a group has a name, groups can only be referred to by name', reading.byNumber[0]);
  }
  const named = [...reading.groupsByName.values()].flat().sort((a, b) => a - b);
  const numbers = new Map(named.map((group, index) => [group, index + 1]));
  const renumber = (group: number): number => numbers.get(group) ?? 0;
  reading.groupCount = named.length;
  const visit = (original: Node): Node => {
    const node = mapChildren(original, visit);
    switch (node.type) {
      case 'capture':
        return node.name === undefined ? node.body : { ...node, index: renumber(node.index) };
      case 'repeat': {
        const { body } = original as typeof node;
        return body.type === 'capture' ? reduceRepeat(node, reading.flavour) : node;
      }
      case 'call':
        return { ...node, group: renumber(node.group) };
      case 'backreference':
      case 'conditional':
        return { ...node, groups: node.groups.map(renumber) };
      default:
        return node;
    }
  };
  return visit(draft);
}
