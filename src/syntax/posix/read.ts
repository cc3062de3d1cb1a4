import { PatternError } from '../../pattern/errors.js';
import type { Caveat, Pattern } from '../../pattern/tree.js';
import { rejectLoneSurrogates } from '../cursor.js';
import { Context } from './context.js';
import type { Libc } from './libc.js';
import { Parser } from './parser.js';

/** Reads an extended regular expression as `libc` does. */
export function readEre(libc: Libc, source: string, flags: string): Pattern {
  rejectLoneSurrogates(source);
  const nul = source.indexOf('\0');
  if (nul >= 0) throw new PatternError('regcomp takes a C string, which cannot hold NUL', [nul, nul + 1]);
  const context = new Context(libc, source, flags);
  const parser = new Parser(context);
  const plain = parser.alternation();
  const { groupCount } = parser;
  const { caseless, multiline, findings, drift } = context;
  const behaviour = libc.behaviour({ source, ctype: libc.ctype, root: plain, groupCount, caseless, multiline });
  let caveats: Caveat[] | undefined;
  return {
    source,
    flags,
    root: behaviour.root,
    groupCount,
    rules: libc.rules,
    drift,
    findings,
    // They cost more than the rest, and a writer that tries out spellings never asks for them.
    get caveats() {
      caveats ??= behaviour.caveats();
      return caveats;
    },
  };
}
