import { visible } from '../pattern/visible.js';
import type { EnginesResult } from '../workflows/engines/run.js';
import type { Style } from './style.js';

export function enginesText({ engines, names }: EnginesResult, style: Style): string {
  const width = Math.max(...engines.map(({ name }) => name.length)) + 2;
  const listed = names.map(({ dialect, hosts }) =>
    `  ${style.bold(dialect.padEnd(width - 2))}${hosts.join(', ')}`.trimEnd(),
  );
  const states = engines
    .map((engine) => {
      const state = engine.available
        ? visible(engine.version)
        : `${style.yellow('unavailable')}: ${visible(engine.reason)}`;
      return `${style.bold(engine.name.padEnd(width))}${state}\n${' '.repeat(width)}${style.dim(engine.description)}\n`;
    })
    .join('');
  return `${states}\nFor --from and --to: each dialect, and the hosts that use it\n${listed.join('\n')}\n`;
}
