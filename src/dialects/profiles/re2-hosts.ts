// What the hosts of RE2 and of Go's `regexp` need beyond a row of data.
import type { Engine, Match, Rejected, Unanswered } from '../../engines/engine.js';
import { getEngine } from '../../engines/index.js';
import { mapRun } from '../../engines/runs.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Pattern } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import type { Fault } from '../../syntax/dialect.js';
import { doubleQuoted, hex, type Quoting, requireUtf8 } from '../../syntax/quoting.js';
import { GO } from '../re2/go.js';
import { re2 } from '../re2/index.js';

/** The default of the runtime key `re2.max_program_size.error_level`. */
const ENVOY_CAP = 100;
/** A program's size varies with the release of RE2, and Envoy pins its own. */
const ENVOY_MARGIN = 10;

export const ON_GO = { base: { ...re2, ...GO, engine: 'go' as const }, engines: goOrBundled };

/** Without Go, its port to Java stands in: RE2 itself has faults that Go lacks, such as `\B` inside a character. */
async function goOrBundled(_: PatternText, own: Engine): Promise<Engine> {
  const info = await own.info();
  if (info.available || !info.missing) return own;
  const standIn = getEngine('re2j');
  // RE2/J steps as Java does, whereas Go passes over an empty match right after another.
  const asGo = (matches: Match[]): Match[] => matches.filter(({ span }, at) => span[1] !== matches[at - 1]?.span[1]);
  return { ...standIn, runAll: async (...args) => mapRun(await standIn.runAll(...args), asGo) };
}

export async function withinEnvoysCap(text: PatternText, own: Engine): Promise<Engine | Rejected | Unanswered> {
  const run = await (await import('../../engines/re2/index.js')).re2ProgramSize(text);
  if (run.status !== 'ok') return run;
  const [size] = run.answers;
  const cap = `the default cap of ${ENVOY_CAP} (re2.max_program_size.error_level)`;
  if (size > ENVOY_CAP + ENVOY_MARGIN) return { status: 'rejected', error: `its program size is ${size}, past ${cap}` };
  if (size <= ENVOY_CAP - ENVOY_MARGIN) return own;
  return { status: 'unknown', reason: `its program size is ${size}, so near ${cap} that the release of RE2 decides` };
}

export function mixedGroups({ root }: Pattern): Fault | undefined {
  const groups = nodesOfType(root, 'capture');
  const plain = groups.find(({ name }) => name === undefined);
  if (!plain || groups.every(({ name }) => name === undefined)) return undefined;
  return { message: 'regex() accepts groups with names or groups without, not both', span: plain.span };
}

export const HCL_STRING: Quoting = {
  name: 'hcl',
  string(text) {
    requireUtf8(text);
    const quoted = doubleQuoted(text, (each) => (each.length === 1 ? `\\u${hex(each, 4)}` : `\\U${hex(each, 8)}`));
    return quoted.replace(/[$%](?=\{)/g, '$&$&');
  },
};
