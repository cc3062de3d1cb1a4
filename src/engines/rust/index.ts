import { utf8Length } from '#platform/bytes';
import { packageVersion } from '#platform/wasm';
import type { Mode, PatternText } from '../../pattern/settings.js';
import { moved } from '../calls.js';
import type { Match } from '../engine.js';
import { withInlineFlags } from '../flags.js';
import { type Compiled, inThreadEngine } from '../in-thread.js';
import { EarlyAnswer, MAX_MATCHES, rejected, tooManyMatches, unknown } from '../runs.js';
import { Utf8Offsets } from '../utf8.js';
import { nameGroups } from './name-groups.js';
import {
  anchored,
  type Captures,
  causeIn,
  END_OF_COMMENT,
  FLAGS,
  loadRregex,
  type Range,
  type Regex,
  type Rregex,
  tryCompile,
} from './package.js';

/** The crate forgets the groups under `{0}`: their names, and at the end of the pattern that they exist. */
const ZERO_REPEAT = /\{[\s0,]+\}/;

/** A pattern without groups is run by the quicker calls that give only a range. */
type Found = Range | Captures;

export const rustEngine = inThreadEngine({
  name: 'rust',
  description: 'the regex crate, as WebAssembly',
  version: () => `rregex ${packageVersion('rregex')}`,
  utf8: true,
  replaces: true,
  load() {
    const rregex = loadRregex();
    return {
      compile: (text, mode) => compile(rregex, text, mode),
      memoryBytes: () => rregex.__wasm.memory.buffer.byteLength,
    };
  },
});

function compile(rregex: Rregex, text: PatternText, mode: Mode): Compiled {
  const source = withInlineFlags(text, FLAGS);
  const regex = tryCompile(rregex, source);
  if (typeof regex === 'string') throw new EarlyAnswer(rejected(causeIn(regex)));
  if (mode === 'search') return new RustPattern(rregex, source, regex);
  regex.free();
  const whole = anchored(source);
  return new RustPattern(rregex, whole, compileVariant(rregex, whole, 'anchored at both ends'));
}

/** A failure here is not a rejection: the pattern as given did compile. */
function compileVariant(rregex: Rregex, source: string, change: string): Regex {
  const regex = tryCompile(rregex, source);
  if (typeof regex !== 'string') return regex;
  throw new EarlyAnswer(unknown(`it accepts the pattern, but not ${change}: ${causeIn(regex)}`));
}

class RustPattern implements Compiled {
  private names: (string | null | undefined)[];
  private readonly groupCount: number;
  /** The pattern with a name for every group, compiled once a match needs it. */
  private named?: Regex;
  /** One character, and then the pattern. */
  private shifted?: RustPattern;

  constructor(
    private readonly rregex: Rregex,
    private readonly source: string,
    private readonly regex: Regex,
  ) {
    this.names = regex.captureNames().slice(1);
    this.groupCount = this.names.length;
    if (!ZERO_REPEAT.test(source)) return;
    const extended = compileVariant(rregex, `${source}${END_OF_COMMENT}()`, 'with one more group');
    this.groupCount = extended.captureNames().length - 2;
    extended.free();
  }

  first(subject: string, from = 0): Match | undefined {
    if (from > 0) return this.firstFrom(subject, from);
    const [found] = this.search((regex) => {
      const result = this.names.length === 0 ? regex.find(subject) : regex.captures(subject);
      return result ? [result] : [];
    });
    return found && this.toMatch(found, new Utf8Offsets(subject));
  }

  *all(subject: string): Iterable<Match> {
    // The package builds all matches at once, so they are counted first where they could be too many.
    const allowed = MAX_MATCHES / (1 + this.groupCount);
    if (subject.length >= allowed && this.countMatches(subject) > allowed) throw new EarlyAnswer(tooManyMatches());
    const found = this.search((regex) =>
      this.names.length === 0 ? regex.findAll(subject) : regex.capturesAll(subject),
    );
    const positions = new Utf8Offsets(subject);
    for (const each of found) yield this.toMatch(each, positions);
  }

  split(subject: string): string[] {
    return this.regex.split(subject);
  }

  replaceAll(subject: string, template: string): string {
    return this.regex.replaceAll(subject, template);
  }

  free(): void {
    this.regex.free();
    this.named?.free();
    this.shifted?.free();
  }

  /** The package lacks `captures_at`, so the groups come from a second run. No assertion sees past one character. */
  private firstFrom(subject: string, from: number): Match | undefined {
    const found = this.regex.findAt(subject, utf8Length(subject.slice(0, from)));
    const match = found ? this.toMatch(found, new Utf8Offsets(subject)) : undefined;
    if (!match || this.names.length === 0) return match;
    const source = `\\A(?s:.)(?:${this.source}${END_OF_COMMENT})`;
    this.shifted ??= new RustPattern(this.rregex, source, compileVariant(this.rregex, source, 'after a character'));
    const before = match.span[0] - ((subject.codePointAt(match.span[0] - 2) ?? 0) > 0xffff ? 2 : 1);
    return { ...moved(this.shifted.first(subject.slice(before)) as Match, before), span: match.span };
  }

  private countMatches(subject: string): number {
    return this.regex.replaceAll(subject, '-').length - this.regex.replaceAll(subject, '').length;
  }

  private search(find: (regex: Regex) => Found[]): Found[] {
    const found = find(this.named ?? this.regex);
    if (this.named || !found.some((each) => this.isAmbiguous(each))) return found;
    return find(this.compileNamed());
  }

  /** Whether some groups without a name took part and others did not. */
  private isAmbiguous(found: Found): boolean {
    if (!('get' in found) || found.get.length > this.names.length) return false;
    const unnamedMatched = found.get.length - 1 - Object.keys(found.name).length;
    return unnamedMatched > 0;
  }

  private compileNamed(): Regex {
    const unnamed = ZERO_REPEAT.test(this.source) ? undefined : this.names.filter((name) => !name).length;
    const named = compileVariant(this.rregex, nameGroups(this.rregex, this.source, unnamed), 'with its groups named');
    this.names = named.captureNames().slice(1);
    this.named = named;
    return named;
  }

  private toMatch(found: Found, positions: Utf8Offsets): Match {
    const offsets = new Array<number>(2 * (this.groupCount + 1)).fill(-1);
    for (const [group, range] of this.rangesIn(found).entries()) {
      offsets[2 * group] = range?.start ?? -1;
      offsets[2 * group + 1] = range?.end ?? -1;
    }
    return positions.match(offsets, 0, this.groupCount);
  }

  /** The match and then each group, in its place. */
  private rangesIn(found: Found): (Range | undefined)[] {
    if (!('get' in found)) return [found];
    if (found.get.length > this.names.length) return found.get;
    return [found.get[0], ...this.names.map((name) => (name ? found.name[name] : undefined))];
  }
}
