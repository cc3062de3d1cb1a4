import { COMMAND } from '../support/command.js';
import { ratioText, timeByTurns } from './measure.js';
import { RELEASE } from './release.js';

/** One that is portable, and one that needs witnesses and fixes. */
const PATTERNS = ['/ab+c/', String.raw`/(us\d\d)\.operational_events/`];
const PASSWORD = String.raw`^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{8,}$`;

export function coldCheck(_: unknown, release: () => string): string[] {
  return PATTERNS.flatMap((pattern) => {
    const checks = [release(), COMMAND].map((command) => [command, 'check', pattern]);
    const [bare, old, now] = timeByTurns(21, [['-e', '0'], ...checks]);
    return [
      `${pattern}: ${ratioText(old, now, `times as fast as ${RELEASE}`)}`,
      `${pattern}: ${ratioText(now, bare, 'times as long as node -e 0')}`,
    ];
  });
}

export function passwordCheck(_: unknown, release: () => string): string[] {
  const checks = [release(), COMMAND].map((command) => [command, 'check', '--from', 'js', PASSWORD]);
  const [old, now] = timeByTurns(3, checks);
  return [ratioText(old, now, `times as fast as ${RELEASE}`)];
}
