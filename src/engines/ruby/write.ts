// Writes a Ruby pattern for Oniguruma, with no flags and with every class spelled out, so that only the
// backtracking is left to it.
import type { Mode } from '../../pattern/settings.js';
import { isWrittenOut } from './code-size.js';
import type { Pattern } from './resolve.js';
import { giveUp } from './source.js';
import { ANY, spellCode, spellFolded, spellFoldedSingly, spellSet } from './spell.js';
import { newWordCharacters } from './tables.js';
import { childrenOf, holds, type Look, type Part, type Repeat, type Text, visit } from './tree.js';

export interface Written {
  pattern: string;
  /** Oniguruma's number for each of Ruby's groups, from 0. */
  numbers: number[];
  groupCount: number;
  /** Patterns, each with its reason. On a subject that matches one, the answer might not be Ruby's. */
  unsupported: Map<string, string>;
  hasBoundary: boolean;
}

/** Matches nothing and is too large for Oniguruma to write out twice. */
const PADDING = '(?!(?!))(?!(?!))(?!(?!))';
/** Backtracks past Oniguruma's limit. The last part keeps the branch from being taken for one that can be empty. */
const ENDLESS = `${'(?:|)'.repeat(26)}(?!)${ANY}`;
const LONGEST_ABSENT = 200;
/** Oniguruma has a bit for each group that it watches. */
const MOST_WATCHED = 31;

/**
 * With `marksStart`, group 1 starts where the match was tried, which `\K` would hide. With `newWords`, word
 * boundaries hold on text with one of `newWordCharacters` too, at a cost in speed.
 */
export function write(pattern: Pattern, mode: Mode, marksStart: boolean, newWords = false): Written {
  const writer = new Writer(pattern, newWords);
  if (marksStart) writer.groupCount++;
  const body = pattern.called.has(0) ? writer.part(pattern.root) : `(?:${writer.part(pattern.root.body)})`;
  const whole =
    (marksStart ? '()' : '') +
    (mode === 'full' ? `\\A${body}\\z` : body) +
    writer.watchedGroups() +
    writer.emptyGroup();
  // A reference may come before its group, so it is written with Ruby's number and corrected at the end.
  const text = whole.replace(/#(\d+)/g, (_, number) => String(writer.numbers[number]));
  const { groupCount, unsupported, hasBoundary } = writer;
  const numbers = writer.numbers.slice(0, pattern.groups.length);
  return { pattern: text, numbers, groupCount, unsupported, hasBoundary };
}

class Writer {
  readonly numbers = [0];
  readonly unsupported = new Map<string, string>();
  groupCount = 0;
  hasBoundary = false;
  private readonly watched = new Set<number>();
  private readonly recurses: boolean;
  private lookbehinds = 0;
  private loops = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly newWords: boolean,
  ) {
    this.recurses = [...pattern.called].some((number) => pattern.isRecursive(pattern.groups[number]));
  }

  /** Oniguruma goes on after an empty round that changed a group, as Onigmo does, only if the group is referred to. */
  watchedGroups(): string {
    return this.watched.size === 0 ? '' : `(?:${[...this.watched].map((number) => `\\k<#${number}>`).join('')}){0}`;
  }

  part(part: Part): string {
    switch (part.kind) {
      case 'text':
        return this.text(part);
      case 'set':
        return spellSet(part.set);
      case 'anchor':
        return this.anchor(part.letter, part.ascii);
      case 'sequence':
        return part.parts.map((inner) => this.part(inner)).join('');
      case 'choice':
        return `(?:${part.parts.map((inner) => this.part(inner)).join('|')})`;
      case 'repeat':
        return this.repeat(part);
      case 'group':
        this.numbers[part.number] = ++this.groupCount;
        return `(${this.part(part.body)})`;
      case 'look':
        return part.behind ? this.lookbehind(part) : `(?${part.negated ? '!' : '='}${this.part(part.body)})`;
      case 'atomic':
        return `(?>${this.part(part.body)})`;
      case 'options':
        return this.part(part.body);
      case 'absent':
        return this.absent(part.body);
      case 'backreference': {
        const tries = part.groups.map((number) => `\\k<#${number}${part.level ?? ''}>`).reverse();
        return `(?${part.ignoreCase ? 'i' : ''}:${tries.length > 1 ? `(?>${tries.join('|')})` : tries[0]})`;
      }
      case 'conditional': {
        if (part.groups[0] === 0) giveUp('a condition on a group that does not capture');
        const [yes, no] = childrenOf(part.body).map((branch) => `(?-i:${this.part(branch)})`);
        return `(?(#${part.groups[0]})${yes}|${no})`;
      }
      case 'call':
        return this.call(part.target as number);
    }
  }

  /**
   * Oniguruma fails a call that is 20 deep, where Ruby goes on. Only there does a call of an empty group fail, and then
   * the search is made to give up.
   */
  private call(target: number): string {
    if (!this.recurses || this.lookbehinds > 0) return `\\g<#${target}>`;
    return `(?:(?!\\g<#${this.pattern.groups.length}>)${ENDLESS}|\\g<#${target}>)`;
  }

  /** The group that `call` tries. */
  emptyGroup(): string {
    if (!this.recurses) return '';
    this.numbers[this.pattern.groups.length] = ++this.groupCount;
    return '(){0}';
  }

  private text({ codes, case: folding }: Text): string {
    if (folding === 'exact') return codes.map(spellCode).join('');
    const [fully, singly] = [spellFolded(codes), spellFoldedSingly(codes)];
    if (this.lookbehinds === 0 || fully === singly) return fully;
    // Onigmo steps back by the folded length, and does not check where the match then ends.
    this.unsupported.set(`(?!${singly})${fully}`, 'a lookbehind under i on a character that folds to several');
    return singly;
  }

  private anchor(letter: string, ascii = false): string {
    if (letter === '^' || letter === '$') return letter;
    if (letter !== 'b' && letter !== 'B') return `\\${letter}`;
    if (ascii) return `(?W:\\${letter})`;
    this.hasBoundary = true;
    if (!this.newWords) return `\\${letter}`;
    if (this.lookbehinds > 0) giveUp('a word boundary in a lookbehind, on text with a newer word character');
    // Oniguruma counts these as no part of a word, so its answer is the opposite beside just one of them.
    const [added, opposite] = [spellSet(newWordCharacters()), letter === 'b' ? 'B' : 'b'];
    const isBesideOne = `(?<=${added})(?!${added})|(?<!${added})(?=${added})`;
    return `(?>(?:${isBesideOne})\\${opposite}|(?!${isBesideOne})\\${letter})`;
  }

  private lookbehind(look: Look): string {
    // Oniguruma folds `(?<!)` into a failure, and then misjudges the lookbehind around it.
    const isEmpty = (branch: Part): boolean =>
      this.pattern.lengthOf(branch) === 0 && !holds(branch, (inner) => inner.kind === 'anchor');
    if (look.negated && this.lookbehinds > 0 && this.pattern.branchesOf(look).some(isEmpty)) {
      giveUp('an empty negative lookbehind inside another');
    }
    this.lookbehinds++;
    const looks = this.pattern.branchesOf(look).map((branch) => `(?<${look.negated ? '!' : '='}${this.part(branch)})`);
    this.lookbehinds--;
    return `(?:${looks.join(look.negated ? '' : '|')})`;
  }

  private repeat(repeat: Repeat): string {
    const { body, min, max, lazy } = repeat;
    const counts = (least: number): string => `{${least},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
    // An option group keeps Oniguruma from merging two repeats by rules of its own.
    if (max <= 1 || !this.pattern.canBeEmpty(body)) return `(?-i:${this.round(repeat)})${counts(min)}`;
    const writtenOut = isWrittenOut(repeat, this.pattern, 0);
    if (writtenOut !== isWrittenOut(repeat, this.pattern, 1)) giveUp('this counted repeat of what may be empty');
    if (!writtenOut || max === Infinity) this.watchGroups(repeat);
    if (!writtenOut) return `(?:${this.round(repeat)}${PADDING})${counts(min)}`;
    if (max === Infinity && min <= 1) return `(?-i:${this.round(repeat)})${counts(min)}`;

    const hasGroups = holds(body, (inner) => inner.kind === 'group');
    if (hasGroups && holds(this.pattern.root, (inner) => inner.kind === 'backreference' && inner.level !== undefined)) {
      giveUp('a reference by level to a group in a counted repeat');
    }
    // Copies of a group would be groups of their own, so the body is written once and called.
    const helper = hasGroups ? ++this.groupCount : 0;
    const spelled = this.round(repeat);
    const [definition, copy] = hasGroups ? [`(${spelled}){0}`, `\\g<${helper}>`] : ['', `(?-i:${spelled})`];
    const optional = max === Infinity ? copy + counts(0) : `(?:${copy}`.repeat(max - min) + '|)'.repeat(max - min);
    return definition + copy.repeat(min) + optional;
  }

  /** Consumes one character at a time, as long as no match of `body` that began inside ends there. */
  private absent(body: Part): string {
    const branches = body.kind === 'choice' ? body.parts : [body];
    const lengths = branches.map((branch) => this.pattern.lengthOf(branch) ?? Infinity);
    // Onigmo heeds only the first match at each place, which must then be the shortest.
    const shortestFirst = branches.every((branch, i) =>
      branches.slice(i + 1).every((later, j) => lengths[i] <= lengths[i + 1 + j] || startApart(branch, later)),
    );
    const longest = Math.max(...lengths);
    if (holds(body, isContextual) || !shortestFirst || lengths.includes(0) || longest > LONGEST_ABSENT) {
      giveUp('an absence operator on anything but characters of a fixed number');
    }
    const guards = branches.map((branch) =>
      this.lookbehind({ kind: 'look', body: branch, behind: true, negated: true }),
    );
    const step = (taken: number): string => ANY + guards.filter((_, i) => lengths[i] <= taken).join('');
    let spelled = `(?:${step(longest)})*`;
    for (let taken = longest - 1; taken > 0; taken--) spelled = `(?:${step(taken)}${spelled})?`;
    return spelled;
  }

  /**
   * After an empty round Onigmo goes on if a group in it was unset or not empty before, as Oniguruma can be made
   * to. But it fails the round if such a group was empty at another place, which Oniguruma cannot.
   */
  private watchGroups({ body, min, max }: Repeat): void {
    const mayCaptureNothing = (part: Part): boolean =>
      this.pattern.canBeEmpty(part) &&
      (part.kind === 'group' ||
        (part.kind === 'look'
          ? this.pattern.reaches(part, (inner) => inner.kind === 'group')
          : this.pattern.inside(part).some(mayCaptureNothing)));
    if (!mayCaptureNothing(body)) return;
    const isEnteredOnce = this.loops === 0 && this.pattern.called.size === 0;
    if (body.kind !== 'group' || !isEnteredOnce || min === max || this.groupCount >= MOST_WATCHED) {
      giveUp('a repeat in which a round may be empty and yet set a group');
    }
    visit(body, (inner) => inner.kind === 'group' && this.watched.add(inner.number));
  }

  private round({ body, max }: Repeat): string {
    this.loops += max > 1 ? 1 : 0;
    const spelled = this.part(body);
    this.loops -= max > 1 ? 1 : 0;
    return spelled;
  }
}

const isContextual = (part: Part): boolean =>
  !['text', 'set', 'sequence', 'choice', 'repeat', 'options'].includes(part.kind);

function startApart(a: Part, b: Part): boolean {
  return a.kind === 'text' && b.kind === 'text' && a.case === b.case && a.codes[0] !== b.codes[0];
}
