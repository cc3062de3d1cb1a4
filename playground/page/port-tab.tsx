import type { JSX } from 'preact';
import type { Catalogue } from '../protocol.js';
import { useAnswer, useAnswers } from './answers.js';
import { Choice, focusOn, Icon, PlaceOptions, placeNamed, Select, titleOf } from './controls.js';
import { PatternField } from './pattern-field.js';
import { MOST_SUBJECTS, type PortState } from './state.js';
import { Subjects } from './subjects.js';
import { TargetCard } from './target-card.js';

const GRAVEST_FIRST = ['rejected', 'differs', 'unknown', 'portable'] as const;
const LEVELS = [
  ['', 'default'],
  ['captures', 'match and groups'],
  ['span', 'matched text'],
  ['match', 'yes or no'],
];
const MODES = [
  ['', 'search'],
  ['full', 'whole string'],
];

interface Props {
  state: PortState;
  catalogue?: Catalogue;
  onChange(change: Partial<PortState>): void;
}

export function PortTab({ state, catalogue, onChange }: Props): JSX.Element {
  const { pattern, flags, from, to, compare, alphabet, mode, subjects } = state;
  const { places = [], alphabets = [] } = catalogue ?? {};
  const source = { pattern, flags, from };
  const failure = useAnswer('read', source).answer?.failure;
  const isValid = pattern !== '' && !failure;
  const targets = useAnswers(
    'target',
    isValid ? to.map((name) => [name, { ...source, compare, alphabet, mode, to: name }] as const) : [],
  );
  const rows = [...targets.values()].flatMap(({ answer }) => answer?.value?.rows ?? []);
  const place = placeNamed(places, from);
  const taken = [from, ...to].map((name) => placeNamed(places, name));

  const verdictOn = (name: string): string => {
    const found = targets.get(name)?.answer?.value?.rows.map(({ verdict }) => verdict) ?? [];
    return GRAVEST_FIRST.find((verdict) => found.includes(verdict)) ?? '';
  };
  const chooseSource = (name: string): void =>
    onChange({ from: name, to: to.map((each) => (placeNamed(places, each)?.name === name ? from : each)) });
  const addSubject = (input: string): void => {
    const all = subjects.includes(input) ? subjects : [...subjects, input].slice(-MOST_SUBJECTS);
    onChange({ subjects: all });
    requestAnimationFrame(() => {
      const card = document.querySelectorAll('.subject')[all.indexOf(input)];
      card?.scrollIntoView({ block: 'nearest' });
      card?.animate({ outlineColor: ['var(--accent)', 'transparent'] }, 1200);
    });
  };

  return (
    <>
      <section class="card source" aria-label="Pattern and targets">
        <div class="controls">
          <Select label="From" value={place?.name ?? from} onChange={chooseSource}>
            {!place && <option value={from}>{from}</option>}
            <PlaceOptions places={places} />
          </Select>
          <div class="chips">
            <span class="label">To</span>
            {to.map((name) => (
              <button
                key={name}
                type="button"
                class={`chip ${verdictOn(name)}`}
                aria-label={`Remove the target ${titleOf(places, name)}`}
                onClick={({ detail: clicks }) => {
                  if (clicks === 0) focusOn('.chips select');
                  onChange({ to: to.filter((each) => each !== name) });
                }}
              >
                {titleOf(places, name)}
                <Icon name="close" />
              </button>
            ))}
            <Select bare isMenu label="Add a target" value="" onChange={(name) => onChange({ to: [...to, name] })}>
              <option value="">Add a target</option>
              <PlaceOptions places={places.filter((each) => !taken.includes(each))} />
            </Select>
          </div>
        </div>
        <PatternField
          source={source}
          place={place}
          marks={rows.flatMap(({ marks }) => marks)}
          failure={failure}
          onChange={onChange}
        />
        <div class="controls settings">
          <Choice label="Compare" value={compare} options={LEVELS} onChange={(value) => onChange({ compare: value })} />
          <Choice
            label="Inputs"
            value={alphabet}
            options={alphabets.map((name, index) => [index === 0 ? '' : name, name])}
            onChange={(value) => onChange({ alphabet: value })}
          />
          <Choice label="Mode" value={mode} options={MODES} onChange={(value) => onChange({ mode: value })} />
        </div>
      </section>
      <div class="columns">
        <section aria-labelledby="verdicts">
          <div class="section-head">
            <h2 id="verdicts">Does it mean the same there?</h2>
            <span role="status">
              {[...targets.values()].every(({ answer }) => answer?.value) &&
                rows.length > 0 &&
                `portable on ${rows.filter(({ verdict }) => verdict === 'portable').length} of ${rows.length}`}
            </span>
          </div>
          {[...targets].map(([name, asked]) => (
            <TargetCard key={name} to={name} asked={asked} pattern={pattern} places={places} onWitness={addSubject} />
          ))}
          {targets.size === 0 && (
            <p class="empty">
              {failure
                ? 'The pattern must be valid first.'
                : isValid
                  ? 'Add a target.'
                  : 'Type a pattern, or pick an example.'}
            </p>
          )}
        </section>
        <Subjects
          state={state}
          places={places}
          targets={targets}
          isValid={isValid}
          onChange={(value) => onChange({ subjects: value })}
        />
      </div>
    </>
  );
}
