import { DIALECTS, type Dialect } from './registry.js';

const NEVER_CARRIED = ['unicode', 'inert', 'own'];

function counterpart(flag: string, from: Dialect, to: Dialect): string | undefined {
  if (from.name === to.name && from.flags[flag] === to.flags[flag]) return flag;
  const meaning = from.flags[flag];
  if (NEVER_CARRIED.includes(meaning)) return undefined;
  return Object.keys(to.flags).find((letter) => to.flags[letter] === meaning);
}

/** The flags of `to` that do what `flags` do in `from`. Those with no counterpart are left out. */
export function carryFlags(flags: string, from: Dialect, to: Dialect): string {
  const carried = [...flags].map((flag) => counterpart(flag, from, to) ?? '');
  return [...new Set([...carried, ...(to.neededFlags ?? '')])].join('');
}

/** The flags that bear on matching and that `to` has no counterpart for. */
export function lostFlags(flags: string, from: Dialect, to: Dialect): string[] {
  const alwaysOn = [...(to.host?.flagsOn ?? '')].map((letter) => DIALECTS[to.name].flags[letter]);
  const matters = (flag: string): boolean => !['inert', 'unicode', ...alwaysOn].includes(from.flags[flag]);
  return [...new Set(flags)].filter((flag) => matters(flag) && counterpart(flag, from, to) === undefined);
}
