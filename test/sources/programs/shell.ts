// The folder holds files that an unquoted bracket would name.
import fc from 'fast-check';
import type { Language, Scene } from './harness.js';

const words = ["'a\\d'", '"a\\d"', 'a\\\\d', '\\\\d', "$'a\\\\d'", "a'\\d'"];
const perl = fc.tuple(fc.constantFrom('-P', '--perl', '-A 1 -P', '--after 1 -Pe', '-oP --'), fc.constantFrom(...words));
const scene = perl.chain(([options, word]) =>
  fc.constantFrom<Scene>(
    { main: `grep ${options} ${word} in.txt # #N`, isSafe: true },
    { main: `echo "$(grep ${options} ${word} in.txt)" #N`, isSafe: true },
    { main: `x=\`grep ${options} ${word} in.txt\`; echo "$x"` },
    { main: `echo in.txt | xargs -n 1 grep ${options} ${word} # #N`, isSafe: true },
    { main: `find in.txt -exec grep ${options} ${word} {} \\; -print # #N`, isSafe: true },
    { main: `grep -w ${options} ${word} in.txt` },
    { main: `grep -P -e${word} in.txt` },
    { main: `grep --fixed ${word} in.txt` },
    { main: `o#N=-F; grep $o#N ${word} in.txt` },
    { main: `p#N=${word}; grep -P "$p#N" in.txt; echo "$p#N"` },
    { main: `env echo grep -P ${word}` },
    { main: `grep --label ${word} -HP a < in.txt` },
    { main: `sed --regexp-ext 's-[[:digit:]]+-X-' in.txt` },
    { main: `sed 'N;s/1.b/X/' in.txt` },
  ),
);

export const shell: Language = {
  scene,
  files: (_, main) => ({ 'in.txt': 'a1\nb2\nab\na\\d\n12\n', '1': '', a1: '', 'main.sh': `${main}\ntrue\n` }),
  command: ['bash', 'main.sh'],
  request: { to: ['rust'], compare: 'match' },
};
