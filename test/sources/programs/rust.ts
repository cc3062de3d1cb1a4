// The crate is not at hand without a registry, so a stand-in of its name keeps the text and hands it to `grep -P`.
import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const compiled = fc.constantFrom('Regex::new(r"a.").unwrap()', 'regex::Regex::new(".b").expect("valid")');
const starts = compiled.chain((call) =>
  fc.constantFrom(
    { main: `let r#N = ${call};`, value: 'r#N' },
    { library: `pub fn made#N() -> Regex { ${call} }`, main: '', value: 'library::made#N()' },
    { library: `pub static R#N: LazyLock<Regex> = LazyLock::new(|| ${call});`, main: '', value: 'library::R#N' },
    { library: `lazy_static! { static ref L#N: Regex = ${call}; }`, main: '', value: 'library::L#N' },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `let a#K = [${r}.clone()];`, value: 'a#K[0]' }),
  (r) => ({ main: `let v#K = vec![${r}.clone()];`, value: 'v#K[0]' }),
  (r) => ({ main: `let o#K = Some(${r}.clone());`, value: 'o#K.unwrap()' }),
  (r) => ({ main: `let f#K = || ${r}.clone();`, value: 'f#K()' }),
  (r) => ({ main: `let (p#K, _) = (${r}.clone(), 1);`, value: 'p#K', isSafe: false }),
];

const uses: Step[] = [
  (r) => ({ main: `println!("{}", ${r}.is_match("ab"));` }),
  (r) => ({ main: `if ${r}.is_match("b") { println!("yes"); }` }),
  (r) => ({ main: `println!("{}", ${r}.as_str());`, isSafe: false }),
  (r) => ({ main: `println!("{:?}", ${r}.clone());`, isSafe: false }),
  (r) => ({ main: `let s#K = ${r}.clone(); println!("{s#K:?}");`, isSafe: false }),
];

const lookAlikes = fc.constant({ main: 'println!("{}", own::Regex::new("a.#N"));' });

export const rust: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 9 }, lookAlikes),
  files: (library, main) => ({
    'crate.txt': `#[derive(Clone, Debug)] pub struct Regex(String);
impl Regex {
  pub fn new(text: &str) -> Result<Regex, ()> { Ok(Regex(text.into())) }
  pub fn as_str(&self) -> &str { &self.0 }
  pub fn is_match(&self, text: &str) -> bool {
    let script = r#"echo "$0" | grep -qP "$1""#;
    std::process::Command::new("sh").args(["-c", script, text, &self.0]).status().unwrap().success()
  }
}`,
    'library.rs': `use regex::Regex;
use std::sync::LazyLock;
macro_rules! lazy_static {
  (static ref $name:ident: $kind:ty = $value:expr;) => { pub static $name: LazyLock<$kind> = LazyLock::new(|| $value); };
}\n${library}\n`,
    'own.rs': 'pub struct Regex; impl Regex { pub fn new(text: &str) -> &str { text } }',
    'main.rs': `mod library;
use regex::Regex;
mod own;
fn main() {\n${main}\n}\n`,
  }),
  command: [
    'sh',
    '-c',
    'R="rustc --edition 2021 -A warnings" && $R --crate-type lib --crate-name regex crate.txt && $R --extern regex=libregex.rlib main.rs && ./main',
  ],
  request: { to: ['js'], compare: 'match', alphabet: 'ascii' },
};
