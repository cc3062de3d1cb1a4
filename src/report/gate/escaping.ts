// A user's text as text, in Markdown, HTML, XML and JSON.
import { visible } from '../../pattern/visible.js';

// An entity is never syntax, in any Markdown; a backslash before `|` is read differently from one to the next.
const MARKDOWN_SYNTAX = /[\\`*_[\]<>&|~$@#!]|:(?=[\w/+-])|(?<=www)\./g;

export function plain(text: string): string {
  return visible(text).replace(MARKDOWN_SYNTAX, (character) => `&#${character.charCodeAt(0)};`);
}

/** Safe in a table cell too. */
export function code(text: string): string {
  return /^$|[`|<]|^ | $/.test(text) ? `<code>${plain(text)}</code>` : `\`${visible(text)}\``;
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text that is already HTML or XML. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

/** A template tag for HTML and XML that escapes every value, so that none can be forgotten. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((source, literal, index) => source + sourceOf(parts[index - 1]) + literal));
}

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(sourceOf).join('');
  if (part === undefined || part === false) return '';
  return visible(String(part)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** JSON leaves these as they are, and a terminal or an editor would act on them. */
const UNSAFE_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function jsonReport(value: unknown): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, 2).replace(UNSAFE_IN_JSON, escaped)}\n`;
}
