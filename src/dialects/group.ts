// Several targets as one, so that the usual search finds a text that each of them reads alike.
//
//   groupOf([js, python, go])   // writes `\d` as `[0-9]`, has no lookahead, and needs no flag
import { UsageError } from '../pattern/errors.js';
import { identityOf, Memo } from '../pattern/memo.js';
import { COMPARE_LEVELS, type Mode } from '../pattern/settings.js';
import type { GroupNames, Options, Syntax } from '../syntax/spellings.js';
import { soleNode } from '../syntax/write/context.js';
import { hosted } from './profiles/derive.js';
import { tryRead } from './read.js';
import { type Dialect, membersOf } from './registry.js';

const groups = new Memo<string, Dialect>(100);

/** `mode` is that of a target whose host has none of its own. */
export function groupOf(targets: readonly Dialect[], mode: Mode): Dialect {
  if (targets.length === 1) return targets[0];
  const [whole, searching] = [true, false].map((is) =>
    targets.find(({ host }) => is === ((host?.mode ?? mode) === 'full')),
  );
  if (whole && searching) {
    throw new UsageError(`${whole.title} matches the whole string and ${searching.title} searches: translate for each`);
  }
  return groups.get(targets.map(identityOf).join(), () => joined(targets));
}

function joined(targets: readonly Dialect[]): Dialect {
  // The text must be enough by itself, since each language has its own way to give flags.
  const members = targets.flatMap((each) => membersOf(hosted(each, { flagsOn: '' })));
  // The running time is that of the slowest.
  const lead = members.find(({ running }) => running === 'backtracking') ?? members[0];
  const titles = targets.map(({ title }) => title);
  const levels = members.map(({ host }) => host?.compare ?? 'captures');
  return {
    ...lead,
    title: `${titles.slice(0, -1).join(', ')} and ${titles.at(-1)} together`,
    profile: undefined,
    extended: undefined,
    members,
    libc: members.some(({ libc }) => libc),
    host: {
      ...lead.host,
      compare: COMPARE_LEVELS.findLast((level) => levels.includes(level)),
      linewise: members.every(({ host }) => host?.linewise),
    },
    quotings: targets[0].quotings,
    syntax: commonSyntax(members),
  };
}

/** A list of spellings is everyone's, as the readers sift it. A restriction of one holds for all. */
function commonSyntax(members: readonly Dialect[]): Syntax {
  const all = members.map(({ syntax }) => syntax);
  const plainest = all.find(({ posixBrackets }) => posixBrackets) ?? all.find((each) => !each.inlineFlags) ?? all[0];
  const ofAny = (list: (syntax: Syntax) => readonly string[]): string[] => [...new Set(all.flatMap(list))];
  const readAsOne = (text: string | undefined, point: number): boolean =>
    members.every((member) => {
      const reading = text === undefined ? undefined : tryRead(member, text);
      const node = reading && !(reading instanceof Error) && soleNode(reading.root);
      return node && node.type === 'chars' && node.set.has(point);
    });
  // The engines share no escape beyond `\xFF`, but all accept the character itself.
  const sharedEscape = (point: number, options: Options): string =>
    all.map((each) => each.escape?.(point, options)).find((text) => readAsOne(text, point)) ??
    String.fromCodePoint(point);
  return {
    ...Object.assign({}, ...all, plainest),
    variants: [],
    inlineFlags: all.every(({ inlineFlags }) => inlineFlags),
    scopedCase: all.every(({ scopedCase }) => scopedCase),
    features: plainest.features.filter((feature) => all.every(({ features }) => features.includes(feature))),
    escape: plainest.escape && sharedEscape,
    classes: ofAny(({ classes }) => classes),
    propertyName: all.every(({ propertyName }) => propertyName) ? plainest.propertyName : undefined,
    anyCharacter: ofAny(({ anyCharacter }) => anyCharacter),
    assertions: ofAny(({ assertions }) => assertions),
    never: all.find(({ features }) => !features.includes('look'))?.never ?? plainest.never,
    names: commonNames(members),
    maxRepeat: Math.min(...all.map(({ maxRepeat }) => maxRepeat)),
  };
}

function commonNames(members: readonly Dialect[]): GroupNames | undefined {
  const all = members.flatMap(({ syntax }) => syntax.names ?? []);
  const isAccepted = ({ opener }: GroupNames): boolean =>
    members.every((member) => !(tryRead(member, `(?${opener}a>b)`) instanceof Error));
  const shared = all.find(isAccepted);
  // Java's rule for names is the strictest, and it alone has a repair of its own.
  const { valid, repair } = all.find((names) => names.repair) ?? { valid: /^[A-Za-z_]\w*$/ };
  return shared && { ...Object.assign({}, ...all), opener: shared.opener, valid, repair, unreferenced: undefined };
}
