// A module's tests, for its language's usual runner.
import { asStringLiteral } from '../../../dialects/literals.js';
import type { Outcome, Piece } from '../../../engines/engine.js';
import { UsageError } from '../../../pattern/errors.js';
import type { Mode } from '../../../pattern/settings.js';
import { basename, dirname, relativePath, resolve } from '../../../platform/node/paths.js';
import { LANGUAGES } from '../../../translate/code/module.js';
import type { Plan } from '../../../translate/code/plan.js';
import type { Entry } from '../../gate/collect.js';
import type { Translation } from '../../translate/result.js';
import { requestFor } from '../answers.js';
import { MARK } from '../output.js';
import { type ModuleKind, moduleNameOf } from '../places.js';
import type { Porting } from '../request.js';
import { type Cases, casesFor } from './cases.js';
import { type Call, RUNNERS } from './runners.js';

/** One call of a constant or of a function. */
export interface Subject extends Partial<Pick<Translation, 'groups' | 'except'>> {
  name: string;
  mode: Mode;
  /** Absent for a constant. */
  plan?: Plan;
}

export interface Suite {
  entry: Entry;
  subjects: Subject[];
}

/** From how many offsets of one input a function is tried. */
const MOST_OFFSETS = 2;

export async function writeTests(kind: ModuleKind, suites: readonly Suite[], porting: Porting): Promise<string> {
  const [module, path] = [porting.output, porting.tests].map((file) => resolve(porting.cwd, file as string));
  if (kind.name === 'go' && (dirname(module) !== dirname(path) || !basename(path).endsWith('_test.go'))) {
    throw new UsageError('Go finds tests beside the module, in a file that ends in _test.go');
  }
  const runner = RUNNERS[kind.name];
  const [moduleName = '', ownName = ''] = [module, path].map((file) => moduleNameOf(kind.name, file));
  const helpers = new Set<string>();
  const tests: string[] = [];
  for (const { entry, subjects } of suites) {
    const examples = [...(entry.mustMatch ?? []), ...(entry.mustNotMatch ?? [])];
    const lines: string[] = [];
    for (const subject of subjects) {
      const request = { ...requestFor(entry, porting), mode: subject.mode };
      const cases = await casesFor(request, kind.to, examples, subject.except);
      const call = callOf(subject, cases, kind);
      const name = qualifierOf(kind, moduleName, subject) + subject.name;
      lines.push(...assertions(kind, { ...subject, name }, call, cases));
      helpers.add(runner.helpers[call] ?? '');
    }
    if (lines.length > 0)
      tests.push(runner.test(`${subjects[0].name}${subjects[0].plan ? '_call' : ''}`, lines.join('\n')));
  }
  const way = relativePath(dirname(path), module).replace(/^(?!\.\.\/)/, kind.name === 'js' ? './' : '');
  const parts = runner.file({
    header: `${LANGUAGES[kind.name].commentMark} ${MARK}`,
    path: kind.name === 'ruby' ? asStringLiteral(way, 'ruby') : JSON.stringify(way),
    ...{ moduleName, ownName, tests },
    helpers: [...helpers].filter(Boolean),
  });
  return `${parts.join('\n\n')}\n`;
}

function qualifierOf({ name }: ModuleKind, module: string, { plan }: Subject): string {
  const ruby = module + (plan ? '.' : '::');
  return { rust: 'patterns::', go: '', js: 'patterns.', python: 'patterns.', java: `${module}.`, ruby }[name];
}

function callOf({ mode, plan }: Subject, { compare }: Cases, { to }: ModuleKind): Call {
  if (plan) return plan.call === 'test' || plan.call === 'find' ? plan.call : 'list';
  // That gem tells no place of a match.
  if (compare === 'match' || to.profile === 'rust-regexp') return 'matches';
  return mode === 'all' ? 'every' : 'first';
}

function assertions(kind: ModuleKind, subject: Subject, call: Call, { cases, compare, groupCount }: Cases): string[] {
  const runner = RUNNERS[kind.name];
  const count = compare === 'captures' ? groupCount : 0;
  const groups = [0, ...Array.from({ length: count }, (_, index) => subject.groups?.[index] ?? index + 1)].join(', ');
  const literal = (text: string): string => asStringLiteral(text, kind.name);
  const [inMatch, inPieces = inMatch] = runner.none;
  const group = (text: Piece): string => (text === null ? inMatch : (runner.some ?? String)(literal(text)));
  const lengthOf = (text: string): number =>
    ({ bytes: new TextEncoder().encode(text).length, characters: [...text].length })[LANGUAGES[kind.name].unit] ??
    text.length;
  const assertion = (input: string, outcome: Outcome, offset = 0): string => {
    const given = { name: subject.name, text: literal(input), offset: lengthOf(input.slice(0, offset)), groups };
    const actual = call === 'test' || call === 'list' ? `${given.name}(${given.text})` : runner.calls[call](given);
    if (call === 'matches' || call === 'test') return runner.is(actual, outcome.matched);
    if (call === 'list' || call === 'every') {
      const texts = outcome.pieces ?? outcome.matches?.map(({ span }) => input.slice(...span)) ?? [];
      return runner.equals(actual, texts.map((text) => (text === null ? inPieces : literal(text))).join(', '));
    }
    const shown = outcome.matched
      ? [input.slice(0, outcome.span[0]), input.slice(...outcome.span), ...outcome.groups.slice(0, count)]
      : [];
    return runner.equals(actual, shown.map(group).join(', '));
  };
  return cases.flatMap(({ input, outcome }) => {
    const later = (outcome.byOffset ?? []).filter((each) => each.offset > 0 && call === 'find');
    const telling = later
      .toSorted((a, b) => Number(b.outcome.matched) - Number(a.outcome.matched))
      .slice(0, MOST_OFFSETS);
    return [assertion(input, outcome), ...telling.map((each) => assertion(input, each.outcome, each.offset))];
  });
}
