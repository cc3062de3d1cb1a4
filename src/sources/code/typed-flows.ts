// What the expressions of Go, Java and Rust do with a compiled pattern, or with a value that holds one.

import { entryOf, groupedBy } from '../../pattern/maps.js';
import { byWord, type Call, into, type Move, perhaps, type Run, runsOf } from '../flows.js';
import { argumentsOf, enclosing, field, isField, type Node, namesIn, parts } from './nodes.js';
import type { Moves, SourceFile, Tracing } from './syntax-tree.js';

const secondArgument = (call: Node | null) => argumentsOf(call)[1]?.text;

/** A result goes wherever its function is named. A closure has no name, and a trait's method is called without it. */
function resultOf(holder: Node | undefined): Move[] {
  const name = field(holder, 'name');
  return name && !field(enclosing(holder, /^impl_item$/), 'trait') ? into(name.text) : ['lost'];
}

const returned = (node: Node) => resultOf(enclosing(node, /^(?:function|method|lambda|closure)_|^func_literal/));

const functions = new WeakMap<SourceFile, Map<string | undefined, Node[]>>();

/** Into the parameter of a function that the file defines, and that nothing can override. */
function passed(node: Node, list: Node, callee: Node | undefined, type: string, file: SourceFile): Moves {
  const byName = entryOf(functions, file, () => groupedBy(file.all(type), (each) => field(each, 'name')?.text));
  const [definition, other] = (callee && file.declarationsOf(callee).length === 0 && byName.get(callee.text)) || [];
  if (!definition || other) return undefined;
  if (type === 'method_declaration' && !/\b(?:private|static|final)\b/.test(definition.firstChild?.text ?? ''))
    return undefined;
  const names = namesIn(field(definition, 'parameters'));
  const given = parts(list);
  return names.length === given.length ? file.into(names[given.findIndex(({ id }) => id === node.id)].name) : undefined;
}

const GO_METHODS: [RegExp, Move[]][] = [
  [/^ReplaceAll/, ['all']],
  [/^(?:Find|Match)/, ['search']],
  [/^(?:Expand(?:String)?|Longest|NumSubexp|SubexpIndex|SubexpNames)$/, []],
  [/^(?:String|LiteralPrefix|(?:Append|Marshal)Text)$/, ['read']],
];

export const GO_TRACING: Tracing = {
  members: { selector_expression: 'field' },
  holders: /^(?:(?:call|index|unary)_expression|expression_list|literal_\w+|composite_literal)$/,
  // Go compares pointers, not texts.
  ends: /^(?:binary_expression|function_declaration)$/,
  moves: {
    selector_expression(_, parent) {
      const name = field(parent, 'field')?.text ?? '';
      const isLimited = !/^-\s*[1-9]\d*$/.test(secondArgument(parent.parent) ?? '');
      if (/^(?:Split$|FindAll)/.test(name)) return runsOf(name === 'Split' ? 'split' : 'all', isLimited);
      return GO_METHODS.find(([names]) => names.test(name))?.[1] ?? ['up', ...perhaps(`${name} receiver`)];
    },
    argument_list(node, parent, file) {
      const callee = field(parent.parent, 'function');
      if (callee?.text === 'len' || callee?.text === 'append') return callee.text === 'len' ? [] : ['up'];
      return passed(node, parent, callee, 'function_declaration', file);
    },
    keyed_element: (node, parent) => (parts(parent)[0].id === node.id ? [] : ['up', ...into(parts(parent)[0].text)]),
    assignment_statement(node, parent, file) {
      const targets = isField(node, parent, 'left') ? [] : parts(field(parent, 'left'));
      // `fmt` and `encoding/json` show the exported fields of a struct, which may be anyone's.
      const isShown = targets.some((target) => /^\p{Lu}/u.test(field(target, 'field')?.text ?? ''));
      return [...targets.flatMap((target) => file.into(target)), ...(isShown ? ['lost' as const] : [])];
    },
    range_clause: (_, parent, file) => file.intoEach(field(parent, 'left')),
    return_statement: returned,
  },
  // A value that holds a pattern is the receiver of each method that is called on it. A result may have a name.
  implicit(file, flows) {
    for (const node of file.all('function_declaration', 'method_declaration', 'func_literal')) {
      const [receiver, line] = [field(node, 'receiver'), file.lineOf(node)];
      if (receiver) flows.add(`${field(node, 'name')?.text} receiver`, file.intoEach(receiver), line);
      for (const { name } of namesIn(field(node, 'result'))) flows.add(file.slotOf(name), resultOf(node), line);
    }
  },
};

const JAVA_CALLS = byWord<Call>(
  ['search', 'find replaceFirst asPredicate'],
  ['full', 'matches asMatchPredicate'],
  ['sticky', 'lookingAt'],
  ['all', 'replaceAll results'],
  ['split', 'split splitAsStream'],
);

/** `String` and `Pattern` both take the limit second. */
export function javaRuns(invocation: Node): Run[] | undefined {
  const call = JAVA_CALLS.get(field(invocation, 'name')?.text ?? '');
  return call && runsOf(call, call === 'split' && (secondArgument(invocation) ?? '0') !== '0');
}

const JAVA_METHODS = byWord<Move[]>(
  [['up'], 'matcher reset region useAnchoringBounds useTransparentBounds get values'],
  [[], 'group groupCount start end appendReplacement appendTail hitEnd flags size isEmpty'],
);

export const JAVA_TRACING: Tracing = {
  members: { field_access: 'field', method_invocation: 'name' },
  holders: /^(?:array_\w+|(?:ternary|cast)_expression)$/,
  ends: /^(?:method_declaration|scoped_identifier)$/,
  moves: {
    method_invocation(node, parent) {
      const name = field(parent, 'name')?.text ?? '';
      if (node.type === 'argument_list') return ['up'];
      if (name === 'find' && argumentsOf(parent).length > 0) return ['offset'];
      if (name === 'find' && isRepeated(parent)) return ['all'];
      return JAVA_METHODS.get(name) ?? javaRuns(parent) ?? ['read'];
    },
    field_access: (_, parent) => (field(parent, 'field')?.text === 'length' ? [] : undefined),
    argument_list(node, parent, file) {
      const [owner, callee] = ['object', 'name'].map((part) => field(parent.parent, part));
      if (/^(?:List\.of|Arrays\.asList)$/.test(`${owner?.text}.${callee?.text}`)) return ['up'];
      return owner ? undefined : passed(node, parent, callee, 'method_declaration', file);
    },
    assignment_expression: (node, parent, file) =>
      isField(node, parent, 'left') ? [] : [...file.into(field(parent, 'left')), 'up'],
    enhanced_for_statement: (_, parent, file) => file.intoEach(field(parent, 'name')),
    return_statement: returned,
    binary_expression: (_, parent) => (field(parent, 'operator')?.text === '+' ? ['read'] : []),
  },
  // Lombok writes a `toString` that shows the fields of an instance.
  implicit(file, flows) {
    const modifiers = (node?: Node | null) => (node?.firstChild?.type === 'modifiers' ? node.firstChild.text : '');
    for (const node of file.text.includes('lombok') ? file.all('field_declaration') : []) {
      const isShown = /@(?:lombok\.)?(?:ToString|Data|Value)\b/.test(modifiers(node.parent?.parent));
      const fields = isShown && !/\bstatic\b/.test(modifiers(node)) ? node.childrenForFieldName('declarator') : [];
      for (const each of fields) flows.add(file.slotOf(parts(each)[0]), ['read'], file.lineOf(node));
    }
  },
};

/** Whether a loop calls it on a matcher that it did not just make. */
function isRepeated(call: Node): boolean {
  const isKept = field(call, 'object')?.type !== 'method_invocation';
  return isKept && /^(?:while|do|for)_/.test(enclosing(call, /_statement$|_declaration$/)?.type ?? '');
}

const RUST_METHODS = byWord<Move[]>(
  [['search'], 'is_match find captures captures_read shortest_match replace matches'],
  [['offset'], 'is_match_at find_at captures_at find_from_pos captures_from_pos'],
  [['all'], 'find_iter captures_iter replace_all'],
  [['all', 'count'], 'replacen'],
  [['split'], 'split'],
  [['split', 'limit'], 'splitn'],
  [
    ['up'],
    'unwrap expect ok clone as_ref iter get get_or_init build unicode size_limit dfa_size_limit backtrack_limit',
  ],
  [['up'], 'case_insensitive multi_line dot_matches_new_line ignore_whitespace verbose_mode swap_greed crlf'],
  [[], 'capture_names captures_len capture_locations len is_empty is_ok is_err'],
);
const RUST_WRAPPERS = /(?:^|::)(?:(?:Lazy|LazyLock|LazyCell|Arc|Rc|Box)::new|Some|Ok)$/;

export const RUST_TRACING: Tracing = {
  members: { field_expression: 'field', scoped_identifier: 'name' },
  holders:
    /^(?:(?:call|closure|try|reference|unary|array|index|tuple|struct)_expression|block|field_initializer_list|macro_invocation)$/,
  ends: /^use_(?:declaration|list)$/,
  moves: {
    field_expression: (_, parent) => RUST_METHODS.get(field(parent, 'field')?.text ?? '') ?? ['read'],
    token_tree: inMacro,
    arguments(node, parent, file) {
      const callee = field(parent.parent, 'function');
      if (field(callee, 'field')?.text === 'get_or_init') return [...file.into(field(callee, 'value')), 'up'];
      return RUST_WRAPPERS.test(callee?.text ?? '') ? ['up'] : passed(node, parent, callee, 'function_item', file);
    },
    field_initializer: (_, parent) => ['up', ...into(field(parent, 'field')?.text ?? '')],
    shorthand_field_initializer: (node) => ['up', ...into(node.text)],
    for_expression: (node, parent, file) =>
      isField(node, parent, 'value') ? file.intoEach(field(parent, 'pattern')) : [],
    function_item: (node, parent) => (isField(node, parent, 'body') ? resultOf(parent) : []),
    return_expression: returned,
  },
  // Rust formats the names in `"{name}"` and `"{name:?}"`, an imported one too.
  implicit(file, flows) {
    for (const text of file.all('string_literal', 'raw_string_literal')) {
      for (const [, name] of text.text.matchAll(/\{(\w+)[:}]/g)) {
        for (const slot of [name, file.slotOf(text, name)]) flows.add(slot, ['read'], file.lineOf(text));
      }
    }
  },
};

/** A macro's arguments are only tokens, so this reads the calls that follow, and then what the statement is. */
function inMacro(start: Node, tree: Node): Moves {
  let next = start.nextSibling;
  if (next?.text === ':' && start.previousSibling?.text === 'ref') return [];
  for (; next?.text === '.' || next?.text === '?' || next?.type === 'token_tree'; next = next.nextSibling) {
    if (next.text !== '.') continue;
    next = next.nextSibling ?? next;
    const moves = RUST_METHODS.get(next.text) ?? ['read'];
    if (!moves.includes('up')) return moves;
  }
  if (field(tree.parent, 'macro')?.text === 'vec') return ['up'];
  for (let before = start.previousSibling; next?.text === ';' && before && before.text !== ';'; ) {
    const name = before.text;
    before = before.previousSibling;
    if (before?.text === 'ref') return into(name);
  }
  return undefined;
}
