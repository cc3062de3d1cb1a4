// Patterns in Rust: the constructors of the regex and fancy-regex crates. Many stand inside a macro such as
// `lazy_static!`, where the grammar has only tokens, so calls are recognised by their tokens everywhere.
import { guess } from '../certainty.js';
import { SKIPS } from '../skips.js';
import { unescaped } from './escapes.js';
import { field, type Node, namesIn, parts } from './nodes.js';
import { braceFormatted, joined, type Known } from './strings.js';
import { type SourceFile, scannerOf, type Use } from './syntax-tree.js';
import { RUST_TRACING } from './typed-flows.js';

const CONSTRUCTOR = /^Regex(Set)?(Builder)?$/;
const BUILDER_FLAGS = new Map([
  ['case_insensitive', 'i'],
  ['multi_line', 'm'],
  ['dot_matches_new_line', 's'],
  ['ignore_whitespace', 'x'],
  ['verbose_mode', 'x'],
  ['swap_greed', 'U'],
  ['crlf', 'R'],
]);
const OTHER_CRATES = /\b(?:regex_lite|regex_automata|onig|pcre2|regress)\b/;
const KNOWN_PATH = /^\W*(?:fancy_)?regex::\w+$/;
const UNRESOLVED = guess('no import shows that it is for the regex crate');
const MACRO_USE: Partial<Use> = { from: 'rust', doubt: UNRESOLVED, edition: 2 };

const item = (node: Node) => namesIn(field(node, 'name')).map(({ name }) => ({ name, value: field(node, 'value') }));
const patternNames = (node: Node) => namesIn(field(node, 'pattern'));

export const scanRust = scannerOf({
  kind: 'rust',
  title: 'Rust',
  grammar: 'rust',
  scopes: ['function_item', 'closure_expression', 'block', 'mod_item', 'for_expression', 'match_arm'],
  bindings: {
    const_item: item,
    static_item: item,
    let_declaration(node) {
      const name = field(node, 'pattern');
      const isFixed = name?.type === 'identifier' && !parts(node).some(({ type }) => type === 'mutable_specifier');
      return isFixed ? [{ name, value: field(node, 'value') }] : namesIn(name);
    },
    parameter: patternNames,
    for_expression: patternNames,
    let_condition: patternNames,
    match_arm: patternNames,
    closure_parameters: namesIn,
  },
  strings: { any: (node, file) => evaluate(tokensOf(node), file) },
  tracing: RUST_TRACING,
  find(file) {
    const imports = file.all('use_declaration').flatMap((node) => importsOf(field(node, 'argument'), ''));
    const items = file.all('struct_item', 'enum_item', 'type_item', 'mod_item', 'extern_crate_declaration');
    const own = new Set(items.map((node) => field(node, node.type.startsWith('extern') ? 'alias' : 'name')?.text));
    const tokens = tokensOf(file.root);
    const texts = tokens.map(({ text }) => text);
    for (const [at, text] of texts.entries()) {
      if (tokens[at].type.endsWith('string_literal') && makesRegex(texts, at)) {
        file.add(tokens[at], literal(tokens[at]), { ...MACRO_USE, flags: macroFlags(tokens[at], file) });
      }
      if (texts[at + 1] !== '::' || !/^(?:new|from_str|try_from)$/.test(texts[at + 2]) || texts[at + 3] !== '(')
        continue;
      let start = at;
      while (texts[start - 1] === '::' && start > 1) start -= 2;
      const origins = imports
        .filter(({ name }) => name === texts[start])
        .map(({ path }) => path.replace(/::self$/, ''));
      const [origin = texts[start], rival] = new Set(origins);
      const path = [origin, ...texts.slice(start + 1, at + 1)].join('');
      const [whole, isSet, isBuilder] = CONSTRUCTOR.exec(path.split('::').at(-1) ?? text) ?? [];
      if (!whole) continue;
      const end = closerOf(tokens, at + 3);
      const given = withoutBorrow(splitAtCommas(tokens.slice(at + 4, end))[0] ?? []);
      const list = given[0]?.text === 'vec' ? given.slice(2) : given;
      const sources = isSet && list[0]?.text === '[' ? splitAtCommas(list.slice(1, -1)) : [given];
      const parentheses = tokens[at + 3].parent ?? undefined;
      const isResolved = KNOWN_PATH.test(path) && !rival && !own.has(texts[start]) && !own.has(path.split('::')[0]);
      const use: Use = {
        made: parentheses?.type === 'arguments' ? (parentheses.parent ?? undefined) : parentheses,
        from: path.includes('fancy_regex') ? 'fancy' : 'rust',
        edition: texts[at + 2] === 'new' ? undefined : 2,
        flags: isBuilder ? builderFlags(tokens, end + 1) : '',
        doubt: isResolved ? undefined : UNRESOLVED,
      };
      const skip = OTHER_CRATES.test(path) ? SKIPS.otherEngine : path.includes('bytes::') && SKIPS.bytes;
      for (const source of sources.filter(({ length }) => length > 0))
        file.add(source[0], skip || evaluate(source, file), use, source.at(-1));
    }
  },
});

/** Whether the string at `at` is given to a macro of lazy-regex, or parsed as a `Regex`. */
function makesRegex(texts: readonly string[], at: number): boolean {
  const [before, after] = [texts.slice(Math.max(0, at - 3), at).join(' '), texts.slice(at + 1, at + 9).join('')];
  return (
    /^(?:lazy_)?regex(?:_\w+)? ! \($/.test(before) ||
    /^\.parse::<(?:regex::)?Regex>/.test(after) ||
    (/\bRegex =$/.test(before) && after.startsWith('.parse('))
  );
}

/** lazy-regex has them right after the string. */
function macroFlags({ endIndex }: Node, file: SourceFile): Known {
  return /^([imsxU]*)(?!\w)/.exec(file.text.slice(endIndex, endIndex + 8))?.[1];
}

function importsOf(node: Node | undefined, prefix: string): { name: string; path: string }[] {
  if (!node) return [];
  const path = `${prefix}${(field(node, 'path') ?? node).text}`;
  if (node.type === 'use_list') return parts(node).flatMap((each) => importsOf(each, prefix));
  if (node.type === 'scoped_use_list') return importsOf(field(node, 'list'), `${path}::`);
  if (node.type === 'use_as_clause') return [{ name: field(node, 'alias')?.text ?? '', path }];
  if (node.type === 'use_wildcard' && /regex|onig|pcre2/.test(path)) {
    return ['Regex', 'RegexBuilder', 'RegexSet'].map((name) => ({ name, path: path.replace('*', name) }));
  }
  return [{ name: (field(node, 'name') ?? node).text, path: prefix + node.text }];
}

/** The leaves but for comments, with each string as one. */
function tokensOf(root: Node): Node[] {
  const tokens: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type.endsWith('comment')) continue;
    if (node.childCount === 0 || node.type.endsWith('string_literal')) tokens.push(node);
    else for (const child of node.children.toReversed()) pending.push(child);
  }
  return tokens;
}

function closerOf(tokens: Node[], opener: number): number {
  for (let at = opener, depth = 0; at < tokens.length; at++) {
    if (/^[([{]$/.test(tokens[at].type)) depth++;
    else if (/^[)\]}]$/.test(tokens[at].type)) depth--;
    if (depth === 0) return at;
  }
  return tokens.length;
}

function splitAtCommas(tokens: Node[]): Node[][] {
  const items: Node[][] = [];
  for (let start = 0, at = 0; at < tokens.length; at++) {
    at = closerOf(tokens, at);
    const isComma = tokens[at]?.text === ',';
    if (!isComma && at < tokens.length - 1) continue;
    items.push(tokens.slice(start, isComma ? at : undefined));
    start = at + 1;
  }
  return items;
}

function withoutBorrow(tokens: Node[]): Node[] {
  return tokens[0]?.text === '&' ? tokens.slice(1) : tokens;
}

/** Unknown unless the chain of calls goes on to `build`, since a builder that is kept can be changed later. */
function builderFlags(tokens: Node[], start: number): Known {
  const letters = new Set<string>();
  for (let at = start; tokens[at]?.text === '.'; at = closerOf(tokens, at + 2) + 1) {
    const [method = '', , value] = tokens.slice(at + 1, at + 4).map(({ text }) => text);
    const letter = BUILDER_FLAGS.get(method);
    if (method === 'build') return [...letters].join('');
    if (letter && value === 'true') letters.add(letter);
    else if (letter && value === 'false') letters.delete(letter);
    else if (!method.endsWith('_limit') && `${method} ${value}` !== 'unicode true') return undefined;
  }
  return undefined;
}

function evaluate(expression: Node[], file: SourceFile): Known {
  const tokens = withoutBorrow(expression);
  const [first, second] = tokens;
  if (!first) return undefined;
  const ending = tokens.slice(-4).map(({ text }) => text);
  if (/^\.(?:as_str|to_string|to_owned)\(\)$/.test(ending.join(''))) return evaluate(tokens.slice(0, -4), file);
  if (!second) return first.type === 'identifier' ? file.string(file.valueOf(first)) : literal(first);
  if (second.text !== '!' || closerOf(tokens, 2) !== tokens.length - 1) return undefined;
  const given = splitAtCommas(tokens.slice(3, -1));
  if (first.text === 'concat') return joined(given.map((each) => evaluate(each, file)));
  if (first.text !== 'format') return undefined;
  return braceFormatted(evaluate(given[0] ?? [], file), (key) => {
    const value =
      given.find(([name, sign]) => name?.text === key && sign?.text === '=')?.slice(2) ?? given[Number(key) + 1];
    return value ? evaluate(value, file) : file.string(file.valueOf(first, key));
  });
}

function literal({ text }: Node): Known {
  if (/^[1-9]\d*$/.test(text)) return text;
  const raw = /^r(#*)"(.*)"\1$/s.exec(text);
  return text.startsWith('"') ? unescaped(text.slice(1, -1), 'rust') : raw?.[2];
}
