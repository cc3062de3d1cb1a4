// The parts of an answer that both tabs show.
import type { JSX } from 'preact';
import type { Verdict } from '../../src/core.js';
import type { Fix, Mark, Remark } from '../protocol.js';
import { Choice, CopyButton, Icon } from './controls.js';
import { Highlighted } from './highlight.js';

const OPEN_FINDINGS = 3;
const LONG_CODE = 240;
const MOST_FINDINGS = 50;
/** Of the values of Compare and Mode. */
export const LABELS: Readonly<Record<string, string>> = {
  captures: 'match and groups',
  span: 'matched text',
  match: 'yes or no',
  search: 'first match',
  full: 'whole string',
  all: 'all matches',
  split: 'split',
  offset: 'search from an offset',
  sticky: 'match at an offset',
};
const VERDICT_ICONS = { portable: 'done', differs: 'unequal', rejected: 'close', unknown: 'query' } as const;

export const TERMS = {
  portable: 'The same text means the same there.',
  differs: 'The engine accepts the text, and means something else by it.',
  rejected: 'The engine refuses the text.',
  unknown: 'No difference was found, and none could be ruled out.',
  proved: 'It holds for every input, and not only for those that were tried.',
  modelled: "This engine cannot run in a browser. The answer is from rxport's model of it.",
};

/** The page's controls, by the command's options that a message may name. */
const CONTROLS: Readonly<Record<string, string>> = {
  from: 'From',
  compare: 'Compare',
  alphabet: 'Inputs',
  mode: 'Mode',
};

function inPageWords(text: string): string {
  return text
    .replace(/--(from|compare|alphabet|mode)\b(?: ([\w@-]+))?/g, (_, option, value) =>
      value ? `${CONTROLS[option]} “${LABELS[value] ?? value}”` : CONTROLS[option],
    )
    .replace(/(?<= )--(?:locale|ruby-engine) \w+/g, "the command's $&");
}

/** `isDoubtful`: the verdict holds, and is no good news. */
export function Badge({ verdict, isDoubtful }: { verdict: Verdict; isDoubtful?: boolean }): JSX.Element {
  return (
    <span class={`badge ${isDoubtful && verdict === 'portable' ? 'unknown' : verdict}`} title={TERMS[verdict]}>
      <Icon name={VERDICT_ICONS[verdict]} />
      {verdict}
    </span>
  );
}

export function matchesNothing(findings: readonly Remark[]): boolean {
  return findings.some(({ code }) => code === 'never-matches' || code === 'matches-no-topic');
}

export function Waiting({ text = 'checking' }: { text?: string }): JSX.Element {
  return <span class="badge waiting">{text}…</span>;
}

export function ModelledTag(): JSX.Element {
  return (
    <span class="tag" title={TERMS.modelled}>
      modelled
    </span>
  );
}

/** What a message has in backticks is set as code. */
export function Message({ text }: { text: string }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code>{part}</code> : inPageWords(part)))}</>;
}

interface FindingsProps {
  pattern: string;
  findings: readonly Remark[];
  marks?: readonly Mark[];
}

export function Findings({ pattern, findings, marks = findings }: FindingsProps): JSX.Element {
  const items = findings.slice(0, MOST_FINDINGS).map(({ code, severity, message, help }) => (
    <li class={severity} title={`${severity}: ${code}`}>
      <Message text={message} />
      {help && (
        <span class="help">
          <Message text={help} />
        </span>
      )}
    </li>
  ));
  const open = Math.min(OPEN_FINDINGS, Math.max(1, findings.filter(({ severity }) => severity !== 'note').length));
  return (
    <>
      {marks.some(({ span, severity }) => span && severity !== 'note') && (
        <pre class="marked">
          <Highlighted text={pattern} marks={marks} />
        </pre>
      )}
      {items.length > 0 && <ul class="findings">{items.slice(0, open)}</ul>}
      {items.length > open && (
        <details>
          <summary>{items.length - open} more</summary>
          <ul class="findings">{items.slice(open)}</ul>
        </details>
      )}
    </>
  );
}

export interface FormChoice {
  /** The latest first. */
  forms?: readonly string[];
  onForm?(form: string): void;
}

export function FixBox({
  fix: { title, conditions, spellings },
  forms = [],
  onForm,
}: FormChoice & { fix: Fix }): JSX.Element {
  const [chosen] = forms.flatMap((form) => spellings.filter((each) => each.form === form));
  const { form, code, flags } = chosen ?? spellings[0];
  const isLong = code.length > LONG_CODE;
  return (
    <div class={conditions ? 'fix conditional' : 'fix'}>
      <div class="fix-head">
        <p>
          <strong>{title}</strong> {conditions && <Message text={conditions} />}
          {isLong && ` (${code.length.toLocaleString('en')} characters)`}
        </p>
        {onForm && spellings.length > 1 && (
          <Choice
            bare
            label="Literal form"
            value={form}
            onChange={onForm}
            options={spellings.map((each) => [each.form])}
          />
        )}
        <CopyButton text={() => code} />
      </div>
      <pre class={isLong ? 'long' : ''}>{code}</pre>
      {flags && (
        <p class="with-flags">
          with the flags <code>{flags}</code>
        </p>
      )}
    </div>
  );
}
