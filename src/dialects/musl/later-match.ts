// Once musl has a match it runs on, to find a longer one, and with it run the attempts that started inside
// the match. If one of those reaches the end of the pattern in two ways at once, the second way takes
// the place of the leftmost match: `(a.?){2}` on `abaaa` gives `aaa`, not `abaa`.
import { CharSet } from '../../pattern/char-set.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { engineCaveat } from '../../syntax/caveat.js';
import type { Parsed } from '../../syntax/posix/libc.js';
import { consume, keyOf, mayBeAmbiguous, notTextStart, Paths, type State } from '../../syntax/posix/paths.js';

/** Two attempts on one text. */
interface Race {
  leftmost: State[];
  /** Absent until it starts. */
  later?: State[];
  leftmostMatched: boolean;
}

export function laterMatchCaveats({ source, root, libc }: Parsed): Caveat[] {
  if (!mayBeAmbiguous(root) || !Paths.may(root, laterMayWin)) return [];
  const message = `${libc.name} may report a later match that overlaps the leftmost one, as this pattern can end in two ways`;
  return [engineCaveat(message, [0, source.length], CharSet.all, 'span')];
}

function inMidText(guard: Node): boolean {
  return guard.type !== 'anchor';
}

function laterMayWin(paths: Paths): boolean {
  const atOnce = paths.reach([paths.start], () => false).accepts;
  const fresh = paths.reach([paths.start], inMidText).waiting;
  if (atOnce || fresh.length === 0) return false;
  const races = new Map<string, Race>();
  const add = (race: Race): void => {
    // Where two attempts meet in a state, the one that started first goes on alone.
    const later = paths.exact ? race.later?.filter((state) => !race.leftmost.includes(state)) : race.later;
    if (later?.length === 0 || (race.leftmost.length === 0 && !race.leftmostMatched)) return;
    const key = `${keyOf(race.leftmost)} ${later && keyOf(later)} ${race.leftmostMatched}`;
    if (!races.has(key)) races.set(key, { ...race, later });
  };
  add({ leftmost: paths.reach([paths.start]).waiting, leftmostMatched: false });
  for (const race of races.values()) {
    for (const point of paths.samples) {
      const { waiting: leftmost, accepts } = paths.reach(consume(race.leftmost, point), inMidText);
      const sureMatch = accepts && paths.exact;
      if (!race.later) {
        // No attempt starts once there is a match.
        if (sureMatch) continue;
        add({ leftmost, leftmostMatched: false });
        add({ leftmost, later: fresh, leftmostMatched: false });
        continue;
      }
      const moved = consume(race.later, point);
      const endings = moved.filter((state) => paths.reach([state], notTextStart).accepts);
      if (race.leftmostMatched && !sureMatch && endings.length > 1) return true;
      add({ leftmost, later: paths.reach(moved, inMidText).waiting, leftmostMatched: race.leftmostMatched || accepts });
    }
  }
  return false;
}
