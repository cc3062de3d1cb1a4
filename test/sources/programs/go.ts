import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const compiled = fc.constantFrom('regexp.MustCompile(`\\d`)', 'regexp.MustCompile("\\\\w+")');
const starts = compiled.chain((call) =>
  fc.constantFrom(
    { main: `r#N := ${call}`, value: 'r#N' },
    { main: `r#N, _ := ${call.replace('Must', '')}`, value: 'r#N' },
    { library: `var R#N = ${call}`, main: '', value: 'R#N' },
    { library: `func made#N() *regexp.Regexp { return ${call} }`, main: '', value: 'made#N()' },
    { library: `var L#N *regexp.Regexp\nfunc init() { L#N = ${call} }`, main: '', value: 'L#N' },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `a#K := []*regexp.Regexp{${r}}`, value: 'a#K[0]' }),
  (r) => ({ main: `m#K := map[string]*regexp.Regexp{"a": ${r}}`, value: 'm#K["a"]' }),
  (r) => ({ main: `s#K := struct{ f#K *regexp.Regexp }{${r}}`, value: 's#K.f#K' }),
  (r) => ({ main: `var t#K struct{ f#K *regexp.Regexp }\nt#K.f#K = ${r}`, value: 't#K.f#K' }),
  (r) => ({ main: `var l#K []*regexp.Regexp\nl#K = append(l#K, ${r})`, value: 'l#K[0]' }),
  (r) => ({ main: `f#K := func() *regexp.Regexp { return ${r} }`, value: 'f#K()', isSafe: false }),
  (r) => ({ main: `c#K := make(chan *regexp.Regexp, 1)\nc#K <- ${r}`, value: '(<-c#K)', isSafe: false }),
];

const uses: Step[] = [
  (r) => ({ main: `fmt.Println(${r}.MatchString(text))` }),
  (r) => ({ main: `fmt.Println(${r}.ReplaceAllString(text, "-"))` }),
  (r) => ({ main: `fmt.Println(count(${r}))` }),
  (r) => ({ main: `for _, x#K := range []*regexp.Regexp{${r}} { fmt.Println(x#K.Split(text, -1)) }` }),
  (r) => ({ main: `fmt.Println(${r}.String())`, isSafe: false }),
  (r) => ({ main: `fmt.Printf("%v\\n", ${r})`, isSafe: false }),
  (r) => ({ main: `fmt.Println(shown(${r}))`, isSafe: false }),
];

const lookAlikes = fc.constantFrom(
  { main: '{ regexp := own{}; fmt.Println(regexp.MustCompile(`C:\\data`)) }' },
  { main: 'p#N := `\\d`\nfmt.Println(regexp.MustCompile(p#N).MatchString(text), p#N)' },
  { main: 'fmt.Println(regexp.MatchString(`\\d#N`, text))', isSafe: true },
);

const cases = [
  {
    library: 'func named#N() (re *regexp.Regexp) { re = regexp.MustCompile(`\\d`); return }',
    main: 'fmt.Println(named#N())',
  },
  {
    library: 'type T#N struct{ F#N *regexp.Regexp }',
    main: 'var t#N T#N\nt#N.F#N = regexp.MustCompile(`\\d`)\nfmt.Println(t#N)',
  },
  {
    library: 'type T#N struct{ f#N *regexp.Regexp }\nfunc (t T#N) show#N() { fmt.Println(t.f#N) }',
    main: 'T#N{regexp.MustCompile(`\\d`)}.show#N()',
  },
];

export const go: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 9 }, lookAlikes),
  cases,
  files: (library, main) => ({
    'library.go': `package main\nimport ("fmt"; "regexp")\n${library}\n`,
    'main.go': `package main
import ("fmt"; "regexp")
const text = "a1 [F_٣-]"
type own struct{}
func (own) MustCompile(path string) string { return path }
func count(given *regexp.Regexp) int { return len(given.FindAllString(text, -1)) }
func shown(given *regexp.Regexp) string { return given.String() }
func main() {\n${main}\n}\n`,
  }),
  command: ['go', 'run', 'main.go', 'library.go'],
  request: { to: ['rust'] },
};
