import { CONTROL_ESCAPES } from '../../pattern/control-escapes.js';
import type { Context } from './context.js';

/** A character that shows as itself. The Kelvin sign and its kin pass for other letters. */
export function isLegible(codePoint: number): boolean {
  if (codePoint < 0x80) return codePoint >= 0x20 && codePoint < 0x7f;
  const character = String.fromCodePoint(codePoint);
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) && character.normalize('NFC') === character;
}

/** The character itself, or its escape if it would not show. */
export function plainOrEscaped(codePoint: number, { syntax, options }: Context): string | undefined {
  const character = String.fromCodePoint(codePoint);
  const hasShort = syntax.controlEscapes?.includes(character) ?? syntax.escape !== undefined;
  if (hasShort && CONTROL_ESCAPES.has(codePoint)) return CONTROL_ESCAPES.get(codePoint);
  const shows = isLegible(codePoint) && !(syntax.bytes && codePoint > 0x7f);
  return shows || !syntax.escape ? character : syntax.escape(codePoint, options);
}

/** An escape that ends by itself, whatever is written after it. */
export function isSelfContainedEscape(text: string): boolean {
  return /^\\([ -/:-@[-`{-~tnrfvae]|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|[xu]\{[0-9a-fA-F]+\})$/.test(text);
}
