// Patterns in PHP: the first argument of the `preg_` functions.
import { splitDelimited } from '../../dialects/profiles/php.js';
import { guess, textUsed } from '../certainty.js';
import { type Call, type Run, runsOf } from '../flows.js';
import { SKIPS } from '../skips.js';
import { unescaped } from './escapes.js';
import { argumentsOf, field, type Node, namesIn, parts } from './nodes.js';
import { formatted, type Known, replaced } from './strings.js';
import { type SourceFile, scannerOf, type Use } from './syntax-tree.js';

const TAKES_PATTERN = /^preg_(?:match(?:_all)?|replace(?:_callback(?:_array)?)?|split|grep|filter)$/;
const FUNCTIONS = ['function_definition', 'method_declaration', 'anonymous_function'];
/** In double quotes: a variable in braces, a bare one or a larger expression, or else text. */
const PIECE = /\{(\$\w+)\}|(\$[A-Za-z_]\w*(?:\[|->\w)?|\{\$|\$\{)|(?:\\u\{|\\.|[^${\\])+/gs;

const SAME_KEY = textUsed('two keys of its array are the same');

const variablesIn = (node: Node | undefined) => namesIn(node, false, 'variable_name');

export const scanPhp = scannerOf({
  kind: 'php',
  title: 'PHP',
  grammar: 'php',
  keepsLineEnds: true,
  scopes: [...FUNCTIONS, 'arrow_function'],
  // A function sees no variable from outside; constants are looked up apart.
  hides: () => true,
  bindings: {
    assignment_expression(node) {
      const name = field(node, 'left');
      return name?.type === 'variable_name' ? [{ name, value: field(node, 'right') }] : variablesIn(name);
    },
    augmented_assignment_expression: (node) => variablesIn(field(node, 'left')),
    foreach_statement: (node) => variablesIn(parts(node)[1]),
    reference_assignment_expression: variablesIn,
    formal_parameters: variablesIn,
    anonymous_function_use_clause: variablesIn,
    global_declaration: variablesIn,
    static_variable_declaration: variablesIn,
  },
  concatenation: '.',
  strings: {
    string: ({ text }) => text.slice(text.indexOf("'") + 1, -1).replace(/\\(['\\])/g, '$1'),
    encapsed_string: (node, file) => interpolated(node.text.slice(node.text.indexOf('"') + 1, -1), node, file),
    nowdoc: ({ text }) => documentBody(text),
    heredoc: (node, file) => interpolated(documentBody(node.text), node, file),
    integer: ({ text }) => (/^[1-9]\d*$/.test(text) ? text : undefined),
    variable_name: (node, file) => file.string(file.valueOf(node)),
    name: constant,
    class_constant_access_expression: constant,
    function_call_expression: called,
  },
  find(file) {
    const declared = file.all('function_definition', 'namespace_use_clause');
    const own = new Set(declared.map((node) => /\w+$/.exec((field(node, 'name') ?? node).text)?.[0].toLowerCase()));
    const setsLocale = /\bsetlocale\s*\(\s*\\?LC_(?:ALL|CTYPE)\b/i.test(file.text);
    for (const call of file.all('function_call_expression')) {
      const callee = calleeOf(call);
      const all = argumentsOf(call);
      const given = all.find((each) => field(each, 'name')?.text === 'pattern') ?? all[0];
      if (given && /^mb_(?:ereg(?!_search_[gs]et)|split)/.test(callee)) file.add(given, SKIPS.otherEngine);
      const source = TAKES_PATTERN.test(callee) && parts(given).at(-1);
      if (!source) continue;
      const items = source.type === 'array_creation_expression' ? parts(source).map(parts) : [[source]];
      const areKeys = callee.endsWith('_array');
      const sources = items.map((item) => item[areKeys ? 0 : item.length - 1]);
      const isOwn = own.has(callee) && !call.text.startsWith('\\');
      const repeatsKey = areKeys && new Set(sources.map((each) => file.string(each) ?? each.id)).size < sources.length;
      const doubt = isOwn ? guess(`the file has a ${callee} of its own`) : repeatsKey ? SAME_KEY : undefined;
      for (const each of sources)
        addPattern(each, { doubt, calls: runsIn(call, callOf(callee, all), callee) }, setsLocale, file);
    }
    for (const node of file.all('scoped_call_expression', 'array_element_initializer')) {
      const [method = '', [first, second]] = [field(node, 'name')?.text, parts(field(node, 'arguments') ?? node)];
      const isComposers = /\bPreg$/.test(field(node, 'scope')?.text ?? '') && file.text.includes('Composer\\Pcre');
      const isFilter = !method && /^.regexp.$/.test(first?.text) && file.text.includes('FILTER_VALIDATE_REGEXP');
      const source = isComposers ? parts(first).at(-1) : isFilter && second;
      const call = method === 'split' ? 'split' : /All|^replace/.test(method) ? 'all' : 'search';
      if (source) addPattern(source, { calls: runsIn(node, call, method), edition: 2 }, setsLocale, file);
    }
  },
});

function calleeOf(call: Node): string {
  return field(call, 'function')?.text.replace(/^\\/, '').toLowerCase() ?? '';
}

function runsIn(call: Node, mode: Call, callee: string): Run[] {
  const given = argumentsOf(call).map(({ text }) => text);
  // The flags of a split count too: they drop the empty pieces, or add the groups.
  if (mode === 'split')
    return runsOf(
      mode,
      given.slice(2).some((text, index) => text !== '0' && (index > 0 || text !== '-1')),
    );
  const limit = given[/array$/i.test(callee) ? 2 : 3] ?? '-1';
  return runsOf(mode, /replace|filter/.test(callee) && limit !== '-1');
}

function callOf(callee: string, given: readonly Node[]): Call {
  if (callee === 'preg_match') return given.length > 4 ? 'offset' : 'search';
  return callee === 'preg_grep' ? 'search' : callee === 'preg_split' ? 'split' : 'all';
}

function addPattern(source: Node, { doubt, ...use }: Partial<Use>, setsLocale: boolean, file: SourceFile): void {
  const text = file.string(source);
  const split = text === undefined ? undefined : splitDelimited(text);
  if (setsLocale && !split?.flags.includes('u')) doubt ??= guess('without the flag u, setlocale changes its classes');
  if (text === undefined || split || use.edition)
    file.add(source, split?.pattern, { from: 'php', flags: split?.flags, doubt, ...use });
  else file.reading.error(source.startPosition.row + 1, 'invalid-pattern', 'PHP needs a pattern between delimiters');
}

function called(call: Node, file: SourceFile): Known {
  const [first, ...rest] = argumentsOf(call).map((each) => file.string(parts(each)[0]));
  if (calleeOf(call) === 'sprintf') return formatted(first, rest);
  if (calleeOf(call) !== 'preg_quote' || rest.includes(undefined)) return undefined;
  const isSpecial = (each: string) => '.\\+*?[^]$(){}=!<>|:-#'.includes(each) || each === rest[0]?.[0];
  return first?.replace(/./gs, (each) => (isSpecial(each) ? `\\${each}` : each));
}

/** Without its first and last line, and without the indent of the last. */
function documentBody(text: string): string {
  const indent = /\n([ \t]*)\w+$/.exec(text)?.[1] ?? '';
  const body = text.slice(text.indexOf('\n') + 1).replace(/\r?\n.*$/, '');
  return body.replace(new RegExp(`^${indent}`, 'gm'), '');
}

function interpolated(body: string, node: Node, file: SourceFile): Known {
  return replaced(body, PIECE, (text, braced, bare) => {
    if (braced ?? bare) return file.string(file.valueOf(node, braced ?? bare));
    // A heredoc has no quotes to escape.
    return unescaped(node.type === 'heredoc' ? text.replace(/\\\\|\\(?=")/g, '\\\\') : text, 'php');
  });
}

/** `NAME`, `self::NAME` or `Class::NAME`, where the file defines it once. */
function constant(node: Node, file: SourceFile): Known {
  const [name, owner] = node.text.split('::').reverse();
  const isOwn = owner === 'self' || owner === 'static';
  const elements = file.all('const_element').filter((element) => {
    const holder = element.parent?.parent?.type.endsWith('declaration_list') ? element.parent.parent.parent : undefined;
    const encloses = holder && holder.startIndex <= node.startIndex && node.endIndex <= holder.endIndex;
    return parts(element)[0].text === name && (isOwn ? encloses : field(holder, 'name')?.text === owner);
  });
  const defines = owner ? [] : file.all('function_call_expression').filter((call) => calleeOf(call) === 'define');
  const values = [
    ...elements.map((element) => parts(element)[1]),
    ...defines
      .map((call) => argumentsOf(call))
      .flatMap(([key, value]) => (key?.text.slice(1, -1) === name ? parts(value) : [])),
  ];
  return values.length === 1 ? file.string(values[0]) : undefined;
}
