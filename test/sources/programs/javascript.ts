import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const literal = fc.constantFrom('/\\d/', '/\\w+/g', "new RegExp('\\\\d')", 'RegExp(String.raw`\\w+`, "g")');
const starts = literal.chain((regexp) =>
  fc.constantFrom(
    { main: `const r#N = ${regexp};`, value: 'r#N' },
    { main: '', value: `(${regexp})` },
    { library: `export const R#N = ${regexp};`, main: "import { R#N as s#N } from './library.mjs';", value: 's#N' },
    {
      library: `function made#N() { return ${regexp}; }\nexport { made#N as get#N };`,
      main: "import { get#N } from './library.mjs';",
      value: 'get#N()',
    },
    {
      library: `export class C#N { r#N = ${regexp}; }`,
      main: "import { C#N } from './library.mjs';",
      value: 'new C#N().r#N',
    },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `const a#K = Object.freeze([${r}]);`, value: 'a#K[0]' }),
  (r) => ({ main: `const o#K = { k#K: ${r} };`, value: 'o#K.k#K' }),
  (r) => ({ main: `const { d#K } = { d#K: ${r} };`, value: 'd#K' }),
  (r) => ({ main: `const [e#K = ${r}] = [];`, value: 'e#K' }),
  (r) => ({ main: `const l#K = [];\nl#K.push(${r});`, value: 'l#K.at(0)' }),
  (r) => ({ main: `const m#K = new Map([['a', ${r}]]);`, value: "m#K.get('a')" }),
  (r) => ({ main: `const t#K = {};\nt#K['a' + 'b'] = ${r};`, value: 't#K.ab' }),
  (r) => ({ main: `let v#K;\nfor (const x#K of [${r}]) v#K = x#K;`, value: 'v#K' }),
  (r) => ({ main: 'function same#K(other, given#K) { return given#K; }', value: `same#K(1, ${r})` }),
  (r) => ({ main: '', value: `[${r}].map((x#K) => x#K)[0]` }),
  (r) => ({ main: '', value: `(process.argv[9] ?? ${r})` }),
  (r) => ({ main: '', value: `new RegExp(${r})` }),
  (r) => ({ main: 'function first#K() { return arguments[0]; }', value: `first#K(${r})`, isSafe: false }),
  (r) => ({
    main: `const put#K = (list#K, x#K) => list#K.push(x#K), q#K = [];\nput#K(q#K, ${r});`,
    value: 'q#K[0]',
    isSafe: false,
  }),
];

const safe = (value: string) => ({ main: `console.log(${value});` });
const unsafe = (value: string) => ({ ...safe(value), isSafe: false });
const uses: Step[] = [
  (r) => safe(`${r}.test(TEXT)`),
  (r) => safe(`TEXT.replace(${r}, '-')`),
  (r) => safe(`TEXT.split(${r})`),
  (r) => safe(`[${r}].some((x#K) => x#K.test(TEXT))`),
  (r) => safe(`${r}?.exec(TEXT)?.[0]`),
  (r) => unsafe(r),
  (r) => unsafe(`${r}.source`),
  (r) => unsafe(`${r}['source']`),
  (r) => unsafe(`\`\${${r}}\``),
  (r) => unsafe(`'' + ${r}`),
  (r) => unsafe(`(({ source }) => source)(${r})`),
  (r) => unsafe(`[${r}].map(String)`),
  (r) => unsafe(`[${r}].join()`),
  (r) => unsafe(`new RegExp(${r}, 'iu').test('ſ')`),
  (r) => unsafe(`Object.keys({ [${r}]: 1 })`),
];

const lookAlikes = fc.constantFrom(
  { main: "const index#N = { search: (q) => q };\nconsole.log(index#N.search('C:\\\\data'));" },
  { main: "console.log('C:\\\\data'); // /\\d/" },
  { main: "const S#N = '\\\\d';\nconsole.log(new RegExp(S#N).test('1'), S#N);" },
  { main: "console.log('a#N'.search('\\\\d'));", isSafe: true },
);

const cases = [
  { main: 'let f#N = (r) => r.test(TEXT);\nf#N = (r) => r.source;\nconsole.log(f#N(/\\d/));' },
  { main: 'class H#N { h#N = /\\d/; }\nconsole.log(new H#N());' },
  { main: 'class H#N { constructor() { this.h#N = [/\\d/]; } show#N() { console.log(this); } }\nnew H#N().show#N();' },
  { main: 'function H#N() { this.h#N = /\\d/; }\nconsole.log({ h: new H#N() }.h);' },
  { main: 'const o#N = { h#N: /\\d/, show#N() { console.log(this); } };\no#N.show#N();' },
  { main: 'class H#N { h#N = /\\d/; }\nconsole.log({ make#N: () => new H#N() }.make#N());' },
  {
    library: 'export class U#N { split(by) { return String(by); } }',
    main: "import { U#N } from './library.mjs';\nconsole.log(new U#N().split(/\\d/));",
  },
  {
    library: 'export class K#N { k#N = /\\d/; ok#N(s) { return this.k#N.test(s); } }',
    main: "import { K#N } from './library.mjs';\nconsole.log(new K#N().ok#N(TEXT));",
    isSafe: true,
  },
];

export const javascript: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 9 }, { arbitrary: lookAlikes, weight: 1 }),
  cases,
  files: (library, main) => ({ 'library.mjs': library, 'main.mjs': `const TEXT = 'a1 [F_٣-]';\n${main}\n` }),
  command: [process.execPath, 'main.mjs'],
  request: { to: ['rust'] },
};
