import { visible } from '../visible.js';

// An entity is never syntax, in any Markdown; a backslash before `|` is read differently from one to the next.
const SYNTAX = /[\\`*_[\]<>&|~$@#!]|:(?=[\w/+-])|(?<=www)\./g;

export function plain(text: string): string {
  return visible(text).replace(SYNTAX, (character) => `&#${character.charCodeAt(0)};`);
}

/** Safe in a table cell too. */
export function code(text: string): string {
  return /^$|[`|<]|^ | $/.test(text) ? `<code>${plain(text)}</code>` : `\`${visible(text)}\``;
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
