// Where Apple's regexec departs from the standard, and where a Mac's locale decides. It shares TRE's ways with musl.

import { ASCII, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { hasOneLength, mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, ClassItem, Node } from '../../pattern/tree.js';
import { contains, holdsGroup, isChoice, itemsOf, nodesOfType } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import type { Behaviour, Parsed } from '../../syntax/posix/libc.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';
import { whereBytesShow } from '../../syntax/whole-characters.js';
import { applyBoundaryRule, emptyPathCaveats, nestedCountCaveats } from '../musl/behaviour.js';
import { laterMatchCaveats } from '../musl/later-match.js';

export function appleBehaviour(written: Parsed): Behaviour {
  const parsed = { ...written, root: withoutIdleLaziness(written.root) };
  return {
    root: applyBoundaryRule(parsed.root),
    caveats: () => [
      ...localeCaveats(parsed),
      ...emptyPathCaveats(parsed.root, 'macOS'),
      ...nestedCountCaveats(parsed.root, 'macOS'),
      ...laterMatchCaveats(parsed),
      ...repeatCaveats(parsed),
      ...backreferenceCaveats(parsed),
    ],
  };
}

/** A lazy run of one set is its least count at the pattern's end, and greedy before what cannot continue it. */
function withoutIdleLaziness(root: Node): Node {
  const items = itemsOf(root);
  const plain = items.map((item, at): Node => {
    if (item.type !== 'repeat' || !item.lazy || item.body.type !== 'chars') return item;
    const next = items[at + 1];
    if (!next) return items.slice(0, at).every(hasOneLength) ? { ...item, max: item.min, lazy: false } : item;
    const head = next.type === 'repeat' && next.min > 0 ? next.body : next;
    const isStop = head.type === 'chars' && !head.set.overlaps(item.body.set) && items.slice(0, at).every(hasOneLength);
    return isStop || item.min === item.max ? { ...item, lazy: false } : item;
  });
  return root.type === 'sequence' ? { ...root, items: plain } : plain[0];
}

function localeCaveats({ root, source, libc }: Parsed): Caveat[] {
  const decides = (what: string, span: Span | undefined, characters: CharSet): Caveat[] => [
    {
      code: 'locale',
      message: `on macOS the locale decides ${what}`,
      span: span as Span,
      characters,
      level: 'match',
      ...(characters === BEYOND_ASCII && { except: characters }),
    },
  ];
  const sets = nodesOfType(root, 'chars');
  const items = sets.flatMap(({ spelling }) => spelling?.items ?? []);
  const equivalence = items.find(({ span }) => span && source.startsWith('[=', span[0]) && span[1] > span[0] + 1);
  if (equivalence) return decides('what an equivalence class holds', equivalence.span, CharSet.all);
  if (libc.bytes) return [];
  const range = items.find(mayRunBackwards);
  if (range) return decides('whether this range runs backwards, and is rejected', range.span, CharSet.all);
  const shown = whereBytesShow(root, source);
  if (shown?.characters === CharSet.all)
    return decides('whether this repeats a character or a byte', shown.span, CharSet.all);
  const named = items.find(({ kind }) => kind === 'named') ?? nodesOfType(root, 'boundary')[0];
  if (named) return decides('which characters beyond ASCII are letters, digits or spaces', named.span, BEYOND_ASCII);
  const folded = sets.find(
    ({ set, spelling }) => spelling?.caseless && (spelling.form === 'bracket' || !set.isSubsetOf(ASCII)),
  );
  if (folded) return decides('how case is ignored beyond ASCII', folded.span, BEYOND_ASCII);
  return shown
    ? decides('whether this matches a character beyond ASCII or one of its bytes', shown.span, BEYOND_ASCII)
    : [];
}

let collator: Intl.Collator | undefined;

/** regcomp holds a range's ends against the locale's order, which may be Unicode's: there `/` comes before `+`. */
function mayRunBackwards({ kind, set }: ClassItem): boolean {
  if (kind !== 'range' || set.size === 1) return false;
  const [first, last] = [set.edges[0], (set.edges.at(-1) as number) - 1].map((point) => String.fromCodePoint(point));
  if (/^(?:\d\d|[a-z]{2}|[A-Z]{2})$/.test(first + last)) return false;
  collator ??= new Intl.Collator('en');
  return !set.isSubsetOf(ASCII) || collator.compare(first, last) > 0;
}

function repeatCaveats({ root }: Parsed): Caveat[] {
  const caveat = (message: string, node: Node, level: Caveat['level']): Caveat[] => [
    engineCaveat(message, node, CharSet.all, level),
  ];
  const repeats = nodesOfType(root, 'repeat');
  const lazy = repeats.find(({ lazy }) => lazy);
  if (lazy) return caveat('on macOS a lazy repeat competes with the longest match in ways of its own', lazy, 'span');
  const loops = repeats.filter(({ max, body }) => max > 1 && body.type !== 'chars');
  const tangled = loops.find(
    ({ body }) => contains(body, ({ type }) => type === 'alternation') && mayBeAmbiguous(body),
  );
  if (tangled)
    return caveat('macOS may cut a match short where a repeated group can match in two ways', tangled, 'span');
  const hollow = loops.find(
    (loop) => holdsGroup(loop) && loop.min === 0 && loop.max < Infinity && mayBeEmpty(loop.body),
  );
  if (hollow)
    return caveat('macOS makes no empty round of this count, and so leaves its groups unset', hollow, 'captures');
  const stale = loops.find(
    (loop) =>
      holdsGroup(loop) &&
      contains(loop.body, (inner) => inner.type === 'alternation' || (inner.type === 'repeat' && holdsGroup(inner))) &&
      mayBeAmbiguous(loop),
  );
  return stale ? caveat('macOS may give these groups their text from another round', stale, 'captures') : [];
}

/** For a backreference it changes to a backtracking matcher, which heeds case and follows no one rule at a choice. */
function backreferenceCaveats({ root, caseless, libc }: Parsed): Caveat[] {
  const [reference] = nodesOfType(root, 'backreference');
  if (!reference) return [];
  if (caseless) return [engineCaveat('a backreference on macOS does not ignore case', reference)];
  if (contains(root, isChoice))
    return [engineCaveat('with a backreference and a choice, macOS misses some matches', reference)];
  const message = 'with a backreference, macOS may go wrong on text beyond ASCII';
  return libc.bytes ? [] : [engineCaveat(message, reference, BEYOND_ASCII)];
}
