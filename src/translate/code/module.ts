// Writes patterns and plans as one file of a language, with each helper that they need once.
//
//   writeModule('go', [{ name: 'tag', comment: ['lib/a.rb:3'], plan }], { header: ['Generated.'] }).code
//
// gives `package patterns`, with `func TagSplit(text string) []string` if the plan is for `split`.
import type { PatternText } from '../../pattern/settings.js';
import { bracedEscape, HIDDEN, SHORT_ESCAPES } from '../../syntax/quoting.js';
import { go } from './languages/go.js';
import { java } from './languages/java.js';
import { js } from './languages/js.js';
import { type Head, joined, type Language, type Lines, type NamedCondition, type Use } from './languages/language.js';
import { python } from './languages/python.js';
import { ruby } from './languages/ruby.js';
import { rust } from './languages/rust.js';
import { type CodeLanguage, type Condition, type Finder, type Plan, type Probe, partsOf, type Scan } from './plan.js';

export const LANGUAGES: Readonly<Record<CodeLanguage, Language>> = { rust, go, js, python, java, ruby };

/** What one pattern of the source becomes. */
export interface Unit {
  /** In any case. Every name of the unit starts with it; with none they are `find`, `split` and so on. */
  name?: string;
  /** Lines of any text. */
  comment?: readonly string[];
  /** A public constant under the unit's name. */
  constant?: PatternText;
  plan?: Plan;
}

export interface ModuleOptions {
  /** Lines of a comment. The first two must not be a user's text, since some languages read an encoding there. */
  header: readonly string[];
  /** Of Go's package, of Java's class with any package before it, or of a Ruby module. */
  name?: string;
}

/** The public names that a unit was given. */
export type Exports = Partial<Record<'constant' | 'test' | 'find' | 'all' | 'matches' | 'replace' | 'split', string>>;

export function writeModule(
  name: CodeLanguage | Language,
  units: readonly Unit[],
  options: ModuleOptions,
): { code: string; exports: Exports[] } {
  const language = typeof name === 'string' ? LANGUAGES[name] : name;
  const taken = new Set(Object.keys(language.helpers));
  const writers = units.map((unit) => new UnitWriter(language, unit, taken));
  const words = new Set(writers.flatMap((writer) => [...writer.words]));
  // A set's iterator also visits what is added meanwhile, so this reaches the helpers of helpers.
  for (const word of words) if (Object.hasOwn(language.helpers, word)) addWords(words, language.helpers[word]);
  const needed = (table: Language['helpers']): string[] =>
    Object.keys(table).flatMap((key) => (words.has(key) ? table[key] : []));
  const code = language.file({
    name: options.name,
    header: commentOf(language, options.header),
    imports: needed(language.imports),
    isEmpty: units.every(({ constant, plan }) => !constant && !plan),
    declarations: [...writers.flatMap((writer) => writer.declarations), ...needed(language.helpers)],
  });
  return { code: `${code}\n`, exports: writers.map((writer) => writer.exports) };
}

function addWords(words: Set<string>, code: string): void {
  const bare = code.replace(/^\s*(?:\/\/|\/?\*[* ]|# |""").*/gm, '');
  for (const [word] of bare.matchAll(/(?<![.\w]|::)\w+/g)) words.add(word);
}

function commentOf(language: Language, lines: readonly string[]): string {
  const visible = (line: string): string =>
    line.replace(new RegExp(HIDDEN, 'gu'), (each) => SHORT_ESCAPES[each] ?? bracedEscape(each));
  return lines
    .map((line) => `${language.commentMark} ${(language.defuse ?? String)(visible(line))}`.trimEnd())
    .join('\n');
}

const OFFERS = {
  test: ['is match', 'boolean', 'reports whether the text matches'],
  all: ['find all', 'texts', 'returns the text of every match'],
  replace: ['replace all', 'text', 'returns the text with every match replaced'],
  split: ['split', 'pieces', "returns the pieces of the text, as the source's split does with no limit"],
} as const;

class UnitWriter {
  readonly exports: Exports = {};
  /** Of its code, but not of a user's text. */
  readonly words = new Set<string>();
  private readonly constants: string[] = [];
  private readonly functions: string[] = [];
  private readonly prefix: string[];
  private readonly traits: Pick<Head, 'adjusts' | 'hasGaps'>;

  constructor(
    private readonly language: Language,
    private readonly unit: Unit,
    private readonly taken: Set<string>,
  ) {
    const { name, constant, plan } = unit;
    const spaced = name?.replace(/([a-z\d])([A-Z])/g, '$1 $2');
    this.prefix = spaced?.toLowerCase().match(/[a-z\d]+/g) ?? [];
    if (/^\d/.test(this.prefix[0])) this.prefix.unshift('pattern');
    this.traits = {
      adjusts: partsOf(plan).some((part) => 'groups' in part),
      hasGaps: plan?.call === 'split' && plan.rule.groups === 'all',
    };
    if (constant) this.exports.constant = this.constant([], constant, 'plain', true);
    if (plan) this.plan(plan);
  }

  get declarations(): string[] {
    const [first, ...others] = [...this.constants, ...this.functions];
    return [joined([commentOf(this.language, this.unit.comment ?? []) || undefined, first]), ...others];
  }

  private plan(plan: Plan): void {
    const { language } = this;
    if (plan.call === 'test') {
      this.offer('test', language.test(this.conditions(plan.conditions, [])));
    } else if (plan.call === 'find') {
      const which = plan.sticky ? 'the match that starts at the offset' : 'the first match from the offset on';
      const limit = plan.onlyFromStart ? ". Only for the offset 0 is that sure to be the source's" : '';
      this.exports.find = this.finder(plan.finder, [], `returns ${which}, counted in ${language.unit}${limit}`);
    } else if (plan.call === 'split') {
      const { rule } = plan;
      const isPlain = plan.isNative && rule.emptyAtStart && rule.emptyAtEnd && rule.ofEmptyText === undefined;
      const native = isPlain && language.nativeSplit?.(this.iterated(plan), rule);
      this.offer('split', native || language.split(this.matches(plan), rule));
    } else if (plan.isNative && !plan.replacement) {
      // In a file of its own the pattern is public, for whoever needs the groups.
      this.offer('all', language.nativeTexts(this.iterated(plan, !this.unit.name)));
    } else {
      const matches = this.matches(plan, 'returns every match, with its offsets');
      this.offer('all', language.texts(matches));
      const references = plan.replacement?.filter(({ kind }) => kind !== 'text') ?? [];
      if (plan.replacement)
        this.offer('replace', language.replace(matches, plan.replacement), language.replace(matches, references));
    }
  }

  private offer(call: keyof typeof OFFERS, body: Lines, scanned?: Lines): void {
    const [words, signature, purpose] = OFFERS[call];
    this.exports[call] = this.define(this.head(words.split(' '), signature, purpose), body, scanned);
  }

  private iterated({ finder }: Scan, isPublic = false): string {
    return this.constant([], finder as Probe, 'iterate', isPublic);
  }

  /** An expression for every match in `text`. */
  private matches(scan: Scan, purpose?: string): string {
    const { finder, stepping, retry, isNative } = scan;
    const { language } = this;
    if (isNative && language.nativeMatches) return language.nativeMatches(this.iterated(scan));
    const named = (each: Finder, role: string[]): string =>
      language.scansPatterns ? this.constant(role, each as Probe, 'search') : this.finder(each, role);
    const body = language.matches(named(finder, []), stepping, retry && named(retry, ['longer']));
    const name = this.define(this.head(['matches'], 'matches', purpose), body);
    if (purpose) this.exports.matches = name;
    return `${name}(text)`;
  }

  private finder(finder: Finder, role: string[], purpose?: string): string {
    const { language } = this;
    const head = this.head(['find', ...role], 'search', purpose);
    let body: Lines | undefined;
    if (finder.kind === 'probe') {
      body = language.probe(this.constant(role, finder, finder.sticky ? 'sticky' : 'search'), finder, head);
    } else if (finder.kind === 'either') {
      const first = this.finder(finder.first, [...role, ...(finder.advances ? ['here'] : ['at', 'start'])]);
      body = language.either?.(first, this.finder(finder.second, [...role, 'later']), finder.advances);
    } else {
      const main = this.finder(finder.main, [...role, 'unguarded']);
      const candidates = finder.candidates ? this.finder(finder.candidates, [...role, 'candidate']) : main;
      body = language.guarded?.(main, this.conditions(finder.guards, role), finder.sticky ? undefined : candidates);
    }
    return this.define(head, body as Lines);
  }

  private conditions(conditions: readonly Condition[], role: string[]): NamedCondition[] {
    return conditions.map((condition) => {
      const isAlone = conditions.length === 1 && this.unit.plan?.call === 'test';
      const words = isAlone ? role : [...role, condition.negated ? 'excluded' : 'required'];
      return { ...condition, constant: this.constant(words, condition, 'plain') };
    });
  }

  private constant(role: readonly string[], text: PatternText, use: Use, isPublic = false): string {
    const words = role.length > 0 || (isPublic && this.prefix.length > 0) ? role : ['pattern'];
    const name = this.name(words, 'constant', isPublic);
    this.constants.push(this.language.constant(name, text, isPublic, use));
    return name;
  }

  /** A function is public if it has a purpose to tell. */
  private head(words: readonly string[], signature: Head['signature'], purpose?: string): Head {
    const isPublic = purpose !== undefined;
    return { name: this.name(words, 'function', isPublic), isPublic, signature, purpose, ...this.traits };
  }

  private define(head: Head, body: Lines, scanned = body): string {
    // A function stands before those that it calls.
    this.functions.unshift(this.language.define(head, joined(body)));
    addWords(this.words, this.language.define({ ...head, purpose: undefined }, joined(scanned)));
    return head.name;
  }

  private name(words: readonly string[], kind: 'constant' | 'function', isPublic: boolean): string {
    for (let count = 1; ; count++) {
      const all = [...this.prefix, ...words, ...(count > 1 ? [`${count}`] : [])];
      const name = this.language.identifier(all, kind, isPublic);
      if (!this.taken.has(name) && this.taken.add(name)) return name;
    }
  }
}
