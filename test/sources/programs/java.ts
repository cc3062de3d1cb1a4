import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const compiled = fc.constantFrom('Pattern.compile("\\\\d")', 'Pattern.compile("\\\\w+", Pattern.DOTALL)');
const starts = compiled.chain((call) =>
  fc.constantFrom(
    { main: `var r#N = ${call};`, value: 'r#N' },
    { library: `static final Pattern R#N = ${call};`, main: '', value: 'Library.R#N' },
    { library: `static Pattern made#N() { return ${call}; }`, main: '', value: 'Library.made#N()' },
    { library: `Pattern f#N; { this.f#N = ${call}; }`, main: '', value: 'new Library().f#N' },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `Pattern[] a#K = { ${r} };`, value: 'a#K[0]' }),
  (r) => ({ main: `var l#K = List.of(${r});`, value: 'l#K.get(0)' }),
  (r) => ({ main: `Pattern p#K; p#K = ${r};`, value: 'p#K' }),
  (r) => ({ main: '', value: `(TEXT.isEmpty() ? null : ${r})` }),
  (r) => ({ main: `var m#K = Map.of("a", ${r});`, value: 'm#K.get("a")', isSafe: false }),
];

const uses: Step[] = [
  (r) => ({ main: `show(${r}.matcher(TEXT).find());` }),
  (r) => ({ main: `var m#K = ${r}.matcher(TEXT); while (m#K.find()) show(m#K.group());` }),
  (r) => ({ main: `show(count(${r}));` }),
  (r) => ({ main: `show(${r}.pattern());`, isSafe: false }),
  (r) => ({ main: `show("[" + ${r} + "]");`, isSafe: false }),
  (r) => ({ main: `show(${r}.matcher(TEXT).pattern());`, isSafe: false }),
  (r) => ({ main: `show(${r});`, isSafe: false }),
];

const data = '"C:\\\\data,#N"';
const lookAlikes = fc.constantFrom(
  { main: `Pattern s#N = Library.COMMA; show(s#N.split(${data})[0]);` },
  { main: `show(Library.comma().split(${data})[0]);` },
  { main: `var u#N = new Rule(); show(u#N.matches(${data}));` },
  { main: `List.of(new Rule()).forEach(e#N -> show(e#N.matches(${data})));` },
  { main: `String t#N = TEXT; t#N += "1"; show(t#N.trim().replaceAll("\\\\d#N", "-"));`, isSafe: true },
  { main: `for (String w#N : TEXT.split(" ")) show(w#N.matches("\\\\w+#N"));`, isSafe: true },
);

export const java: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 4 }, lookAlikes),
  files: (library, main) => ({
    'Library.java': `import java.util.regex.*;
class Library {
static final Pattern COMMA = Pattern.compile(",");
static Pattern comma() { return COMMA; }\n${library}\n}\n`,
    'Main.java': `import java.util.*;
import java.util.regex.Pattern;
class Main {
static final String TEXT = "a1 [F_-]";
static class Rule { String matches(String path) { return path; } }
static void show(Object value) { System.out.println(value); }
static int count(Pattern given) { return given.split(TEXT).length; }
public static void main(String[] arguments) {\n${main}\n}\n}\n`,
  }),
  command: ['sh', '-c', 'javac -J-XX:TieredStopAtLevel=1 *.java && java Main'],
  request: { to: ['rust'] },
};
