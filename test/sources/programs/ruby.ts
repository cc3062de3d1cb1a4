import fc from 'fast-check';
import { chains, type Language, type Step } from './harness.js';

const literal = fc.constantFrom('/\\d/', '%r{\\h+}i', 'Regexp.new("\\\\d")', "Regexp.compile('\\h+', true).freeze");
const starts = literal.chain((regexp) =>
  fc.constantFrom(
    { main: `r#N = ${regexp}`, value: 'r#N' },
    { main: '', value: `(${regexp})` },
    { library: `module M#N\n  R#N = ${regexp}\nend`, main: '', value: 'M#N::R#N' },
    { library: `def made#N = ${regexp}`, main: '', value: 'made#N' },
    {
      library: `class C#N\n  attr_reader :r#N\n  def initialize = @r#N = ${regexp}\nend`,
      main: '',
      value: 'C#N.new.r#N',
    },
    { library: `G#N = ${regexp}`, main: '', value: 'Object.const_get(:G#N)', isSafe: false },
  ),
);

const carriers: Step[] = [
  (r) => ({ main: `A#K = [${r}].freeze`, value: 'A#K.first' }),
  (r) => ({ main: `h#K = { a: ${r} }`, value: 'h#K[:a]' }),
  (r) => ({ main: `l#K = []\nl#K << ${r}`, value: 'l#K[0]' }),
  (r) => ({ main: `a#K, b#K = ${r}, 1`, value: 'a#K' }),
  (r) => ({ main: `$g#K ||= ${r}`, value: '$g#K' }),
  (r) => ({ main: 'def same#K(other, given) = given', value: `same#K(1, ${r})` }),
  (r) => ({ main: 'def keyed#K(given:)\n  return given if given\nend', value: `keyed#K(given: ${r})` }),
  (r) => ({ main: `f#K = -> { ${r} }`, value: 'f#K.call' }),
  (r) => ({ main: '', value: `[${r}].map { |x#K| x#K }.last` }),
  (r) => ({ main: '', value: `(ARGV.empty? ? ${r} : nil)` }),
  (r) => ({ main: '', value: `Regexp.union(${r}, "z")` }),
  (r) => ({ main: `e#K = /a?#{${r}}/`, value: 'e#K' }),
  (r) => ({ main: `S#K = Struct.new(:held#K)`, value: `S#K.new(${r}).held#K`, isSafe: false }),
  (r) => ({ main: `def put#K(list, x) = list << x\nq#K = []\nput#K(q#K, ${r})`, value: 'q#K[0]', isSafe: false }),
];

const safe = (main: string) => ({ main });
const unsafe = (main: string) => ({ main, isSafe: false });
const uses: Step[] = [
  (r) => safe(`p ${r}.match?(TEXT)`),
  (r) => safe(`p TEXT.split(${r})`),
  (r) => safe(`p TEXT.gsub(${r}, "-")`),
  (r) => safe(`p(case TEXT when ${r} then 1 else 2 end)`),
  (r) => safe(`p([${r}].any? { |x#K| x#K =~ TEXT })`),
  (r) => unsafe(`p ${r}.source`),
  (r) => unsafe(`p ${r}`),
  (r) => unsafe(`puts "#{${r}}"`),
  (r) => unsafe(`p [${r}].map(&:source)`),
  (r) => unsafe(`[${r}].each { p _1.to_s }`),
  (r) => unsafe(`p TEXT.scan(/[#{${r}}_]/)`),
  (r) => unsafe(`p TEXT.scan(/(?u)#{${r}}/)`),
  (r) => unsafe(`p ${r} == /[0-9]/`),
  (r) => unsafe(`p({ ${r} => 1 }[/[0-9]/])`),
  (r) => unsafe(`puts TEXT.gsub(${r}).inspect`),
  (r) => unsafe(`p ${r}.send(:source)`),
];

const lookAlikes = fc.constantFrom(
  { main: "def drive#N(rule) = rule.match('C:\\data')[0]\nputs drive#N(/.+/)" },
  { main: "puts 'C:\\data' # /\\d/" },
  { main: "S#N = '\\d'\np Regexp.new(S#N).match?('1'), S#N" },
  { main: "module O#N\n  def self.match?(text) = text\nend\np O#N.match?('\\d+')" },
  { main: "p 'a#N'.match?('\\d')", isSafe: true },
);

const holder = (body = '', head = 'H#N') => `class ${head}\n  def initialize = @h#N = /\\d/\n  ${body}\nend`;
const shown = (value: string) => `puts((${value}).gsub(/0x[0-9a-f]+/, ''))`;
const cases = [
  { library: holder(), main: shown('H#N.new.inspect') },
  { library: holder('def show#N = "<" + inspect'), main: shown('H#N.new.show#N') },
  { library: holder('def show#N = [self].inspect'), main: shown('H#N.new.show#N') },
  { library: holder('def self.make#N = new'), main: shown('H#N.make#N.inspect') },
  { library: holder(), main: `class D#N < H#N; end\n${shown('D#N.new.inspect')}` },
  { library: `class B#N\n  def show#N = inspect\nend\n${holder('', 'H#N < B#N')}`, main: shown('H#N.new.show#N') },
  {
    library: 'module I#N\n  def add#N = (@l#N = []; @l#N << /\\d/; nil)\nend',
    main: `class H#N\n  include I#N\nend\nh#N = H#N.new\nh#N.add#N\n${shown('h#N.inspect')}`,
  },
  {
    library: 'class H#N\n  attr_writer :w#N\n  def initialize = self.w#N = /\\d/\nend',
    main: shown('H#N.new.inspect'),
  },
  { library: holder(), main: `class O#N\n  def initialize = @o#N = H#N.new\nend\n${shown('O#N.new.inspect')}` },
  {
    library: holder('def ok#N(s) = @h#N.match?(s)'),
    main: 'h#N = H#N.new\np h#N.ok#N(TEXT), h#N.is_a?(H#N)',
    isSafe: true,
  },
  { library: 'class U#N\n  def split(by) = by.to_s\nend', main: 'puts U#N.new.split(/\\d/)' },
  unsafe('c#N = {}\nc#N[/\\d/] ||= 1\np c#N'),
  unsafe('p [/\\d/].index(/\\d/)'),
  unsafe('A#N = []\nB#N = A#N\nB#N << /\\d/\np A#N'),
  unsafe('p TEXT.gsub(/\\d/)'),
  unsafe('p [TEXT].lazy.grep(/\\d/)'),
];

export const ruby: Language = {
  scene: fc.oneof({ arbitrary: chains(starts, carriers, uses), weight: 9 }, { arbitrary: lookAlikes, weight: 1 }),
  cases,
  files: (library, main) => ({
    'library.rb': library,
    'main.rb': `require_relative 'library'\nTEXT = "a1 [F_٣-]"\n${main}\n`,
  }),
  command: ['ruby', '-W0', '-Eutf-8', 'main.rb'],
  request: { to: ['rust'] },
};
