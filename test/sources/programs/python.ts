import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const literal = fc.constantFrom("re.compile(r'1{,2}')", 'compiled("\\\\<|f", flags=re.I)');
const starts = literal.chain((regexp) =>
  fc.constantFrom(
    { main: `r#N = ${regexp}`, value: 'r#N' },
    { main: '', value: regexp },
    { library: `G#N = ${regexp}`, main: '', value: "getattr(library, 'G#N')", isSafe: false },
    { main: `import enum\nclass E#N(enum.Enum):\n    A = ${regexp}`, value: 'list(E#N)[0].value', isSafe: false },
    { library: `R#N = ${regexp}`, main: 'from library import R#N as s#N', value: 's#N' },
    { library: `def made#N():\n    return ${regexp}`, main: '', value: 'library.made#N()' },
    { library: `class C#N:\n    R#N = ${regexp}`, main: '', value: 'library.C#N().R#N' },
    {
      library: `class C#N:\n    def __init__(self):\n        self.r#N = ${regexp}`,
      main: '',
      value: 'library.C#N().r#N',
    },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `a#K = [${r}]`, value: 'a#K[0]' }),
  (r) => ({ main: `d#K = {'a': ${r}}`, value: "d#K.get('a')" }),
  (r) => ({ main: `l#K = []\nl#K.append(${r})`, value: 'l#K[0]' }),
  (r) => ({ main: `a#K, b#K = ${r}, 1`, value: 'a#K' }),
  (r) => ({ main: `for x#K in (${r},):\n    pass`, value: 'x#K' }),
  (r) => ({ main: 'def same#K(other, given):\n    return given', value: `same#K(1, ${r})` }),
  (r) => ({ main: `def usual#K(given=${r}):\n    return given`, value: 'usual#K()' }),
  (r) => ({ main: '', value: `[x#K for x#K in [${r}]][0]` }),
  (r) => ({ main: '', value: `(${r} if TEXT else None)` }),
  (r) => ({ main: '', value: `re.compile(${r})` }),
  (r) => ({ main: 'def keyed#K(**all):\n    return all["a"]', value: `keyed#K(a=${r})`, isSafe: false }),
  (r) => ({ main: `def put#K(to, x):\n    to.append(x)\nq#K = []\nput#K(q#K, ${r})`, value: 'q#K[0]', isSafe: false }),
];

const safe = (value: string) => ({ main: `print(${value})` });
const unsafe = (value: string) => ({ ...safe(value), isSafe: false });
const uses: Step[] = [
  (r) => safe(`${r}.findall(TEXT)`),
  (r) => safe(`re.sub(${r}, '-', TEXT)`),
  (r) => safe(`bool(${r}.match(TEXT))`),
  (r) => safe(`any(x#K.search(TEXT) for x#K in [${r}])`),
  (r) => unsafe(r),
  (r) => unsafe(`${r}.pattern`),
  (r) => unsafe(`'%s' % ${r}`),
  (r) => unsafe(`getattr(${r}, 'pattern')`),
  (r) => unsafe(`[x#K.pattern for x#K in [${r}]]`),
  (r) => unsafe(`${r} == re.compile('1{0,2}')`),
];

const lookAlikes = fc.constantFrom(
  { main: "def find#N(re):\n    return re.findall(r'C:\\<')\nprint(find#N(compiled('.+')))" },
  { main: "print(r'C:\\<')  # re.compile(r'\\<')" },
  { main: "S#N = r'\\<'\nprint(re.findall(S#N, TEXT), S#N)" },
  { main: "print(#N, re.findall(r'\\<', TEXT))", isSafe: true },
);

const R = "re.compile(r'1{,2}')";
const RECORD = 'import dataclasses\n@dataclasses.dataclass\nclass D#N:';
const cases = [
  { main: `def set#N():\n    global g#N\n    g#N = ${R}\nset#N()\nprint(g#N)` },
  { main: `g#N = ${R}\ndef drop#N():\n    global g#N\n    print(g#N)\n    g#N = None\ndrop#N()` },
  {
    main: `def f#N():\n    n = None\n    def set():\n        nonlocal n\n        n = ${R}\n    set()\n    print(n)\nf#N()`,
  },
  { main: `class A#N:\n    def __init__(self):\n        own = self.a#N = ${R}\n        print(own)\nA#N()` },
  { main: `try:\n    assert not TEXT, ${R}\nexcept AssertionError as error:\n    print(error)` },
  { main: `r#N = ${R}\nassert r#N, 'none'\nprint(r#N.findall(TEXT))`, isSafe: true },
  { main: `${RECORD}\n    d#N: tuple = (${R},)\nprint(D#N())` },
  { main: `${RECORD}\n    d#N: object = None\n    def __post_init__(self):\n        self.d#N = ${R}\nprint(D#N())` },
  { main: `class G#N:\n    def __getitem__(self, key):\n        return ${R}\nprint(G#N()[0])` },
];

const IMPORTS = 'import re\nfrom re import compile as compiled\n';

export const python: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 9 }, { arbitrary: lookAlikes, weight: 1 }),
  cases,
  files: (library, main) => ({
    'library.py': `${IMPORTS}${library}\n`,
    'main.py': `${IMPORTS}import library\nTEXT = 'a1 <F_٣-]'\n${main}\n`,
  }),
  command: ['python3', '-B', '-Xutf8', 'main.py'],
  request: { to: ['rust'] },
};
