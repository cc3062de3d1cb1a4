import { type GateResult, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';
import { jsonLines } from '../../workflows/gate/support.js';

export const HOSTILE = [
  '</script><img src=x onerror=document.title=1>',
  '"\'><b id=injected>&amp;',
  ']]>',
  'a|b\\|c',
  '`a``b',
  '::error::boo%0A',
  'a\n::error::boo\r\n# heading',
  '\x1b]0;title\x07\x1bc\x9b\0\u202e\uffff',
  '[link](https://example.org)x{0}',
];
export const HOSTILE_FILE = '::a,b%`<i>#.jsonl';

/** A run with each hostile text as a failing pattern, an id, an example, a broken row and a skipped one. */
export function hostileResult(): Promise<GateResult> {
  const failing = HOSTILE.map((text) => ({ pattern: `${text}(?=a)`, id: text, mustMatch: `${text}!`, reason: text }));
  const broken = HOSTILE.flatMap((text) => [{ pattern: `${text}(` }, { pattern: 'a', from: text }]);
  const files = {
    [HOSTILE_FILE]: jsonLines(...failing, ...broken, { pattern: 'fine', flag: 'i' }),
    'a.js': HOSTILE.map((text) => `RegExp(x + /* ${text} */ y);`).join('\n'),
    'b.txt': 'us\\d\n',
    'rxport-baseline.json': JSON.stringify({
      entries: HOSTILE.map((pattern) => ({ file: 'gone.rb', pattern, from: 'ruby', targets: ['re2'] })),
    }),
  };
  return gate({ cwd: scratchFolder(files), paths: [HOSTILE_FILE, 'a.js', 'b.txt'], to: ['re2', 'glibc'] });
}
