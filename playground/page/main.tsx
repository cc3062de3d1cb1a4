import { type JSX, render } from 'preact';
import { useAnswer } from './answers.js';
import { Choice, CopyButton, Icon } from './controls.js';
import { KAFKA_EXAMPLES, PORT_EXAMPLES } from './examples.js';
import { showing, useTabs } from './history.js';
import { KafkaTab } from './kafka-tab.js';
import { PortTab } from './port-tab.js';
import { linkOf } from './state.js';

const TABS = [
  ['port', 'Port a pattern'],
  ['kafka', 'Kafka'],
] as const;

const PURPOSES = {
  port: 'See whether a regular expression means the same on other engines, and what to write there if it does not.',
  kafka:
    'See whether a topic pattern selects the topics that you mean, on each engine that a Kafka client may give it to.',
};

function App(): JSX.Element {
  const [tabs, setTabs, open] = useTabs();
  const state = tabs[tabs.tab];
  const catalogue = useAnswer('catalogue', null).answer?.value;
  const examples = state.tab === 'port' ? PORT_EXAMPLES : KAFKA_EXAMPLES;
  const change = (fields: object): void => setTabs((old) => showing(old, { ...old[old.tab], ...fields }));
  const link = linkOf(state);
  return (
    <>
      <header class="bar">
        <h1>
          <img src="icon.svg" alt="" />
          rxport
        </h1>
        <nav aria-label="Tools">
          {TABS.map(([tab, title]) => (
            <button
              key={tab}
              type="button"
              aria-current={tab === tabs.tab}
              onClick={() => setTabs((old) => ({ ...old, tab }))}
            >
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
            onChange={(index) => open(examples[Number(index)][1])}
          />
          <CopyButton
            icon="link"
            label={link.isWhole ? 'Copy link' : 'Copy link without the topics'}
            text={() => new URL(link.hash, location.href).href}
          />
          <button type="button" class="button" aria-label="Switch between light and dark" onClick={switchTheme}>
            <Icon name="theme" />
          </button>
        </div>
      </header>
      <main>
        <p class="purpose">{PURPOSES[state.tab]}</p>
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
