// What the reports of all commands say alike. Each function that is given a user's text puts it through `visible`.
import type { PatternText } from '../pattern/settings.js';
import { visible } from '../pattern/visible.js';
import type { Notice, Place, Skipped } from '../sources/entry.js';
import type { Style } from './style.js';

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** With a blank line between those that are not empty. */
export function paragraphsText(paragraphs: readonly string[][]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function clipped(text: string, longest = 200): string {
  return visible(text.length > longest ? `${text.slice(0, longest).replace(/\p{Cs}$/u, '')}…` : text);
}

export function patternText({ pattern, flags }: PatternText, longest = 200): string {
  return clipped(pattern, longest) + (flags ? ` (flags ${visible(flags)})` : '');
}

export function placeText({ file, line }: Place): string {
  return visible(line === undefined ? file : `${file}:${line}`);
}

export function noticeText({ id, message }: Notice): string {
  return visible(id === undefined ? message : `${message} [${id}]`);
}

export function skippedLine(skip: Skipped, style: Style): string {
  return `${style.cyan('skipped')} ${placeText(skip)}  ${clipped(skip.text, 60)}  ${style.dim(`(${visible(skip.reason)})`)}`;
}

/** It must still apply as a patch, so only what would steer a terminal is escaped. */
export function diffLines(diff = ''): string[] {
  const steering = /[^\P{Cc}\t\r]|\r(?!$)|[\u202a-\u202e\u2066-\u2069]/gu;
  return diff
    .split('\n')
    .slice(0, -1)
    .map((line) => line.replace(steering, visible));
}
