// All that the page shows follows from this, and the URL's hash holds it.
import type { Settings, SourceText } from '../protocol.js';

export interface PortState extends SourceText, Settings {
  tab: 'port';
  to: string[];
  subjects: string[];
  /** The subjects are run on the translations. */
  translated: boolean;
  /** The literal forms that were chosen, the latest first. */
  forms: string[];
}

export interface KafkaState extends SourceText {
  tab: 'kafka';
  client: string;
  topics: string;
}

export type State = PortState | KafkaState;

/** Each subject is shown for each target, so a link with thousands would stall the page. */
export const MOST_SUBJECTS = 30;
const LONGEST_LINK = 900_000;
const MOST_TARGETS = 40;
const USUAL_TARGETS = ['ruby', 're2', 'rust', 'js', 'posix'];

const BLANK = { pattern: '', flags: '', from: 'ruby', raw: false };
export const BLANK_PORT: PortState = {
  tab: 'port',
  ...BLANK,
  to: [],
  compare: '',
  alphabet: '',
  mode: '',
  subjects: [],
  translated: false,
  forms: [],
};
export const BLANK_KAFKA: KafkaState = { tab: 'kafka', ...BLANK, from: '', client: 'karafka', topics: '' };

export function hashOf(state: State): string {
  const fields = Object.entries(state).flatMap(([key, value]: [string, string | string[] | boolean]): string[][] => {
    if (key === 'subjects') return state.tab === 'port' ? state.subjects.map((subject) => ['subject', subject]) : [];
    if (key === 'tab') return value === 'port' ? [] : [[key, `${value}`]];
    if (typeof value === 'boolean') return value ? [[key, '1']] : [];
    return `${value}` === '' && key !== 'pattern' && key !== 'to' ? [] : [[key, `${value}`]];
  });
  return `#${new URLSearchParams(fields).toString().replaceAll('+', '%20').replaceAll('%2C', ',')}`;
}

/** Browsers open no longer URL than about a megabyte, so a link leaves such a list of topics out. */
export function linkOf(state: State): { hash: string; isWhole: boolean } {
  const hash = hashOf(state);
  if (state.tab !== 'kafka' || hash.length <= LONGEST_LINK) return { hash, isWhole: true };
  return { hash: hashOf({ ...state, topics: '' }), isWhole: false };
}

/** Nothing for a hash that names no pattern and no tab. */
export function stateOf(hash: string): State | undefined {
  // A form writes a space as `+`. In a value with characters that a form would have escaped, it is a plus.
  const fields = new URLSearchParams(
    hash.slice(1).replace(/[^&]+/g, (field) => (/[^\w*.%+=-]/.test(field) ? field.replaceAll('+', '%2B') : field)),
  );
  if (!fields.has('pattern') && !fields.has('tab')) return undefined;
  const text = (key: string, usual = ''): string => fields.get(key) ?? usual;
  const source = {
    pattern: text('pattern'),
    flags: text('flags'),
    from: text('from') || BLANK.from,
    raw: fields.has('raw'),
  };
  if (text('tab') === 'kafka') {
    return {
      tab: 'kafka',
      ...source,
      from: text('from'),
      client: text('client') || BLANK_KAFKA.client,
      topics: text('topics'),
    };
  }
  const named = fields.has('to') ? fields.getAll('to').join().split(',') : undefined;
  const to = named?.map((name) => name.trim()).filter(Boolean) ?? USUAL_TARGETS.filter((name) => name !== source.from);
  return {
    tab: 'port',
    ...source,
    to: [...new Set(to)].slice(0, MOST_TARGETS),
    compare: text('compare'),
    alphabet: text('alphabet'),
    mode: text('mode'),
    subjects: fields.getAll('subject').slice(0, MOST_SUBJECTS),
    translated: fields.has('translated'),
    forms: text('forms').split(',').filter(Boolean),
  };
}
