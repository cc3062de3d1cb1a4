import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Place, RequestOf, TargetAnswer, VerdictRow } from '../protocol.js';
import { type Asked, useAnswers } from './answers.js';
import { Icon, placeNamed, Retry } from './controls.js';
import {
  Badge,
  Findings,
  FixBox,
  type FormChoice,
  Message,
  ModelledTag,
  matchesNothing,
  TERMS,
  Waiting,
} from './findings.js';

interface Shared {
  pattern: string;
  onWitness(input: string): void;
}

interface Props extends Shared, FormChoice {
  request: RequestOf<'code'>;
  places: readonly Place[];
  /** The verdicts come first, and then the whole answer, whose search takes longer. */
  verdicts: Asked<TargetAnswer>;
  whole: Asked<TargetAnswer>;
}

export function TargetCard({ request, places, verdicts, whole, forms, onForm, ...shared }: Props): JSX.Element {
  const { to } = request;
  const { answer, earlier, retry } = whole.answer?.value ? whole : verdicts;
  const { rows = [] } = answer?.value ?? earlier ?? {};
  const { fixes = [] } = whole.answer?.value ?? whole.earlier ?? {};
  const place = placeNamed(places, to);
  const only = answer && rows.length === 1 ? rows[0] : undefined;
  return (
    <article class="card target" data-target={to} aria-label={place?.title ?? to} aria-busy={!whole.answer}>
      <header>
        <h3 title={place?.description}>{place?.title ?? to}</h3>
        {(only ? only.isModelled : rows.length === 0 && place?.isModelled) && <ModelledTag />}
        {only && <VerdictLine row={only} />}
        {answer?.failure && <Badge verdict="unknown" />}
        {!answer && <Waiting text={places.length > 0 ? 'checking' : 'loading the engines'} />}
      </header>
      {answer?.failure && (
        <p class="body">
          <span>
            <Message text={answer.failure.message} /> <Retry retry={retry} />
          </span>
        </p>
      )}
      <div class={answer ? '' : 'stale'} inert={!answer}>
        {rows.map((row) => (
          <Row key={row.name} row={row} isNamed={rows.length > 1} {...shared} />
        ))}
      </div>
      <div class={whole.answer ? '' : 'stale'} inert={!whole.answer}>
        {fixes.map((fix) => (
          <FixBox fix={fix} forms={forms} onForm={onForm} />
        ))}
      </div>
      {answer?.value && !whole.answer?.value && (
        <p class="body hint">
          <span>
            {whole.answer ? `No translation: ${whole.answer.failure.message}` : 'Looking for what to write…'}{' '}
            <Retry retry={whole.retry} />
          </span>
        </p>
      )}
      {place?.hasCode && <AsCode request={request} />}
    </article>
  );
}

/** It is sought only once it is opened. */
function AsCode({ request }: Pick<Props, 'request'>): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { answer, retry } = useAnswers('code', isOpen ? [['', request]] : []).get('') ?? {};
  return (
    <details
      class="as-code"
      aria-busy={isOpen && !answer}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>As code: a function that gives what the source's call gives</summary>
      {answer?.value ? (
        <FixBox fix={answer.value} />
      ) : (
        <p class="body">
          <span>
            <Message text={answer?.failure.message ?? 'Writing it…'} /> <Retry retry={retry} />
          </span>
        </p>
      )}
    </details>
  );
}

function VerdictLine({ row }: { row: VerdictRow }): JSX.Element {
  return (
    <span class="verdict">
      <span class="qualifier" title={row.qualifier === 'proved' ? TERMS.proved : undefined}>
        {row.qualifier}
      </span>{' '}
      <Badge verdict={row.verdict} isDoubtful={matchesNothing(row.findings)} />
    </span>
  );
}

function Row({ row, isNamed, pattern, onWitness }: Shared & { row: VerdictRow; isNamed: boolean }): JSX.Element {
  const { title, witness, findings, marks, isModelled } = row;
  return (
    <>
      {isNamed && (
        <header class="member">
          <h4>{title}</h4>
          {isModelled && <ModelledTag />}
          <VerdictLine row={row} />
        </header>
      )}
      {(witness || findings.length > 0) && (
        <div class="body">
          <Findings pattern={pattern} findings={findings} marks={marks} />
          {witness && (
            <div class="witness">
              <button type="button" title="Add to the subjects" onClick={() => onWitness(witness.input)}>
                <code>{witness.quoted}</code>
                <Icon name="plus" />
                <span class="unseen">Add to the subjects</span>
              </button>
              <dl>
                {witness.outcomes.map(([who, outcome]) => (
                  <>
                    <dt>{who}</dt>
                    <dd>{outcome}</dd>
                  </>
                ))}
              </dl>
            </div>
          )}
        </div>
      )}
    </>
  );
}
