// Each subject, with what each engine finds in it.
import type { JSX } from 'preact';
import type { Compare } from '../../src/core.js';
import { quoted, visible } from '../../src/pattern/visible.js';
import type { Matches, Place, ShownMatch, SourceText, TargetAnswer } from '../protocol.js';
import { agree, type Rule } from './agreement.js';
import { type Asked, useAnswers } from './answers.js';
import { edited, focusOn, Icon, placeNamed, Retry, VERBATIM } from './controls.js';
import { ModelledTag } from './findings.js';
import { runsOf } from './highlight.js';
import { MOST_SUBJECTS, type PortState } from './state.js';

const SHOWN_CHARACTERS = 1000;
const SHOWN_GROUPS = 12;
const MOST_ACROSS = 5;
const GROUP_COLOURS = 4;

interface Column extends SourceText {
  on: string;
  member: string;
  title: string;
  isModelled: boolean;
  isTranslated: boolean;
  rule: Rule;
}

interface Props {
  state: PortState;
  places: readonly Place[];
  targets: Map<string, Asked<TargetAnswer>>;
  isValid: boolean;
  onChange(change: Partial<PortState>): void;
}

export function Subjects({ state, places, targets, isValid, onChange }: Props): JSX.Element {
  const { subjects, mode, translated } = state;
  const columns = isValid ? columnsOf(state, places, translated ? targets : undefined) : [];
  const cells = useAnswers(
    'matches',
    subjects.flatMap((subject, row) =>
      columns.map(
        ({ title, isModelled, isTranslated, rule, ...column }) =>
          [`${row} ${title}`, { ...column, subject, mode }] as const,
      ),
    ),
  );
  const across = Math.ceil(columns.length / Math.ceil(columns.length / MOST_ACROSS));
  const add = (): void => {
    onChange({ subjects: [...subjects, ''] });
    requestAnimationFrame(() => focusOn('.subject textarea'));
  };
  return (
    <section class="subjects" aria-labelledby="subjects">
      <div class="section-head">
        <h2 id="subjects">Subjects</h2>
        <label class="switch">
          <input type="checkbox" checked={translated} onChange={() => onChange({ translated: !translated })} />
          Run the translations
        </label>
      </div>
      {subjects.map((subject, row) => (
        <div class="card subject">
          <div class="subject-text">
            <textarea
              aria-label={`Subject ${row + 1}`}
              placeholder="Text to match"
              rows={Math.min(6, subject.split(/\r\n?|\n/, 6).length)}
              value={subject}
              onInput={({ currentTarget }) =>
                onChange({ subjects: subjects.with(row, edited(subject, currentTarget.value)) })
              }
              {...VERBATIM}
            />
            <button
              type="button"
              class="quiet"
              aria-label={`Remove subject ${row + 1}`}
              onClick={({ detail: clicks }) => {
                if (clicks === 0) focusOn('.subjects .add');
                // The second click of a double click lands on the next subject.
                if (clicks < 2) onChange({ subjects: subjects.toSpliced(row, 1) });
              }}
            >
              <Icon name="close" />
            </button>
          </div>
          <div class="cells" style={{ '--across': across }}>
            {columns.map((column) => (
              <Cell
                key={column.title}
                column={column}
                subject={subject}
                asked={cells.get(`${row} ${column.title}`) ?? {}}
                expected={cells.get(`${row} ${columns[0].title}`)?.answer?.value}
              />
            ))}
          </div>
        </div>
      ))}
      <button type="button" class="button add" disabled={subjects.length >= MOST_SUBJECTS} onClick={add}>
        <Icon name="plus" />
        Add a subject
      </button>
    </section>
  );
}

/** The source first, and then each engine of each target, with its translation if `targets` has one. */
function columnsOf(state: PortState, places: readonly Place[], targets?: Props['targets']): Column[] {
  const { from, mode } = state;
  const source = placeNamed(places, from);
  const columns = [from, ...state.to].flatMap((name) => {
    const place = placeNamed(places, name);
    const translation = targets?.get(name)?.answer?.value?.translation;
    const { pattern, flags } = translation ?? state;
    const text = { pattern, flags, from: translation ? name : from, raw: Boolean(translation) || state.raw };
    const rule = {
      mode,
      levels: [
        (state.compare || undefined) as Compare | undefined,
        source?.compare,
        place?.compare,
        translation?.compare,
      ],
      ignoresSpan: mode !== 'full' && source?.isWhole !== place?.isWhole,
      groups: translation?.groups,
    };
    const own = { ...text, on: name, rule, isTranslated: Boolean(translation) };
    return (place?.members ?? []).map(({ name: member, ...about }) => ({ ...own, ...about, member }));
  });
  return columns.filter(({ title }, index) => columns.findIndex((each) => each.title === title) === index);
}

interface CellProps {
  column: Column;
  subject: string;
  asked: Asked<Matches>;
  /** What the source finds. */
  expected?: Matches;
}

function Cell({ column, subject, asked: { answer, earlier, retry }, expected }: CellProps): JSX.Element {
  const found: Matches | undefined = answer?.failure
    ? { failure: 'unknown', reason: answer.failure.message }
    : (answer?.value ?? earlier);
  const differs =
    answer && found && expected && 'first' in found && 'first' in expected && !agree(expected, found, column.rule);
  return (
    <div class={`cell${differs ? ' differs' : ''}`} data-engine={column.member} aria-busy={!answer}>
      <p class="cell-head">
        <strong>{column.title}</strong>
        {column.isModelled && <ModelledTag />}
        {column.isTranslated && <span class="tag">translated</span>}
      </p>
      <p class="summary">
        {answer && found ? summaryOf(found) : '…'}
        {differs && (
          <b>
            {' '}
            ≠ <span class="unseen">differs from </span>source
          </b>
        )}
      </p>
      <div class={answer ? '' : 'stale'}>
        {found && 'reason' in found && <p class="reason">{visible(found.reason.slice(0, SHOWN_CHARACTERS))}</p>}
        <Retry retry={retry} />
        {found &&
          'first' in found &&
          (found.pieces ? <Pieces pieces={found.pieces} /> : <Marked subject={subject} matches={found.first} />)}
      </div>
    </div>
  );
}

function Pieces({ pieces }: { pieces: readonly (string | null)[] }): JSX.Element {
  const text = pieces.map((piece) => (piece === null ? 'unmatched' : quoted(piece))).join(', ');
  return <pre>{text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text}</pre>;
}

function summaryOf(found: Matches): string {
  if ('failure' in found) return found.failure;
  if (found.pieces) return found.pieces.length === 1 ? '1 piece' : `${found.pieces.length} pieces`;
  if (found.first.length === 0) return 'no match';
  return found.count === undefined ? 'first match' : found.count === 1 ? '1 match' : `${found.count} matches`;
}

function Marked({ subject, matches }: { subject: string; matches: readonly ShownMatch[] }): JSX.Element {
  const text = subject.slice(0, SHOWN_CHARACTERS);
  const styles = new Array<string>(text.length + 1).fill('');
  for (const [number, { span, groupSpans = [] }] of matches.entries()) {
    styles.fill(`match-${number % 2}`, ...span);
    if (span[0] === span[1] && span[0] <= text.length) styles[span[0]] = 'empty-match';
    for (const [index, group] of groupSpans.entries()) if (group) styles.fill(groupStyle(index), ...group);
  }
  const groups = matches[0]?.groups.slice(0, SHOWN_GROUPS) ?? [];
  return (
    <>
      <pre class={matches.length > 0 ? '' : 'unmatched'}>
        {runsOf(text, (index) => styles[index]).map(([style, run]) =>
          style ? <mark class={style}>{revealed(run)}</mark> : revealed(run),
        )}
        {styles[text.length] === 'empty-match' && <mark class="empty-match" />}
        {text.length < subject.length && '…'}
      </pre>
      {groups.length > 0 && (
        <ol class="groups" aria-label="Groups of the first match">
          {groups.map((group, index) => (
            <li>
              <span class={groupStyle(index)}>{index + 1}</span>
              {group === null ? <i>unmatched</i> : <code>{quoted(group.slice(0, SHOWN_CHARACTERS))}</code>}
            </li>
          ))}
        </ol>
      )}
    </>
  );
}

const groupStyle = (index: number): string => `group-${index % GROUP_COLOURS}`;

/** With an escape for each character that cannot be seen. */
function revealed(text: string): (string | JSX.Element)[] {
  return text
    .split(/([^ -~])/u)
    .map((part) => (visible(part) === part ? part : <span class="escaped">{visible(part)}</span>));
}
