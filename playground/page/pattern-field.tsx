import type { JSX } from 'preact';
import type { Failure, Mark, Place, ReadText, SourceText } from '../protocol.js';
import { edited, Retry, VERBATIM } from './controls.js';
import { Message } from './findings.js';
import { Highlighted } from './highlight.js';

interface Props {
  source: SourceText;
  read?: ReadText;
  place?: Place;
  marks: readonly Mark[];
  failure?: Failure;
  retry?(): void;
  onChange(change: Partial<SourceText>): void;
}

/** A transparent text area over a coloured copy of its text, which also gives it its height. */
export function PatternField({ source, read, place, marks, failure, retry, onChange }: Props): JSX.Element {
  const { pattern, flags } = source;
  // Marks point into the pattern that was read, which an escape in its literal may have changed.
  const shift = read ? pattern.indexOf(read.pattern) : -1;
  const shownMarks = (failure ? [{ span: failure.span, severity: 'error' } as const] : marks).flatMap(
    ({ span, severity }): Mark[] =>
      span && shift >= 0 ? [{ span: [span[0] + shift, span[1] + shift], severity }] : [],
  );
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
              onInput={({ currentTarget }) => onChange({ pattern: edited(pattern, currentTarget.value) })}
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
      {(read?.readAs || source.raw) && (
        <p class="hint">
          {source.raw ? 'Every character is read as a part of the pattern.' : `Read as ${read?.readAs}.`}{' '}
          <button type="button" class="link" onClick={() => onChange({ raw: !source.raw })}>
            {source.raw ? 'Read literals' : 'Read it as it is typed'}
          </button>
        </p>
      )}
      {failure && (
        <p class="failure" role="alert">
          <Message text={failure.message} /> <Retry retry={retry} />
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
