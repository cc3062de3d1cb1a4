import manifest from '../../package.json' with { type: 'json' };
import { NAMED_ALPHABETS } from '../../src/compare/alphabet.js';
import { mayBeModelled } from '../../src/compare/modelled.js';
import {
  BUILT,
  DIALECTS,
  type Dialect,
  dialectNamed,
  HOSTED,
  membersOf,
  nameOf,
  RELEASED,
} from '../../src/dialects/registry.js';
import type { FlagMeaning, ReleaseLine } from '../../src/syntax/dialect.js';
import { sinceIn } from '../../src/syntax/releases.js';
import { languageOf } from '../../src/translate/code/index.js';
import { CLIENTS } from '../../src/workflows/kafka/result.js';
import type { Catalogue, Place } from '../protocol.js';

const MEANINGS: Readonly<Record<FlagMeaning, string>> = {
  ignoreCase: 'ignore case',
  dotAll: 'the dot matches a newline',
  multiline: '^ and $ at each line',
  extended: 'ignore spaces and comments',
  ungreedy: 'repeats are lazy',
  crlf: 'CRLF ends a line',
  unicode: 'Unicode',
  inert: 'changes no match',
  own: "this dialect's own",
};

export async function catalogue(): Promise<Catalogue> {
  return {
    version: manifest.version,
    places: [...Object.values(DIALECTS), ...HOSTED, ...BUILT, ...RELEASED.flatMap(releasesOf)].map(placeOf),
    alphabets: NAMED_ALPHABETS.map(({ name }) => name),
    kafkaClients: CLIENTS,
  };
}

/** The oldest that is supported, and each later one that changed something. */
function releasesOf(dialect: Dialect): Dialect[] {
  const line = dialect.releases as ReleaseLine;
  const stops = new Set([line.oldest, ...Object.values(line.changes).map((change) => sinceIn(line, change))]);
  const inOrder = [...stops].filter(Boolean).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return inOrder.slice(inOrder.indexOf(line.oldest)).map((release) => dialectNamed(`${nameOf(dialect)}@${release}`));
}

function placeOf(dialect: Dialect): Place {
  const { aliases, title, description, flags } = dialect;
  const members = membersOf(dialect).map((each) => ({
    name: each.name,
    title: each.title,
    isModelled: mayBeModelled(each),
  }));
  return {
    name: nameOf(dialect),
    aliases,
    title,
    description: description.replaceAll('`', ''),
    kind: dialect.release
      ? 'Releases and builds'
      : dialect.profile
        ? `Hosts of ${DIALECTS[dialect.name].title}`
        : 'Dialects',
    compare: dialect.host?.compare,
    hasCode: languageOf(dialect) !== undefined,
    isWhole: dialect.host?.mode === 'full',
    isModelled: members.every(({ isModelled }) => isModelled),
    isBasic: dialect.name === ('bre' as string),
    flags: Object.entries(flags).map(([letter, meaning]) => [letter, MEANINGS[meaning]]),
    members,
  };
}
