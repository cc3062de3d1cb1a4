import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { COMPARE_LEVELS, MODES } from '../../src/pattern/settings.js';
import type { Catalogue } from '../protocol.js';
import { useAnswer, useAnswers } from './answers.js';
import { Choice, focusOn, Icon, PlaceOptions, placeNamed, Select, titleOf } from './controls.js';
import { LABELS, matchesNothing, TERMS } from './findings.js';
import { PatternField } from './pattern-field.js';
import { MOST_SUBJECTS, type PortState } from './state.js';
import { Subjects } from './subjects.js';
import { TargetCard } from './target-card.js';

const GRAVEST_FIRST = ['rejected', 'differs', 'unknown', 'portable'] as const;
const labelled = (values: readonly string[]): string[][] => values.map((value) => [value, LABELS[value] ?? value]);
const LEVELS = [['', 'default'], ...labelled(COMPARE_LEVELS.toReversed())];
const CALLS = [['', LABELS.search], ...labelled(MODES.filter((mode) => mode !== 'search'))];
const SETTING_TERMS = {
  Compare: 'What must be the same. By default it is all that the target gives its caller.',
  Inputs: 'The characters that your texts can hold. With fewer, more patterns are portable.',
  Mode: 'The call that uses the pattern.',
  Subjects: 'Texts of your own to try. Each engine shows its matches, and is red where the comparison fails.',
};

interface Props {
  state: PortState;
  catalogue?: Catalogue;
  onChange(change: Partial<PortState>): void;
}

export function PortTab({ state, catalogue, onChange }: Props): JSX.Element {
  const { pattern, flags, from, raw, to, compare, alphabet, mode, subjects, forms } = state;
  const { places = [], alphabets = [] } = catalogue ?? {};
  const source = { pattern, flags, from, raw };
  const read = useAnswer('read', source);
  const failure = read.answer?.failure ?? read.answer?.value?.failure;
  const isValid = pattern !== '' && !failure;
  const asking = (translations: boolean) =>
    (isValid ? to : []).map((name) => [name, { ...source, compare, alphabet, mode, to: name, translations }] as const);
  // The worker answers in this order.
  const asked = useAnswers('target', [
    ...asking(false).map(([name, request]) => [`? ${name}`, request] as const),
    ...asking(true),
  ]);
  const verdictsOf = (name: string) => asked.get(`? ${name}`) ?? {};
  const targets = new Map(asking(true).map(([name]) => [name, asked.get(name) ?? {}]));
  const rows = to.flatMap((name) => verdictsOf(name).answer?.value?.rows ?? []);
  const place = placeNamed(places, from);
  const taken = [from, ...to].map((name) => placeNamed(places, name));

  const verdictOn = (name: string): string => {
    const found =
      verdictsOf(name).answer?.value?.rows.map(({ verdict, findings }) =>
        verdict === 'portable' && matchesNothing(findings) ? 'unknown' : verdict,
      ) ?? [];
    return GRAVEST_FIRST.find((verdict) => found.includes(verdict)) ?? '';
  };
  const chooseSource = (name: string): void =>
    onChange({ from: name, to: to.map((each) => (placeNamed(places, each)?.name === name ? from : each)) });
  const call = read.answer?.value;
  useEffect(() => {
    if (call?.from && call.from !== from) chooseSource(call.from);
    if (call?.mode) onChange({ mode: call.mode });
  }, [call?.from, call?.mode]);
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
                  if (clicks < 2) onChange({ to: to.filter((each) => each !== name) });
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
          read={call}
          retry={read.retry}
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
          <Choice label="Mode" value={mode} options={CALLS} onChange={(value) => onChange({ mode: value })} />
        </div>
        <details class="terms">
          <summary>What the words mean</summary>
          <dl>
            {Object.entries({ ...SETTING_TERMS, ...TERMS }).map(([term, meaning]) => (
              <>
                <dt>{term}</dt>
                <dd>{meaning}</dd>
              </>
            ))}
          </dl>
        </details>
      </section>
      <div class="columns">
        <section aria-labelledby="verdicts">
          <div class="section-head">
            <h2 id="verdicts">Does it mean the same there?</h2>
            <span role="status">
              {to.every((name) => verdictsOf(name).answer?.value) &&
                rows.length > 0 &&
                `portable on ${rows.filter(({ verdict }) => verdict === 'portable').length} of ${rows.length}`}
            </span>
          </div>
          {[...targets].map(([name, whole]) => (
            <TargetCard
              key={name}
              request={{ ...source, compare, alphabet, mode, to: name }}
              verdicts={verdictsOf(name)}
              whole={whole}
              pattern={call?.pattern ?? pattern}
              places={places}
              forms={forms}
              onForm={(form) => onChange({ forms: [...new Set([form, ...forms])] })}
              onWitness={addSubject}
            />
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
        <Subjects state={state} places={places} targets={targets} isValid={isValid} onChange={onChange} />
      </div>
    </>
  );
}
