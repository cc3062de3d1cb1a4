// Ruby's `gsub` with a template.
import type { Match } from '../engine.js';
import { EarlyAnswer, unknown } from '../runs.js';

const REFERENCE = /\\(?:k<([^>]*)(>?)|([\d&`'\\+]))/g;

export function substitute(
  subject: string,
  matches: Iterable<Match>,
  template: string,
  names: ReadonlyMap<string, readonly number[]>,
): string {
  let result = '';
  let copied = 0;
  for (const { span, groups } of matches) {
    const expand = (_: string, name: string | undefined, closed: string, symbol: string): string => {
      if (name !== undefined) {
        const numbers = closed ? names.get(name) : undefined;
        if (!numbers) throw new EarlyAnswer(unknown(`the template has an invalid group name reference: ${name}`));
        return numbers.map((number) => groups[number - 1]).findLast((text) => text !== null) ?? '';
      }
      if (symbol === '0' || symbol === '&') return subject.slice(...span);
      if (symbol === '`') return subject.slice(0, span[0]);
      if (symbol === "'") return subject.slice(span[1]);
      if (symbol === '+') return groups.findLast((text) => text !== null) ?? '';
      if (symbol === '\\') return symbol;
      return names.size > 0 ? '' : (groups[Number(symbol) - 1] ?? '');
    };
    result += subject.slice(copied, span[0]) + template.replace(REFERENCE, expand);
    copied = span[1];
  }
  return result + subject.slice(copied);
}
