import type { EngineInfo } from '../engines/engine.js';
import { visible } from '../pattern/visible.js';
import type { Style } from './style.js';

export function enginesText(engines: readonly EngineInfo[], style: Style): string {
  const width = Math.max(...engines.map(({ name }) => name.length)) + 2;
  return engines
    .map((engine) => {
      const state = engine.available
        ? visible(engine.version)
        : `${style.yellow('unavailable')}: ${visible(engine.reason)}`;
      return `${style.bold(engine.name.padEnd(width))}${state}\n${' '.repeat(width)}${style.dim(engine.description)}\n`;
    })
    .join('');
}
