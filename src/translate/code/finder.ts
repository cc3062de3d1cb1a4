// Finds patterns of the target's that, with a few lines of code, give the source's first match from any offset.
//
//   \G          a sticky try, and then a search from the next character
//   \K          an empty group, where the match starts
//   lookahead   at the end, a group that the match ends before (lookaheads.ts)
//   lookbehind  at the start, characters that are consumed before the offset; Go needs that for `^` and `\b` too
//   otherwise   a second pattern that is tried where the match starts (guards.ts)

import { isKeep, isSearchStart, SEARCH_START } from '../../compare/calls.js';
import { sameNumbers } from '../../compare/judge.js';
import { isPastCallLimit } from '../../engines/call-limit.js';
import {
  ahead,
  alternation,
  behind,
  chars,
  EMPTY,
  NEVER,
  sequence,
  TEXT_END,
  TEXT_START,
} from '../../pattern/build.js';
import { NEWLINE } from '../../pattern/char-set.js';
import type { Compare } from '../../pattern/settings.js';
import { settleLineStarts } from '../../pattern/shape.js';
import type { Look, Node } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';
import { isEdgeAnchor, itemsOf } from '../lookarounds/direction.js';
import { isNever } from '../lookarounds/prune.js';
import { withoutKeep } from '../rewrites/assertions.js';
import { withoutGroups } from '../rewrites/groups.js';
import { type Write, writeWithGroups } from './groups.js';
import { guardings, shortestForm, staysLinear } from './guards.js';
import { isForeign, type Marked, withLookaheadsConsumed, withMarkersAsLookaheads } from './lookaheads.js';
import {
  afterContext,
  anyCharacters,
  atTextStart,
  needsItsGroups,
  reachAhead,
  reachBack,
  withSearchStartSettled,
} from './places.js';
import { type CodeLanguage, type Condition, type Finder, type Probe, partsOf } from './plan.js';
import type { Prover } from './prover.js';

interface Wish {
  sticky: boolean;
  /** `span` drops the groups. */
  compare: Compare;
  /** A bare pattern will be given to the library's own iterator, which sees the whole text. */
  iterates?: boolean;
  notAfterFinalNewline?: boolean;
  /** It need hold only for offset 0. */
  fromStart?: boolean;
}

type Attempt = () => Promise<Finder | undefined>;

const NOT_AFTER_FINAL_NEWLINE = ahead(sequence([behind(chars(NEWLINE)), TEXT_END]), true);

function anchored(root: Node): Node {
  return isEdgeAnchor(itemsOf(withoutGroups(root))[0], 'behind') ? root : sequence([TEXT_START, root]);
}

export class FinderSearch {
  constructor(
    private readonly prover: Prover,
    private readonly language: CodeLanguage,
  ) {}

  async find(tree: Node, asked: Omit<Wish, 'compare'>): Promise<Finder | undefined> {
    const { job } = this.prover;
    const wish = { ...asked, compare: job.settings.compare };
    const root = wish.compare === 'span' && !needsItsGroups(tree) ? withoutGroups(tree) : tree;
    if (!contains(root, isSearchStart) || job.to.syntax.assertions.includes('\\G')) return this.settled(root, wish);
    const here = withSearchStartSettled(root, 'here');
    const later = wish.sticky ? NEVER : withSearchStartSettled(root, 'later');
    if (!here || !later) return undefined;
    const both = alternation([sequence([SEARCH_START, here]), sequence([ahead(SEARCH_START, true), later])]);
    if (!this.prover.confirms(both, root, wish.compare, { mode: wish.sticky ? 'sticky' : 'offset' })) return undefined;
    const first = await this.settled(here, { ...wish, sticky: true, iterates: false });
    if (!first || isNever(later)) return first;
    const second = await this.settled(later, { ...wish, iterates: false });
    return second && { kind: 'either', first, second, advances: true };
  }

  /** For a search from offset 0 alone, where a lookbehind at the start is as good as `\K`. */
  async findFromStart(root: Node): Promise<Finder | undefined> {
    const { compare } = this.prover.job.settings;
    const wish = { sticky: false, compare, fromStart: true };
    const [first, ...rest] = itemsOf(root);
    const plain = await this.probe({ root, markers: [] }, wish);
    if (plain || first?.type !== 'look' || !first.behind || first.negated) return plain;
    const kept = sequence([first.body, { type: 'keep' }, ...rest]);
    return this.prover.agree(kept, root, compare, { everyStart: false })
      ? this.probe({ root: kept, markers: [] }, wish)
      : undefined;
  }

  /** For a pattern that does not depend on where the search began. */
  private async settled(root: Node, wish: Wish): Promise<Finder | undefined> {
    // A group in a negative lookaround never takes part, so the code supplies it.
    const lean = needsItsGroups(root)
      ? root
      : rewrite(root, (node) => (node.type === 'look' && node.negated ? withoutGroups(node) : node));
    if (!this.prover.job.has('look')) return this.shortest(this.withoutLookarounds(lean, wish));
    const needsAnchor = wish.sticky && this.language === 'ruby';
    if (needsAnchor && contains(root, (node) => node.type === 'call' && node.group === 0)) return undefined;
    return this.probe({ root: needsAnchor ? sequence([SEARCH_START, root]) : root, markers: [] }, wish);
  }

  /** The first that a person would paste, or else the shortest. */
  private async shortest(attempts: Iterable<Attempt>): Promise<Finder | undefined> {
    const lengths = (finder: Finder): number[] => partsOf(finder).map(({ pattern }) => pattern.length);
    const size = (finder: Finder): number => lengths(finder).reduce((sum, length) => sum + length + 40, 0);
    const pasteable = 1.5 * this.prover.job.pattern.source.length + 40;
    let best: Finder | undefined;
    for (const attempt of attempts) {
      const finder = await attempt();
      if (finder && (!best || size(finder) < size(best))) best = finder;
      if (isPastCallLimit() || (best && Math.max(...lengths(best)) <= pasteable)) break;
    }
    return best;
  }

  private *withoutLookarounds(root: Node, wish: Wish, mayGuard = true): Generator<Attempt> {
    const { prover } = this;
    const { job } = prover;
    const seesBack = !wish.sticky && this.language === 'rust';
    const hasForeign = isForeign(job, settleLineStarts(withoutKeep(root), false));
    const context = reachBack(root, (node) => !seesBack || !job.canExpress(node));
    const anyLine = hasForeign && this.withLineAfterFinalNewline(root, wish.compare);
    const plain = { root, markers: [] };
    if (context === 0 || seesBack || wish.iterates) yield () => this.probe(plain, wish);
    if (anyLine)
      return yield* this.withoutLookarounds(
        anyLine,
        { ...wish, iterates: false, notAfterFinalNewline: true },
        mayGuard,
      );
    const withContext = (tree: Marked) => () => this.withContext(tree, context, { ...wish, iterates: false });
    if (context > 0) yield withContext(plain);
    // The longest match with what follows it need not hold the longest match.
    const marked = hasForeign && prover.rules.preference === 'first' && withLookaheadsConsumed(job, root);
    if (marked && prover.agree(withMarkersAsLookaheads(marked), root, wish.compare)) {
      if (context === 0 || seesBack) yield () => this.probe(marked, wish);
      if (context > 0) yield withContext(marked);
    }
    if (mayGuard && hasForeign) yield* this.guarded(root, wish);
    // An assertion of the target's own is of no use within a lookaround, as in `(?!\A)`.
    if (hasForeign && reachBack(root) > context)
      yield () => this.withContext(plain, reachBack(root), { ...wish, iterates: false });
  }

  /** The pattern with the usual `^` for Ruby's, where all that this adds is a match at the end of the text. */
  private withLineAfterFinalNewline(root: Node, compare: Compare): Node | false {
    const usual = rewrite(root, (node) =>
      node.type === 'line' && node.notAtEnd ? { ...node, notAtEnd: false } : node,
    );
    const agrees = (tree: Node): boolean => this.prover.agree(tree, root, compare);
    return (
      usual !== root &&
      !contains(root, isKeep) &&
      agrees(sequence([NOT_AFTER_FINAL_NEWLINE, usual])) &&
      !agrees(usual) &&
      usual
    );
  }

  /** Consumes `context` characters before the match. Where there are none, a second pattern serves. */
  private async withContext({ root, markers }: Marked, context: number, wish: Wish): Promise<Finder | undefined> {
    const { prover } = this;
    if (context === Infinity || (needsItsGroups(root) && contains(root, (node) => node.type === 'look' && node.behind)))
      return undefined;
    if (
      context > 1 &&
      !prover.cannotMatch(sequence([behind(anyCharacters(1)), behind(anyCharacters(context), true), root]))
    )
      return undefined;
    const later = afterContext(root, context);
    const atStart = anchored(atTextStart(root));
    const isExact =
      prover.confirms(later, sequence([anyCharacters(context), root]), 'span') &&
      prover.confirms(atStart, anchored(root), 'span');
    if (!isExact) return undefined;
    const [hasFirst, hasLater] = [atStart, later].map((tree) => !prover.cannotMatch(tree));
    const second = hasLater && (await this.probe({ root: later, markers }, wish, context));
    if (hasLater && !(hasFirst && second)) return second || undefined;
    const start = await this.probe({ root: atStart, markers }, { ...wish, sticky: true, notAfterFinalNewline: false });
    const first: Probe | undefined = start && { ...start, onlyAtStart: true };
    return first && second ? { kind: 'either', first, second, advances: false } : first;
  }

  private *guarded(root: Node, wish: Wish): Generator<Attempt> {
    const { prover } = this;
    if (contains(root, isKeep) || needsItsGroups(root)) return;
    for (const { main, guards } of guardings(prover.job, root)) {
      const candidate = shortestForm(main);
      // A backtracking source spends as much on its lookaheads as the guards do.
      const costly = prover.job.source.dialect.running === 'memoised' ? guards.map(({ body }) => body) : [];
      if (!wish.sticky && ![candidate, ...costly].every((part) => staysLinear(candidate, part))) continue;
      if (!prover.agree(sequence([...guards, main]), root, wish.compare) || !prover.agree(candidate, main, 'match'))
        continue;
      const part = (tree: Node, compare = wish.compare): Promise<Finder | undefined> =>
        this.shortest(this.withoutLookarounds(tree, { ...wish, compare, iterates: false }, false));
      yield async () => {
        const conditions: Condition[] = [];
        for (const guard of guards) {
          const condition = await this.condition(guard);
          if (!condition) return undefined;
          conditions.push(condition);
        }
        const whole = await part(main);
        const guarded = whole && { kind: 'guarded' as const, main: whole, guards: conditions, sticky: wish.sticky };
        if (!guarded || wish.sticky || staysLinear(candidate, main)) return guarded;
        const candidates = await part(candidate, 'span');
        return candidates && { ...guarded, candidates };
      };
    }
  }

  private async condition(guard: Look): Promise<Condition | undefined> {
    const { body, negated } = guard;
    const before = reachBack(guard);
    if (guard.behind ? before === Infinity || reachAhead(body) > 0 : before > 0) return undefined;
    const root = sequence(guard.behind ? [body, TEXT_END] : [TEXT_START, body]);
    const written = await this.prover.write(root, 'match', false);
    const window = guard.behind && { behind: Math.max(before, 1) };
    return written && { pattern: written.pattern, flags: written.flags, negated, ...window };
  }

  private async probe({ root: marked, markers }: Marked, wish: Wish, context = 0): Promise<Probe | undefined> {
    const { job } = this.prover;
    const { groupCount } = job.pattern;
    const keeps: number[] = [];
    const root = job.has('keep')
      ? marked
      : rewrite(marked, (node) => {
          if (!isKeep(node)) return node;
          keeps.push(groupCount + markers.length + keeps.length + 1);
          return { type: 'capture', index: keeps.at(-1) as number, body: EMPTY };
        });
    // Neither library can pin a match to an offset, and Go's cannot search from one.
    const sliced = this.language === 'go' || (this.language === 'rust' && wish.sticky);
    const isAnchored = sliced && wish.sticky;
    const compare = markers.length + keeps.length > 0 ? 'captures' : wish.compare;
    const tree = isAnchored ? anchored(root) : root;
    const write: Write = (part, own) => this.prover.write(part, compare, !isAnchored && !wish.fromStart, own);
    const mayRebuild = this.language === 'js' && wish.compare === 'captures';
    const written = await (mayRebuild ? writeWithGroups(this.prover, tree, write) : write(tree));
    if (!written) return undefined;
    const groups = sameNumbers(wish.compare === 'captures' ? groupCount : 0).map(written.numberOf);
    const isRenumbered = `${groups}` !== `${sameNumbers(written.groupCount)}` && compare === 'captures';
    // A MatchData cannot be made, and Go's iterator is its only call that sees the text before a match.
    if (isRenumbered && (this.language === 'ruby' || (sliced && wish.iterates && reachBack(root) > 0)))
      return undefined;
    return {
      kind: 'probe',
      pattern: written.pattern,
      flags: written.flags,
      sticky: wish.sticky,
      sliced,
      context,
      lookaheads: markers.map(written.numberOf).filter(Boolean),
      keeps: keeps.map(written.numberOf).filter(Boolean),
      ...(isRenumbered && { groups }),
      ...(written.rebuilding && { groups, rebuilding: written.rebuilding }),
      notAfterFinalNewline: wish.notAfterFinalNewline,
    };
  }
}
