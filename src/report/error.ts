import { RxportError } from '../pattern/errors.js';
import { visible } from '../pattern/visible.js';
import type { Style } from './style.js';
import { underline } from './underline.js';

export function renderError(error: unknown, style: Style): string {
  const label = style.red('error');
  if (!(error instanceof RxportError)) {
    const cause = error instanceof Error ? error.message : String(error);
    return `${label}: rxport failed: ${visible(cause)}. This is a bug; RXPORT_DEBUG=1 shows where.\n`;
  }
  const heading = `${label}: ${visible(error.message)}\n`;
  const help = error.help ? `  ${style.cyan('help')}: ${visible(error.help)}\n` : '';
  if (error.source === undefined || error.span === undefined) return heading + help;
  const [text, marks] = underline(error.source, error.span);
  return `${heading}  ${text}\n  ${style.red(marks)}\n${help}`;
}
