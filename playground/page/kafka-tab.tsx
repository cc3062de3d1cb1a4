import type { JSX } from 'preact';
import type { TopicRow } from '../../src/workflows/kafka/result.js';
import type { Catalogue, KafkaAnswer, ReaderRow } from '../protocol.js';
import { useAnswer, useAnswers } from './answers.js';
import { Choice, Icon, PlaceOptions, placeNamed, Select, VERBATIM } from './controls.js';
import { Badge, Findings, FixBox, ModelledTag, matchesNothing, Waiting } from './findings.js';
import { PatternField } from './pattern-field.js';
import type { KafkaState } from './state.js';

const SHOWN_TOPICS = 500;
const SHOWN_FAULTS = 5;
const CLIENT_TITLES: Readonly<Record<string, string>> = { karafka: 'Karafka', java: 'Java' };

interface Props {
  state: KafkaState;
  catalogue?: Catalogue;
  onChange(change: Partial<KafkaState>): void;
}

export function KafkaTab({ state, catalogue, onChange }: Props): JSX.Element {
  const { pattern, flags, from, raw, client, topics } = state;
  const { places = [], kafkaClients = [] } = catalogue ?? {};
  const source = { pattern, flags, raw, isForNames: true, from: from || (client === 'java' ? 'java' : 'ruby') };
  const read = useAnswer('read', source).answer?.value;
  const { answer, earlier, retry } =
    useAnswers('kafka', pattern ? [['', { ...source, client, topics }]] : []).get('') ?? {};
  const shown = answer?.value ?? earlier;
  const addTopic = (name: string): void => {
    if (!shown?.topics.some(({ topic }) => topic === name)) onChange({ topics: withTopic(topics, name) });
  };
  return (
    <>
      <section class="card source" aria-label="Subscription">
        <div class="controls">
          <Choice
            label="Client"
            value={client}
            options={kafkaClients.map((name) => [name, CLIENT_TITLES[name] ?? name])}
            onChange={(value) => onChange({ client: value, from: '' })}
          />
          {client === 'librdkafka' && (
            <Select label="Meant as" value={from || 'ruby'} onChange={(value) => onChange({ from: value })}>
              <PlaceOptions places={places.filter(({ kind }) => kind === 'Dialects')} />
            </Select>
          )}
        </div>
        <PatternField
          source={source}
          read={read}
          retry={retry}
          place={placeNamed(places, source.from)}
          marks={answer?.value?.findings ?? []}
          failure={answer?.failure}
          onChange={onChange}
        />
      </section>
      <div class="columns">
        <section aria-labelledby="readers">
          <div class="section-head">
            <h2 id="readers">Does it match the topics that you mean?</h2>
          </div>
          {pattern && !answer?.failure ? (
            <article class="card target" aria-label="Readers" aria-busy={!answer}>
              <header>
                <h3>
                  Subscription <code>{answer?.value?.subscription}</code>
                </h3>
                {!answer && <Waiting text={catalogue ? 'checking' : 'loading the engines'} />}
              </header>
              {shown && (
                <div class={answer ? '' : 'stale'} inert={!answer}>
                  <Readers pattern={read?.pattern ?? pattern} answer={shown} onExample={addTopic} />
                </div>
              )}
            </article>
          ) : (
            <p class="empty">
              {pattern ? 'There is no answer for this pattern.' : 'Type a pattern, or pick an example.'}
            </p>
          )}
        </section>
        <section aria-labelledby="topics">
          <div class="section-head">
            <h2 id="topics">Topics</h2>
          </div>
          <div class="card">
            <textarea
              class="topics"
              aria-label="Topics"
              placeholder="One name a line, or the output of kcat -L"
              rows={6}
              value={topics}
              onInput={({ currentTarget }) => onChange({ topics: currentTarget.value })}
              {...VERBATIM}
            />
          </div>
          {shown?.topicFaults.slice(0, SHOWN_FAULTS).map((fault) => (
            <p key={fault} class="failure topic-fault" role="alert">
              {fault}
            </p>
          ))}
          {shown && shown.topics.length > 0 && <TopicTable answer={shown} isStale={!answer} />}
        </section>
      </div>
    </>
  );
}

/** In the list's own format: JSON, the output of kcat or of kafka-topics, or a name a line. */
export function withTopic(list: string, name: string): string {
  const opening = /^\s*\[|^\s*\{.*?"topics"\s*:\s*\[/s.exec(list)?.[0];
  if (opening) {
    const rest = list.slice(opening.length);
    const entry = JSON.stringify(opening.includes('{') ? { topic: name } : name);
    return `${opening}${entry}${/^\s*\]/.test(rest) ? '' : ', '}${rest}`;
  }
  const isKcat = /^\s*(Metadata for |topic ")/m.test(list);
  const line = isKcat
    ? `  topic "${name}" with 0 partitions:`
    : /^Topic:.*Partition/m.test(list)
      ? `Topic: ${name}`
      : name;
  return list.trim() ? `${list.trimEnd()}\n${line}` : line;
}

function Readers(props: { pattern: string; answer: KafkaAnswer; onExample(name: string): void }): JSX.Element {
  const { readers, findings, fixes } = props.answer;
  return (
    <>
      {readers.map(({ name, who, verdict, qualifier, isModelled, reason, examples }) => (
        <div key={name} data-reader={name}>
          <header class="member">
            <h4>
              {name} <small>{who}</small>
            </h4>
            {isModelled && <ModelledTag />}
            <span class="verdict">
              <span class="qualifier">{qualifier}</span>{' '}
              <Badge verdict={verdict} isDoubtful={matchesNothing(findings)} />
            </span>
          </header>
          {verdict !== 'portable' && (
            <div class="body">
              {reason && <p>{reason}</p>}
              {examples.map(([topic, mismatch]) => (
                <p key={topic} class="witness">
                  <button type="button" title="Add to the topics" onClick={() => props.onExample(topic)}>
                    <code>{topic}</code>
                    <Icon name="plus" />
                  </button>
                  {mismatch}
                </p>
              ))}
            </div>
          )}
        </div>
      ))}
      {findings.length > 0 && (
        <div class="body apart">
          <Findings pattern={props.pattern} findings={findings} />
        </div>
      )}
      {fixes.map((fix) => (
        <FixBox fix={fix} />
      ))}
    </>
  );
}

function TopicTable({ answer: { topics, readers }, isStale }: { answer: KafkaAnswer; isStale: boolean }): JSX.Element {
  const cell = ({ meant, taken }: TopicRow, { name, verdict }: ReaderRow): JSX.Element => {
    const matches = taken[name as keyof typeof taken] ?? null;
    if (matches === null) return <td class="unknown">{verdict === 'rejected' ? verdict : 'unknown'}</td>;
    if (meant === null || matches === meant) return plain(matches);
    return <td class="mismatch">{matches ? 'by mistake' : 'missed'}</td>;
  };
  const plain = (matches: boolean | null): JSX.Element =>
    matches === null ? (
      <td class="unknown">unknown</td>
    ) : (
      <td class={matches ? 'matches' : ''}>{matches ? 'matches' : '–'}</td>
    );
  const count = (test: (row: TopicRow) => boolean | null): number => topics.filter(test).length;
  return (
    <div class={isStale ? 'card table stale' : 'card table'}>
      <table>
        <caption>
          {count(({ meant }) => meant)} of {topics.length} meant; not all agree on {count(({ agrees }) => !agrees)}
          {topics.length > SHOWN_TOPICS && `; the first ${SHOWN_TOPICS} are shown`}
        </caption>
        <thead>
          <tr>
            {['topic', 'meant', ...readers.map(({ name }) => name)].map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {topics.slice(0, SHOWN_TOPICS).map((row) => (
            <tr key={row.topic}>
              <th scope="row">{row.topic}</th>
              {plain(row.meant)}
              {readers.map((reader) => cell(row, reader))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
