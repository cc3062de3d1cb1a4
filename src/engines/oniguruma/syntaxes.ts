// Oniguruma's imitations of other engines' syntax, as a program that embeds it can choose them.
import { packageVersion } from '#platform/wasm';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine, Match, OnigurumaSyntax } from '../engine.js';
import { refuseFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { OnigurumaInstance } from './instance.js';
import { Searcher } from './search.js';

interface Imitation {
  /** Its name in oniguruma.h. */
  constant: string;
  /** What parts two alternatives. */
  bar?: string;
}

const IMITATIONS: Record<OnigurumaSyntax, Imitation> = {
  // The plain `PERL` is Perl before it had named groups.
  perl: { constant: 'PERL_NG', bar: '|' },
  java: { constant: 'JAVA', bar: '|' },
  python: { constant: 'PYTHON', bar: '|' },
  grep: { constant: 'GREP', bar: '\\|' },
  emacs: { constant: 'EMACS', bar: '\\|' },
  gnu: { constant: 'GNU_REGEX', bar: '|' },
  'posix-basic': { constant: 'POSIX_BASIC' },
  'posix-extended': { constant: 'POSIX_EXTENDED', bar: '|' },
};

/** Perl's letters, since these syntaxes differ in whether `^` and `$` match at lines. */
const OPTIONS: Record<string, string> = { i: 'IGNORECASE', x: 'EXTEND', s: 'MULTILINE', m: 'NEGATE_SINGLELINE' };

export function imitatingEngine(syntax: OnigurumaSyntax): Engine {
  return inThreadEngine({
    name: 'oniguruma',
    description: `Oniguruma, in its ${syntax} syntax`,
    version: () => `vscode-oniguruma ${packageVersion('vscode-oniguruma')}`,
    utf8: true,
    replaces: false,
    load() {
      const instance = new OnigurumaInstance();
      return {
        compile: (text, mode) => compile(instance, IMITATIONS[syntax], text, mode),
        memoryBytes: () => instance.memoryBytes(),
      };
    },
  });
}

function compile(instance: OnigurumaInstance, imitation: Imitation, text: PatternText, mode: Mode): Compiled {
  const { pattern, flags } = text;
  const refusal = refuseFlags(flags, Object.keys(OPTIONS).join(''));
  if (refusal) throw new EarlyAnswer(refusal);
  const options = [...flags].map((flag) => OPTIONS[flag]);
  const searcherWith = (more: string[]): Searcher => {
    const scanner = instance.compile(pattern, ['CAPTURE_GROUP', ...options, ...more], imitation.constant);
    if (typeof scanner !== 'number') throw new EarlyAnswer(rejected(scanner.error));
    const compileOrEnd = () =>
      instance.compile(orEnd(pattern, imitation), ['CAPTURE_GROUP', ...options], imitation.constant);
    return new Searcher(instance, { scanner, mostGroups: pattern.split('(').length, compileOrEnd });
  };
  const plain = searcherWith([]);
  if (mode === 'search') return plain;

  // Not every syntax has anchors for the whole text, or a group that does not capture. The longest match tells too.
  if (pattern.includes('\\K')) throw new EarlyAnswer(unknown('a pattern with \\K cannot be matched as a whole here'));
  const longest = searcherWith(['FIND_LONGEST']);
  const first = (subject: string): Match | undefined => {
    const isWhole = ({ span }: Match): boolean => span[0] === 0 && span[1] === subject.length;
    const found = plain.first(subject);
    if (!found || found.span[0] > 0) return undefined;
    const best = isWhole(found) ? found : longest.first(subject);
    if (!best) throw new EarlyAnswer(unknown('Oniguruma gave up at its limit of retries'));
    return isWhole(best) ? best : undefined;
  };
  return {
    first,
    all: (subject) => [first(subject)].filter((match) => match !== undefined),
    free() {
      plain.free();
      longest.free();
    },
  };
}

/** It is run only where `pattern` found nothing, so a line break that ends a comment can do no harm. */
function orEnd(pattern: string, { bar }: Imitation): string {
  if (bar) return `${pattern}${pattern.includes('#') ? '\n' : ''}${bar}$`;
  const shifted = pattern.replace(/\\(.)/gs, (token, char) => (/[1-8]/.test(char) ? `\\${Number(char) + 1}` : token));
  return `\\(${shifted}\\)\\{0,1\\}$`;
}
