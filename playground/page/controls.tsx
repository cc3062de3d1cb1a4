import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Place } from '../protocol.js';

const ICONS = {
  copy: 'M9 9h11v11H9zM15 9V4H4v11h5',
  done: 'm5 12.5 4.5 4.5L19 7.5',
  link: 'M10 14a4 4 0 0 0 5.7 0l3.3-3.3A4 4 0 0 0 13.3 5l-1 1M14 10a4 4 0 0 0-5.7 0L5 13.3a4 4 0 0 0 5.7 5.7l1-1',
  close: 'M6 6l12 12M18 6 6 18',
  plus: 'M12 5v14M5 12h14',
  theme: 'M20 14.5A8.5 8.5 0 1 1 9.5 4a6.8 6.8 0 0 0 10.5 10.5z',
  unequal: 'M5 9h14M5 15h14M15.5 4l-7 16',
  query: 'M8.5 9a3.5 3.5 0 1 1 5.2 3c-1.1.7-1.7 1.3-1.7 2.5M12 18.5v.1',
};
const COPY_NOTICES = { done: 'Copied', failed: 'Not copied' };
const NOTICE_MS = 1600;

export function Icon({ name }: { name: keyof typeof ICONS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface CopyProps {
  text(): string;
  label?: string;
  icon?: keyof typeof ICONS;
}

export function CopyButton({ text, label = 'Copy', icon = 'copy' }: CopyProps): JSX.Element {
  const [outcome, setOutcome] = useState<keyof typeof COPY_NOTICES>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [outcome]);
  return (
    <button type="button" class="button" onClick={async () => setOutcome((await copy(text())) ? 'done' : 'failed')}>
      <Icon name={outcome === 'done' ? outcome : icon} />
      <span aria-live="polite">{outcome ? COPY_NOTICES[outcome] : label}</span>
    </button>
  );
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served without TLS has no clipboard object.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}

interface SelectProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** The label is for screen readers alone. */
  bare?: boolean;
  /** A choice is an action, so a key opens the list instead of choosing. */
  isMenu?: boolean;
  children: ComponentChildren;
}

export function Select({ label, value, onChange, bare, isMenu, children }: SelectProps): JSX.Element {
  const open = (event: KeyboardEvent): void => {
    const select = event.target as HTMLSelectElement;
    const chooses = /^(?:\S|Arrow.*|Home|End|Page.*)$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (!isMenu || !chooses || (event.key.startsWith('Arrow') && !select.showPicker)) return;
    event.preventDefault();
    select.showPicker?.();
  };
  return (
    <label class="select">
      {!bare && <span class="label">{label}</span>}
      <select
        onKeyDown={open}
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {children}
      </select>
    </label>
  );
}

/** A choice among `options`, each a value and its label. A value from the hash that is none of them is shown too. */
export function Choice(
  props: Omit<SelectProps, 'children'> & { options: readonly (readonly string[])[] },
): JSX.Element {
  const { options, value } = props;
  const all = options.some(([each]) => each === value) ? options : [...options, [value]];
  return (
    <Select {...props}>
      {all.map(([each, label = each]) => (
        <option key={each} value={each}>
          {label}
        </option>
      ))}
    </Select>
  );
}

export function PlaceOptions({ places }: { places: readonly Place[] }): JSX.Element {
  return (
    <>
      {[...new Set(places.map(({ kind }) => kind))].map((kind) => (
        <optgroup key={kind} label={kind}>
          {places
            .filter((place) => place.kind === kind)
            .map(({ name, title, isModelled }) => (
              <option key={name} value={name}>
                {isModelled ? `${title} (modelled)` : title}
              </option>
            ))}
        </optgroup>
      ))}
    </>
  );
}

export function placeNamed(places: readonly Place[], name: string): Place | undefined {
  const wanted = name.trim().toLowerCase();
  const listed =
    places.find((place) => place.name === wanted) ?? places.find(({ aliases }) => aliases.includes(wanted));
  // A link may name a release that the menus lack.
  const [base, release] = wanted.split('@');
  const line = !listed && release ? placeNamed(places, base) : undefined;
  if (!line) return listed;
  const titled = <Titled extends { title: string }>(each: Titled): Titled => ({
    ...each,
    title: `${each.title} ${release}`,
  });
  return { ...titled(line), name: wanted, members: line.members.map(titled) };
}

export function titleOf(places: readonly Place[], name: string): string {
  return placeNamed(places, name)?.title ?? name;
}

/** The last such element. A control that a key removes must hand the focus on. */
export function focusOn(selector: string): void {
  Array.from(document.querySelectorAll<HTMLElement>(selector)).at(-1)?.focus();
}

/** A field whose text no browser should correct. As a property, `autocorrect` would take 'off' for true. */
export const VERBATIM = { spellcheck: false, autocapitalize: 'off', autocomplete: 'off', autoCorrect: 'off' } as const;

/** A text area reports each CR as LF, so only the stretch that was edited is taken from it. */
export function edited(old: string, shown: string): string {
  const pieces = old.match(/\r\n|./gs) ?? [];
  const isAt = (piece: string, at: number): boolean => (piece[0] === '\r' ? '\n' : piece) === shown[at];
  const most = Math.min(pieces.length, shown.length);
  let [head, tail] = [0, 0];
  while (head < most && isAt(pieces[head], head)) head++;
  while (head + tail < most && isAt(pieces[pieces.length - 1 - tail], shown.length - 1 - tail)) tail++;
  return [...pieces.slice(0, head), shown.slice(head, shown.length - tail), ...pieces.slice(pieces.length - tail)].join(
    '',
  );
}

export function Retry({ retry }: { retry?(): void }): JSX.Element | null {
  if (!retry) return null;
  return (
    <button type="button" class="link" onClick={retry}>
      Try again, for longer
    </button>
  );
}
