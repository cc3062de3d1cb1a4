// A user's text must neither steer the terminal nor hide in it.
import { CONTROL_ESCAPES } from './control-escapes.js';

const INVISIBLE = /[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}]/u;

function escapeOf(character: string): string {
  const point = character.codePointAt(0) as number;
  return CONTROL_ESCAPES.get(point) ?? `\\u{${point.toString(16).toUpperCase().padStart(4, '0')}}`;
}

function byteEscape(byte: string): string {
  const number = byte.charCodeAt(0);
  return CONTROL_ESCAPES.get(number) ?? `\\x${number.toString(16).toUpperCase().padStart(2, '0')}`;
}

/** `text` with each control, invisible or combining character written as an escape. */
export function visible(text: string): string {
  return text.replace(/[^ -~]/gu, (character) => (INVISIBLE.test(character) ? escapeOf(character) : character));
}

/** A subject in double quotes, with nothing in it hidden or ambiguous. With `bytes`, it has a character for each. */
export function quoted(text: string, bytes = false): string {
  if (bytes) return quotedBytes(text);
  // The Kelvin sign and its like are drawn as the character that they normalise to.
  const unmasked = (character: string) => (character.normalize('NFC') === character ? character : escapeOf(character));
  return `"${visible(text.replace(/["\\]/g, '\\$&')).replace(/[^ -~]/gu, unmasked)}"`;
}

function quotedBytes(bytes: string): string {
  return `"${bytes.replace(/["\\]/g, '\\$&').replace(/[^ -~]/g, byteEscape)}"`;
}

/** Terminal columns, near enough to put a mark under the right character. */
export function displayWidth(text: string): number {
  const wide = text.match(
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3ffff}]/gu,
  );
  return [...text].length + (wide?.length ?? 0);
}
