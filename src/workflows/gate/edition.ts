// What edition 2 adds to a gate: new places, constants of other files, the mode of the call, and the engine that a
// pattern is handed to. A build that is green stays so until it asks for them; till then they are only counted.
import { BUILT, type DialectOrProfile, nameOf } from '../../dialects/registry.js';
import { entryOf } from '../../pattern/maps.js';
import { MODES, type Mode } from '../../pattern/settings.js';
import type { Skipped } from '../../sources/entry.js';
import { isScript } from '../../sources/formats.js';
import { Project } from '../../sources/project.js';
import { readAgain, type Source } from '../../sources/read-file.js';
import type { Found } from '../../sources/reading.js';
import type { Use } from '../../sources/uses.js';

const MAY_BE_KNOWN: readonly Skipped['code'][] = ['interpolated', 'dynamic', 'later-edition'];

/** The engines that read a pattern of these places, besides its own. */
const READERS_BY_SOURCE: Readonly<Record<string, DialectOrProfile[]>> = {
  'json-schema': ['js', 'python', 'go', 'java'],
  // GitHub's Linguist runs a grammar on PCRE.
  oniguruma: ['pcre2'],
};
const HANDS_ON = /karafka|Fast::Regexp|RustRegexp|\bRE2\b/i;

/** Reads again, with the other files at hand, each file in which something was skipped. Gives how many more it finds. */
export async function readAcrossFiles(sources: readonly Source[]): Promise<number> {
  const projects = new Map<string | undefined, Project>();
  let gain = 0;
  for (const source of sources) {
    const { language, skipped, more, patterns } = source.reading;
    if (!more.has('built') && !skipped.some(({ code }) => MAY_BE_KNOWN.includes(code))) continue;
    const project = entryOf(
      projects,
      language,
      () => new Project(sources.filter((each) => each.reading.language === language)),
    );
    const input = { ...source.input, settings: { ...source.input.settings, edition: 2 as const }, project };
    const reading = await readAgain(source.text, input);
    if (!reading) continue;
    if (source.input.settings.edition === 2) Object.assign(source, { input, reading });
    else gain += reading.patterns.length - patterns.length;
  }
  return gain;
}

/** The modes that a pattern must hold in. Any but `split` and `full` covers a plain search. */
export function modesOf({ calls }: Use): Mode[] {
  const coversSearch = calls.some((call) => call === 'all' || call === 'offset' || call === 'sticky');
  return MODES.filter((mode) => calls.includes(mode) && (mode !== 'search' || !coversSearch));
}

/** The engines that will read a pattern where it stands; none for one that stays in its own language. */
export function readersOf({ route, from, readers }: Found, { hosts }: Use, { reading }: Source): DialectOrProfile[] {
  if (route) return ['glibc', 'musl', 're2'];
  // A script runs on whatever build of the tool a machine has.
  if (isScript(reading.format)) return BUILT.map(nameOf).filter((name) => name.startsWith(`${from}@`));
  return readers ?? (hosts.length > 0 ? hosts : (reading.hasShape && READERS_BY_SOURCE[from ?? '']) || []);
}

/** Whether a pattern of this file that could not be read may be one that crosses. */
export function mayCross({ reading, text }: Source): boolean {
  return reading.isCorpus || isScript(reading.format) || HANDS_ON.test(text) || /karafka/i.test(reading.file);
}
