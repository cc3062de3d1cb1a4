import type { JSX } from 'preact';
import type { PatternText } from '../../src/core.js';
import type { Failure, Mark, Place, SourceText } from '../protocol.js';
import { useAnswer } from './answers.js';
import { VERBATIM } from './controls.js';
import { Message } from './findings.js';
import { Highlighted } from './highlight.js';

interface Props {
  source: SourceText;
  place?: Place;
  marks: readonly Mark[];
  failure?: Failure;
  onChange(change: Partial<PatternText>): void;
}

/** A transparent text area over a coloured copy of its text, which also gives it its height. */
export function PatternField({ source, place, marks, failure, onChange }: Props): JSX.Element {
  const { pattern, flags } = source;
  const literal = useAnswer('literal', source).answer?.value;
  const shownMarks = failure ? [{ span: failure.span, severity: 'error' } as const] : marks;
  return (
    <>
      <div class={failure ? 'pattern-field invalid' : 'pattern-field'}>
        <div class="editor">
          <div class="stack">
            <pre aria-hidden="true">
              <Highlighted text={pattern} marks={shownMarks} isBasic={place?.isBasic} />{' '}
            </pre>
            <textarea
              aria-label="Pattern"
              aria-invalid={Boolean(failure)}
              placeholder="Type or paste a pattern"
              rows={1}
              value={pattern}
              onInput={({ currentTarget }) => onChange({ pattern: currentTarget.value })}
              {...VERBATIM}
            />
          </div>
        </div>
        <input
          class="flags"
          aria-label="Flags"
          placeholder="flags"
          title={place?.flags.map(([letter, meaning]) => `${letter}: ${meaning}`).join('\n')}
          value={flags}
          onInput={({ currentTarget }) => onChange({ flags: currentTarget.value })}
          {...VERBATIM}
        />
      </div>
      {literal && (
        <p class="hint">
          The slashes are read as a part of the pattern.{' '}
          <button type="button" class="link" onClick={() => onChange(literal)}>
            Read it as a literal
          </button>
        </p>
      )}
      {failure && (
        <p class="failure" role="alert">
          <Message text={failure.message} />
          {failure.help && (
            <span class="help">
              <Message text={failure.help} />
            </span>
          )}
        </p>
      )}
    </>
  );
}
