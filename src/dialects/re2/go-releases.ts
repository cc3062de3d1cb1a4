import { runtimeVersion } from '../../engines/runtime/version.js';
import { added, releaseLine } from '../release-line.js';

const NOTES = "Go's release notes";

export const GO_RELEASES = releaseLine(
  {
    name: 'go',
    title: 'Go',
    form: /^1\.\d+(?:\.\d+)?$/,
    oldest: '1.21',
    newest: '1.26',
    installed: () => runtimeVersion('go'),
  },
  {
    angledNames: added('1.22', '(?<name>…), which is (?P<name>…) in all releases,', '`regexp/syntax`', [
      '(?<n>a)',
      'a',
    ]),
    looseNames: added('1.25', 'long and loosely spelled names of Unicode classes', NOTES, ['\\p{Letter}', 'a']),
  },
);
