// What Python's expressions do with a compiled pattern, or with a collection of them.
import { byWord, type Call, into, type Move, perhaps, type Run, runsOf } from '../flows.js';
import { argumentsOf, enclosing, field, isField, type Node, namesIn, parts } from './nodes.js';
import { argument, hasSplat, qualified } from './python-names.js';
import type { Moves, SourceFile, Tracing } from './syntax-tree.js';

/** The functions of `re`, and the methods of a pattern. */
const CALLS = byWord<Call>(
  ['search', 'search'],
  ['sticky', 'match'],
  ['full', 'fullmatch'],
  ['all', 'findall finditer sub subn'],
  ['split', 'split'],
);
const MEMBERS = byWord<Move[]>(
  [[], 'flags groups groupindex append extend add keys'],
  [['up'], 'values items get copy pop'],
);
const BUILT_INS = byWord<Move[]>(
  [[], 'len isinstance bool any all'],
  [['up'], 'list tuple dict enumerate zip reversed iter next'],
);
const HOLDERS = /^(?:list|tuple|dictionary|expression_list|boolean_operator|await|(?:list|dictionary)_splat)$/;
const RECORDS = /Enum|NamedTuple|BaseModel|BaseSettings/;

type Rule = Tracing['moves'][string];

const onlyName: Rule = (node, parent) => (isField(node, parent, 'name') ? [] : undefined);
/** Two patterns are the same key when their texts are. */
const valueOrKey: Rule = (node, parent) => (isField(node, parent, 'value') ? ['up'] : ['read']);
const intoLeft: Rule = (_, parent, file) => file.intoEach(field(parent, 'left'));
const intoName = (_: Node, parent: Node, file: SourceFile) => file.into(field(parent, 'name'));

export const PYTHON_TRACING: Tracing = {
  members: { attribute: 'attribute' },
  holders: new RegExp(`${HOLDERS.source}|^(?:(?:list|dictionary)_comprehension|generator_expression|lambda)$`),
  ends: /^(?:if|elif|while|global|nonlocal|delete)_(?:statement|clause)$|^(?:not_operator|type|dotted_name)$|import/,
  moves: {
    ...{ keyword_argument: onlyName, function_definition: onlyName, class_definition: onlyName },
    ...{ subscript: valueOrKey, pair: valueOrKey, for_statement: intoLeft, for_in_clause: intoLeft },
    ...{ default_parameter: intoName, typed_default_parameter: intoName },
    named_expression: (node, parent, file) => [...intoName(node, parent, file), 'up'],
    attribute: (_, parent) => accessed(parent),
    call: (node, parent, file) =>
      isField(node, parent, 'function') || node.type === 'argument_list' ? ['up'] : given(node, parent, file),
    argument_list: (node, { parent: call }, file) => (call?.type === 'call' ? given(node, call, file) : []),
    assignment(node, parent, file) {
      const left = field(parent, 'left');
      if (!isField(node, parent, 'right')) return [];
      const moves = /pattern(?:_list)?$/.test(left?.type ?? '') ? file.intoEach(left) : stored(left, file);
      return moves && [...moves, 'up'];
    },
    conditional_expression: (node, parent) => (parts(parent)[1]?.id === node.id ? [] : ['up']),
    assert_statement: (node, parent) => (parts(parent)[0].id === node.id ? [] : ['read']),
    comparison_operator: (_, parent) => (/^is/.test(field(parent, 'operators')?.text ?? '') ? [] : ['read']),
    return_statement(_, parent, file) {
      const name = field(enclosing(parent, /^function_definition$/), 'name');
      // No expression names a method such as `__getitem__`.
      return /^__\w+__$/.test(name?.text ?? '') ? undefined : file.into(name);
    },
    interpolation: () => ['read'],
  },
  implicit(file, flows) {
    // A name that is `global` or `nonlocal` has a slot in its function, which holds what the outer one does.
    for (const statement of file.all('global_statement', 'nonlocal_statement')) {
      const outside =
        statement.type === 'global_statement' ? file.root.lastChild : enclosing(statement, /^function_def/);
      for (const name of parts(statement)) {
        const slots = [file.slotOf(name), file.slotOf(outside ?? name, name.text), name.text];
        for (const slot of slots) flows.add(slot, into(...slots), file.lineOf(name));
      }
    }
    const records = file.all('class_definition').filter(isRecord);
    for (const statement of records.flatMap((model) => parts(field(model, 'body')))) {
      const name = field(parts(statement)[0], 'left');
      if (name) flows.add(file.slotOf(name), ['read'], file.lineOf(name));
    }
  },
};

/** Such a class lists, prints and compares its members without naming them. */
export function isRecord(model: Node | null | undefined): boolean {
  if (model?.type !== 'class_definition') return false;
  return model.parent?.type === 'decorated_definition' || RECORDS.test(field(model, 'superclasses')?.text ?? '');
}

/**
 * How `call` runs a pattern by the function or method `name`. `first` is the place of the argument after the pattern.
 * A method that is handed on, or given a splat, may get a limit too.
 */
export function runsBy(name: string, call: Node | null, first: number): Run[] | undefined {
  const mode = CALLS.get(name);
  const [place, keyword] = name === 'split' ? [first + 1, 'maxsplit'] : [first + 2, 'count'];
  const isLimited = call?.type !== 'call' || hasSplat(call) || (argument(call, place, keyword)?.text ?? '0') !== '0';
  return mode && runsOf(mode, isLimited && !name.startsWith('find'));
}

function accessed(member: Node): readonly Move[] {
  const name = field(member, 'attribute')?.text ?? '';
  if (name === 'search' && argumentsOf(member.parent).length > 1) return ['offset'];
  return runsBy(name, member.parent, 0) ?? MEMBERS.get(name) ?? ['read'];
}

function given(node: Node, call: Node, file: SourceFile): Moves {
  const callee = field(call, 'function');
  const all = argumentsOf(call);
  const index = all.findIndex(({ id }) => id === node.id);
  const [module, name] = qualified(callee, file).split('.');
  if (module === 're' && index === 0) return name === 'compile' ? ['up'] : (runsBy(name, call, 1) ?? ['read']);
  if (/^(?:append|extend|add)$/.test(field(callee, 'attribute')?.text ?? ''))
    return held(field(callee, 'object'), file);
  if (callee?.type !== 'identifier') return undefined;
  const [definition, other] = file.declarationsOf(callee);
  if (!definition) return BUILT_INS.get(callee.text);
  const method = definition.name.parent;
  if (other || method?.type !== 'function_definition' || method.parent?.type === 'decorated_definition')
    return undefined;
  const parameters = parts(field(method, 'parameters')).slice(0, index + 1);
  const isPlain = [...parameters, ...all.slice(0, index + 1)].every(({ type }) => !/splat|separator/.test(type));
  return isPlain && index >= 0 ? file.into(namesIn(parameters[index])[0]?.name) : undefined;
}

function stored(target: Node | undefined, file: SourceFile): Moves {
  if (target?.type === 'subscript') return held(field(target, 'value'), file);
  // `vars` and `__dict__` give the members of an instance without their names.
  return field(target, 'object')?.text === 'self' ? [...file.into(target), ...perhaps('vars', '__dict__')] : undefined;
}

/** A collection that the file does not make may be the caller's, under any name. */
function held(collection: Node | undefined, file: SourceFile): Moves {
  if (collection?.type !== 'identifier') return stored(collection, file);
  const declared = file.declarationsOf(collection);
  return declared.length === 1 && HOLDERS.test(declared[0].value?.type ?? '') ? file.into(collection) : undefined;
}
