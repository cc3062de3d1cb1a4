import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useAnswer } from './answers.js';
import { Choice, CopyButton, Icon } from './controls.js';
import { KAFKA_EXAMPLES, PORT_EXAMPLES } from './examples.js';
import { KafkaTab } from './kafka-tab.js';
import { PortTab } from './port-tab.js';
import { hashOf, type State, stateOf } from './state.js';

const TABS = [
  ['port', 'Port a pattern'],
  ['kafka', 'Kafka'],
] as const;
/** Safari refuses more than a hundred changes of the URL in half a minute. */
const HASH_PAUSE_MS = 350;

const FIRST = { tab: 'port' as State['tab'], port: PORT_EXAMPLES[0][1], kafka: KAFKA_EXAMPLES[0][1] };
type Tabs = typeof FIRST;

const showing = (tabs: Tabs, state?: State): Tabs => (state ? { ...tabs, tab: state.tab, [state.tab]: state } : tabs);

function App(): JSX.Element {
  const [tabs, setTabs] = useState(() => showing(FIRST, stateOf(location.hash)));
  const state = tabs[tabs.tab];
  const catalogue = useAnswer('catalogue', null).answer?.value;
  const examples = state.tab === 'port' ? PORT_EXAMPLES : KAFKA_EXAMPLES;
  const change = (fields: object): void => setTabs((old) => showing(old, { ...old[old.tab], ...fields }));

  useEffect(() => {
    addEventListener('hashchange', () => setTabs((old) => showing(old, stateOf(location.hash))));
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => history.replaceState(null, '', hashOf(state)), HASH_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [state]);

  // An example replaces what was typed, so it gets an entry in the history, and Back undoes it.
  const openExample = (index: string): void => {
    history.replaceState(null, '', hashOf(state));
    location.hash = hashOf(examples[Number(index)][1]);
  };
  return (
    <>
      <header class="bar">
        <h1>
          <img src="icon.svg" alt="" />
          rxport
        </h1>
        <nav aria-label="Tools">
          {TABS.map(([tab, title]) => (
            <button key={tab} type="button" aria-current={tab === tabs.tab} onClick={() => setTabs({ ...tabs, tab })}>
              {title}
            </button>
          ))}
        </nav>
        <div class="actions">
          <Choice
            bare
            isMenu
            label="Examples"
            value=""
            options={[['', 'Examples'], ...examples.map(([title], index) => [`${index}`, title])]}
            onChange={openExample}
          />
          <CopyButton icon="link" label="Copy link" text={() => new URL(hashOf(state), location.href).href} />
          <button type="button" class="button" aria-label="Switch between light and dark" onClick={switchTheme}>
            <Icon name="theme" />
          </button>
        </div>
      </header>
      <main>
        {state.tab === 'port' ? (
          <PortTab state={state} catalogue={catalogue} onChange={change} />
        ) : (
          <KafkaTab state={state} catalogue={catalogue} onChange={change} />
        )}
      </main>
      <footer>
        rxport {catalogue?.version} runs the engines in this tab. Nothing that you type leaves it.{' '}
        <a href="LICENSES.txt">Licences</a>
      </footer>
    </>
  );
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
  withStorage((storage) => storage.setItem('rxport-theme', dataset.theme ?? ''));
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // Where storage is blocked, the theme lasts for the visit.
  }
}

withStorage((storage) => {
  document.documentElement.dataset.theme = storage.getItem('rxport-theme') ?? '';
});
render(<App />, document.getElementById('app') as HTMLElement);
