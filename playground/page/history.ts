// Keeps both tabs in the entry of the browser's history, and the one that is shown in its URL.
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { KAFKA_EXAMPLES, PORT_EXAMPLES } from './examples.js';
import { linkOf, type State, stateOf } from './state.js';

const FIRST = { tab: 'port' as State['tab'], port: PORT_EXAMPLES[0][1], kafka: KAFKA_EXAMPLES[0][1] };
export type Tabs = typeof FIRST;

/** Browsers refuse changes of the history that come too fast, so one is made again until it holds. */
const RETRY_MS = 1000;

export const showing = (tabs: Tabs, state?: State): Tabs =>
  state ? { ...tabs, tab: state.tab, [state.tab]: state } : tabs;

const hashFor = (tabs: Tabs): string => linkOf(tabs[tabs.tab]).hash;

/** An entry that someone made by editing the URL has no state. */
function current(old: Tabs): Tabs {
  const kept: Tabs | undefined = history.state?.tabs;
  return kept && history.state.hash === location.hash ? kept : showing(old, stateOf(location.hash));
}

/** Whether the entry now holds `tabs`. */
function keep(tabs: Tabs, how: 'replaceState' | 'pushState' = 'replaceState'): boolean {
  const [{ hash }, stamp] = [new URL(hashFor(tabs), location.href), Math.random()];
  try {
    history[how]({ tabs, hash, stamp }, '', hash);
  } catch {
    return false;
  }
  return history.state?.stamp === stamp;
}

/** The tabs, a way to change them, and one that Back undoes. */
export function useTabs(): [Tabs, (change: (old: Tabs) => Tabs) => void, (state: State) => void] {
  const [tabs, setTabs] = useState(() => current(FIRST));
  useEffect(() => addEventListener('popstate', () => setTabs(current)), []);
  // At once, since a moment later the entry may be another.
  useLayoutEffect(() => {
    if (keep(tabs)) return undefined;
    const timer = setInterval(() => keep(tabs) && clearInterval(timer), RETRY_MS);
    return () => clearInterval(timer);
  }, [tabs]);
  const open = (state: State): void => {
    keep(showing(tabs, state), 'pushState');
    setTabs(showing(tabs, state));
  };
  return [tabs, setTabs, open];
}
