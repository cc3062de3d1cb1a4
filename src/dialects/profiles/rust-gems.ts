// What the Ruby gems on Rust's engine add to it. They call `regex::bytes` with Unicode on, which on UTF-8 text is the
// crate's `Regex` but for two things: `(?-u)` can match a part of a character, and so can an empty match.
import type { Engine } from '../../engines/engine.js';
import { getEngine } from '../../engines/index.js';
import { CharSet } from '../../pattern/char-set.js';
import { RxportError } from '../../pattern/errors.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Caveat, Pattern } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import type { Quoting } from '../../syntax/quoting.js';
import { quoting as ruby } from '../ruby/quoting.js';
import { rust } from '../rust/index.js';
import { readRust, readRustBytes } from '../rust/read.js';

const UNICODE_OFF = /\(\?[a-zA-Z]*-[a-zA-Z]*u/;

const RUBY_STRING: Quoting = { name: 'ruby-string', string: ruby.string };

/** `undefined` if the crate's `Regex` for text rejects it. */
function asText(source: string, flags: string): Pattern | undefined {
  try {
    return readRust(source, flags);
  } catch (error) {
    if (error instanceof RxportError) return undefined;
    throw error;
  }
}

function read(source: string, flags: string): Pattern {
  if (!UNICODE_OFF.test(source)) return readRust(source, flags);
  const whole = asText(source, flags);
  const pattern = whole ?? { ...readRustBytes(source, `${flags}u`), flags };
  // An ASCII word has its edges between characters, but `\B` and the half boundaries hold inside one too.
  const mayCut = contains(
    pattern.root,
    (node) => node.type === 'boundary' && !['any', 'start', 'end'].includes(node.kind),
  );
  if (whole && !mayCut) return pattern;
  const message = 'rxport does not model a match of a part of a character';
  const caveat: Caveat = {
    code: 'not-modelled',
    message,
    span: [0, source.length],
    characters: CharSet.all,
    level: 'match',
  };
  return { ...pattern, caveats: [...pattern.caveats, caveat] };
}

/** The bundled engine answers wherever it gives the same; the rest takes the helper that cargo builds. */
async function engines({ pattern, flags }: PatternText, own: Engine): Promise<Engine> {
  const onBytes = getEngine('rust-bytes');
  const reading = asText(pattern, flags);
  if (UNICODE_OFF.test(pattern) && (!reading || /\\B|-half/.test(pattern))) return onBytes;
  if (!reading || !mayBeEmpty(reading.root)) return own;
  return { ...own, runAll: (...call) => onBytes.runAll(...call) };
}

export const ON_RUST_BYTES = { base: rust, read, engines, stepsByByte: true, quotings: [RUBY_STRING] };
