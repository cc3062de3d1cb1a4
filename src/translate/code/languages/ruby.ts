// Ruby 3, in RuboCop's style. It scans by bytes, since an offset in characters has to be counted anew for every match.
import { asLiteral, asStringLiteral } from '../../../dialects/literals.js';
import { filled, fitting, indented, joined, type Language, sentence, snakeCase, spelled } from './language.js';

const WIDTH = 116;

const HELPERS = {
  Found: `# A match: its offsets in bytes, then the matched text and that of each group.
Found = Struct.new(:start, :stop, :texts) do
  def self.last_in(scanner)
    new(scanner.pos - scanner.matched_size, scanner.pos, Array.new(scanner.size) { |group| scanner[group] })
  end
end`,
  between: `# The text before each match with what the block makes of that match, and then the rest.
def between(text, matches)
  start = 0
  pieces = matches.flat_map do |found|
    piece = text.byteslice(start...found.start)
    start = found.stop
    [piece, *yield(found)]
  end
  pieces << text.byteslice(start..)
end`,
};

const STEPS = {
  onward: (search: string) => `found = ${search}`,
  advance: (search: string) => `found = (scanner.matched_size.positive? || scanner.getch) && ${search}`,
  skip: (search: string) =>
    `found = ${search}\nfound = scanner.getch && ${search} if found && scanner.pos == all.last.stop`,
  retry: (search: string, retry?: string) => `empty = scanner.matched_size.zero?
found = (empty && scanner.skip(${retry})) || ((!empty || scanner.getch) && ${search})`,
};

export const ruby: Language = {
  commentMark: '#',
  unit: 'characters',
  stepping: 'advance',
  scansPatterns: true,
  helpers: HELPERS,
  imports: { StringScanner: "require 'strscan'" },
  identifier: snakeCase,

  constant(name, text) {
    const slashed = asLiteral(text, 'ruby');
    const [, body, flags] = /^\/(.*\/.*)\/(\w*)$/s.exec(slashed) ?? [];
    const isBalanced = body && !/[{}]/.test(body.replace(/\\.|\{[^{}\\]*\}/gs, ''));
    const literal = isBalanced
      ? `%r{${body.replace(/\\./gs, (pair) => (pair === '\\/' ? '/' : pair))}}${flags}`
      : slashed;
    const line = `${name} = ${literal}`;
    return line.length > WIDTH + 4 ? `${line} # rubocop:disable Layout/LineLength` : line;
  },

  define({ name, signature, purpose }, body) {
    const excuse = name.startsWith('is_') ? ' # rubocop:disable Naming/PredicateName' : '';
    return joined([
      purpose && sentence(purpose, '# ', WIDTH),
      `def ${name}(text${signature === 'search' ? ', offset = 0' : ''})${excuse}`,
      indented(body, '  '),
      'end',
    ]);
  },

  file({ name, header, imports, declarations }) {
    const members = ['module_function', ...declarations].join('\n\n');
    const excuse = members.split(/^ *[^ #\n]/m).length > 101 ? ' # rubocop:disable Metrics/ModuleLength' : '';
    const module = `# Regular expressions from another engine.\nmodule ${name}${excuse}\n${indented(members, '  ')}\nend`;
    return ['# frozen_string_literal: true', header, ...imports, ...(name ? [module] : declarations)].join('\n\n');
  },

  probe: (constant) => [`${constant}.match(text, offset)`],

  test(conditions) {
    const terms = conditions.map(({ constant, negated }) => `${negated ? '!' : ''}${constant}.match?(text)`);
    return [fitting(WIDTH, terms.join(' && '), terms.join(' &&\n  '))];
  },

  matches: (constant, stepping, retry) => [
    `scanner = StringScanner.new(text, fixed_anchor: true)\nall = []\nfound = scanner.skip_until(${constant})`,
    'while found\n  all << Found.last_in(scanner)',
    indented(STEPS[stepping](`scanner.skip_until(${constant})`, retry), '  '),
    'end\nall',
  ],

  nativeTexts: (constant) => [`text.gsub(${constant}).to_a`],
  texts: (matches) => [`${matches}.map { |found| found.texts.first }`],

  split(matches, rule) {
    const ignored = [!rule.emptyAtStart && 'found.stop.zero?', !rule.emptyAtEnd && 'found.start == text.bytesize'];
    const groups = { none: '[]', matched: '|found| found.texts.drop(1).compact', all: '|found| found.texts.drop(1)' };
    const pieces = `between(text, ${ignored.some(Boolean) ? 'separators' : matches}) { ${groups[rule.groups]} }`;
    return [
      rule.ofEmptyText !== undefined && `return [${rule.ofEmptyText ? 'text' : ''}] if text.empty?\n`,
      ignored.some(Boolean) && `separators = ${matches}.reject { |found| ${ignored.filter(Boolean).join(' || ')} }`,
      rule.dropsTrailing ? `pieces = ${pieces}\npieces.pop while pieces.last == ''\npieces` : pieces,
    ];
  },

  replace(matches, parts) {
    const items = spelled(parts, {
      text: (text) => asStringLiteral(text, 'ruby'),
      group: (groups) =>
        groups.length > 1 ? `found.texts.values_at(${groups.join(', ')}).compact.last` : `found.texts[${groups}]`,
      match: 'found.texts[0]',
      prematch: 'text.byteslice(0, found.start)',
      postmatch: 'text.byteslice(found.stop..)',
    });
    const parameter = parts.some(({ kind }) => kind !== 'text') ? ' |found|' : '';
    const [call, value] = [`between(text, ${matches})`, items.length === 1 ? items[0] : `[${items.join(', ')}]`];
    const block = (body: string): string => `${call} do${parameter}\n  ${body}\nend.join`;
    return [
      fitting(
        WIDTH,
        `${call} {${parameter} ${value} }.join`,
        block(value),
        block(`[${filled(items, WIDTH - 5, ', ').join(',\n   ')}]`),
      ),
    ];
  },
};
