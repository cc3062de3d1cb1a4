// The parts of an answer that both tabs show.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding, Verdict } from '../../src/core.js';
import type { Fix, Mark } from '../protocol.js';
import { Choice, CopyButton, Icon } from './controls.js';
import { Highlighted } from './highlight.js';

const OPEN_FINDINGS = 3;
const LONG_CODE = 240;
const MOST_FINDINGS = 50;
const VERDICT_ICONS = { portable: 'done', differs: 'unequal', rejected: 'close', unknown: 'query' } as const;

export function Badge({ verdict }: { verdict: Verdict }): JSX.Element {
  return (
    <span class={`badge ${verdict}`}>
      <Icon name={VERDICT_ICONS[verdict]} />
      {verdict}
    </span>
  );
}

export function Waiting({ text = 'checking' }: { text?: string }): JSX.Element {
  return <span class="badge waiting">{text}…</span>;
}

export function ModelledTag(): JSX.Element {
  return (
    <span class="tag" title="This engine cannot run in a browser. The answer is from rxport's model of it.">
      modelled
    </span>
  );
}

/** What a message has in backticks is set as code. */
export function Message({ text }: { text: string }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code>{part}</code> : part))}</>;
}

interface FindingsProps {
  pattern: string;
  findings: readonly Finding[];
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

export function FixBox({ fix: { title, conditions, spellings } }: { fix: Fix }): JSX.Element {
  const [chosen, choose] = useState('');
  const { form, code, flags } = spellings.find((each) => each.form === chosen) ?? spellings[0];
  const isLong = code.length > LONG_CODE;
  return (
    <div class={conditions ? 'fix conditional' : 'fix'}>
      <div class="fix-head">
        <p>
          <strong>{title}</strong> {conditions && <Message text={conditions} />}
          {isLong && ` (${code.length.toLocaleString('en')} characters)`}
        </p>
        {spellings.length > 1 && (
          <Choice
            bare
            label="Literal form"
            value={form}
            onChange={choose}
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
