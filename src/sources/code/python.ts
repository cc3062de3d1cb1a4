// Patterns in Python: the calls of `re`, Django's wrappers of it, and pydantic's constraints.
import { type Doubt, guess, textUsed } from '../certainty.js';
import { SKIPS } from '../skips.js';
import { CALLS, movesIn } from './python-flows.js';
import { braceFormatted, C_ESCAPES, codePoint, joined, type Known, replaced } from './strings.js';
import {
  type Binding,
  field,
  flagLetters,
  type Node,
  namesIn,
  parts,
  type SourceFile,
  scannerOf,
  type Use,
} from './syntax-tree.js';

/** Where the flags stand among the arguments of each call whose first one is a pattern. */
const FLAGS_PLACE: Readonly<Record<string, number>> = {
  're.compile': 1,
  're.search': 2,
  're.match': 2,
  're.fullmatch': 2,
  're.findall': 2,
  're.finditer': 2,
  're.split': 3,
  're.sub': 4,
  're.subn': 4,
  'django._lazy_re_compile': 1,
  'django.RegexValidator': 4,
  'django.re_path': Infinity,
};
const CONSTRAINTS = ['pydantic.Field', 'pydantic.constr', 'pydantic.StringConstraints'];
const FLAGS = [
  { names: ['I', 'IGNORECASE'], bit: 2, letter: 'i' },
  { names: ['M', 'MULTILINE'], bit: 8, letter: 'm' },
  { names: ['S', 'DOTALL'], bit: 16, letter: 's' },
  { names: ['X', 'VERBOSE'], bit: 64, letter: 'x' },
  { names: ['A', 'ASCII'], bit: 256, letter: 'a' },
  { names: ['U', 'UNICODE', 'NOFLAG', 'DEBUG'], bit: 32, letter: '' },
];
const ESCAPE = /\\(?:([0-7]{1,3})|x(\w\w)|u(\w{4})|U(\w{8})|(.))/gs;
const TEXT_USED: Readonly<Record<string, Doubt>> = {
  'django.RegexValidator': textUsed("Django's migrations record its text"),
  'django.re_path': textUsed('Django builds URLs from its text'),
};
const READ_FROM_MATCH = textUsed("the file reads a match's `re.pattern`");
const ENGINE_UNSETTLED = guess("the model's `regex_engine` may be set in another file");

const bindsAll = (name: string) => (node: Node) => namesIn(field(node, name));

export const scanPython = scannerOf({
  kind: 'python',
  title: 'Python',
  grammar: 'python',
  scopes: ['function_definition', 'lambda', 'class_definition'],
  hides: (scope) => scope.type === 'class_definition',
  bindings: {
    assignment(node) {
      const name = field(node, 'left');
      if (name?.type === 'identifier') return [{ name, value: field(node, 'right') }];
      return name?.type === 'attribute' ? [] : namesIn(name);
    },
    augmented_assignment: bindsAll('left'),
    for_statement: bindsAll('left'),
    for_in_clause: bindsAll('left'),
    named_expression: bindsAll('name'),
    as_pattern_target: namesIn,
    case_pattern: namesIn,
    import_statement: importedNames,
    import_from_statement: importedNames,
    function_definition: bindsAll('name'),
    class_definition: bindsAll('name'),
    parameters: parameterNames,
    lambda_parameters: parameterNames,
    global_statement: (node) => namesIn(node, true),
    nonlocal_statement: (node) => namesIn(node, true),
    attribute: (node) =>
      /^(?:append|extend|insert|remove|pop|sort|reverse|clear)$/.test(field(node, 'attribute')?.text ?? '')
        ? namesIn(field(node, 'object'), true)
        : [],
  },
  string,
  find(file) {
    const readsMatch = /\.re\.pattern\b/.test(file.text) ? READ_FROM_MATCH : undefined;
    const engines = new Map<number | undefined, ReturnType<typeof engineOf>>();
    for (const call of file.all('call')) {
      const { name, doubt } = resolved(field(call, 'function'), file);
      if (Object.hasOwn(FLAGS_PLACE, name)) addCall(call, name, doubt ?? TEXT_USED[name] ?? readsMatch, file);
      const constraint = CONSTRAINTS.includes(name) && argument(call, Infinity, 'pattern');
      if (constraint && !isCompiled(constraint, file)) {
        let model = call.parent;
        while (model && model.type !== 'class_definition') model = model.parent;
        const engine = engines.get(model?.id) ?? engineOf(model, file);
        engines.set(model?.id, engine);
        file.add(constraint, file.string(constraint), { doubt, ...engine, flags: '', calls: ['search'] });
      }
    }
  },
  tracing: {
    members: { attribute: 'attribute' },
    moves: (node, parent, file) => movesIn(node, parent, file, (call) => qualified(field(call, 'function'), file)),
  },
});

function importedNames(statement: Node): Binding[] {
  return statement.childrenForFieldName('name').map((imported) => {
    const [first] = namesIn(imported);
    const name = field(imported, 'alias') ?? first.name;
    return field(statement, 'module_name') ? { name, imports: first.name.text } : { name };
  });
}

/** A pydantic model runs its patterns on Rust's engine, unless it or a class above it asks for Python's. */
function engineOf(model: Node | null, file: SourceFile): Pick<Use, 'from' | 'doubt'> {
  const models = model ? [model] : [];
  let isSettled = model !== null;
  for (const each of models) {
    const [, setting] = /\bregex_engine['"]?\s*[=:]\s*(\S*)/.exec(each.text) ?? [];
    if (setting !== undefined) {
      const doubt = /^['"](?:python-re|rust-regex)/.test(setting) && models.length <= 2 ? undefined : ENGINE_UNSETTLED;
      return { from: setting.includes('python-re') ? 'python' : 'pydantic', ...(doubt && { doubt }) };
    }
    const bases = parts(field(each, 'superclasses'));
    isSettled &&= bases.length > 0 && !/\bmodel_config\s*=(?!\s*(?:\w*ConfigDict\(|\{)\s*[^\s*])/.test(each.text);
    for (const base of bases) {
      const own = file.declarationsOf(base)[0]?.name.parent;
      if (own?.type === 'class_definition' && !models.some(({ id }) => id === own.id)) models.push(own);
      else isSettled &&= qualified(base, file) === 'pydantic.BaseModel';
    }
  }
  return isSettled ? { from: 'pydantic' } : { from: 'pydantic', doubt: ENGINE_UNSETTLED };
}

function parameterNames(list: Node): Binding[] {
  return parts(list).flatMap((parameter) => namesIn(parameter).slice(0, 1));
}

function addCall(call: Node, callee: string, doubt: Doubt | undefined, file: SourceFile): void {
  const source = argument(call, 0, 'pattern') ?? argument(call, 0, 'regex');
  if (!source || isCompiled(source, file)) return;
  const pattern = file.string(source);
  if (
    pattern === undefined &&
    /^r?b/i.test((file.valueOf(source) ?? source).descendantsOfType('string_start')[0]?.text ?? '')
  ) {
    file.skip(source, SKIPS.bytes);
    return;
  }
  const hasSplat = parts(field(call, 'arguments')).some(({ type }) => type.endsWith('splat'));
  const given = argument(call, FLAGS_PLACE[callee], 'flags');
  const flags = hasSplat && !given ? undefined : flagLetters(given, file, (name, node) => flagLetter(name, node, file));
  const uses = callee === 're.compile' ? file.usesOf(call) : [];
  const isWhole =
    callee === 're.fullmatch' ||
    (uses.length > 0 && uses.every((use) => field(use.parent, 'attribute')?.text === 'fullmatch'));
  const use: Partial<Use> = callee.endsWith('compile')
    ? { made: call }
    : { calls: [CALLS.get(callee.slice(3)) ?? 'search'] };
  file.add(source, pattern, { from: 'python', flags, doubt, ...use, ...(isWhole && { mode: 'full' }) });
}

/** Such a pattern is found where it is compiled. */
function isCompiled(node: Node, file: SourceFile): boolean {
  const callee = field(file.valueOf(node) ?? node, 'function');
  return callee !== undefined && qualified(callee, file).endsWith('compile');
}

function argument(call: Node, place: number, keyword: string): Node | undefined {
  const all = parts(field(call, 'arguments'));
  const named = all.find((each) => each.type === 'keyword_argument' && field(each, 'name')?.text === keyword);
  return named ? field(named, 'value') : all.filter(({ type }) => type !== 'keyword_argument')[place];
}

function flagLetter(text: string, node: Node, file: SourceFile): Known {
  if (/^\d+$/.test(text)) {
    const set = FLAGS.filter(({ bit }) => Number(text) & bit);
    return set.reduce((sum, { bit }) => sum + bit, 0) === Number(text)
      ? set.map(({ letter }) => letter).join('')
      : undefined;
  }
  const name = qualified(node, file);
  return FLAGS.find(({ names }) => names.some((each) => name === `re.${each}`))?.letter;
}

function qualified(dotted: Node | undefined, file: SourceFile): string {
  return resolved(dotted, file).name;
}

/** A dotted name as its top package and its last part, whatever the file imports them as. */
function resolved(dotted: Node | undefined, file: SourceFile): { name: string; doubt?: Doubt } {
  const rest: string[] = [];
  let first = dotted;
  for (; first?.type === 'attribute' && rest.length < 5; first = field(first, 'object')) {
    rest.unshift(field(first, 'attribute')?.text ?? '');
  }
  if (first?.type !== 'identifier') return { name: '' };
  const { text } = first;
  const origins = [...new Set(file.declarationsOf(first).map(({ name }) => originOf(name)))];
  let doubt = origins.length > 1 ? guess(`\`${text}\` is bound in more than one way`) : undefined;
  if (origins.length === 0 && (text === 're' || (rest.length === 0 && importsAllOfRe(file)))) {
    origins.push(text === 're' ? 're' : `re.${text}`);
    if (!importsAllOfRe(file)) doubt = guess('the file does not import `re`');
  }
  const origin = origins.find((each) => /^re\b/.test(each)) ?? origins.findLast(Boolean);
  const path = [...(origin ?? '').split('.'), ...rest];
  return { name: origin ? `${path[0]}.${path.at(-1)}` : '', doubt };
}

/** The full name of what an import binds, and nothing for any other binding. */
function originOf(name: Node): string {
  const imported = name.parent;
  const statement = imported?.parent;
  if (!imported || !statement?.type.startsWith('import_')) return '';
  const module = field(statement, 'module_name')?.text;
  const own = (field(imported, 'name') ?? name).text;
  return module ? `${module}.${own}` : own;
}

const wildcards = new WeakMap<SourceFile, boolean>();

function importsAllOfRe(file: SourceFile): boolean {
  if (!wildcards.has(file)) wildcards.set(file, /\bfrom\s+re\s+import\s*\*/.test(file.text));
  return wildcards.get(file) as boolean;
}

function string(node: Node, file: SourceFile): Known {
  switch (node.type) {
    case 'string':
      return literal(node, file);
    case 'concatenated_string':
    case 'parenthesized_expression':
      return joined(parts(node).map((part) => file.string(part)));
    case 'identifier':
      return file.string(file.valueOf(node));
    case 'binary_operator': {
      const [left, right] = [file.string(field(node, 'left')), field(node, 'right')];
      const operator = field(node, 'operator')?.text;
      if (operator === '+') return joined([left, file.string(right)]);
      return operator === '%' && right ? percentFormatted(left, right, file) : undefined;
    }
    case 'call':
      return called(node, file);
    default:
      return undefined;
  }
}

/** What an expression is as part of a formatted string. */
function shown(node: Node | undefined, file: SourceFile): Known {
  const value = node && (file.valueOf(node) ?? node);
  return value?.type === 'integer' && /^\d+$/.test(value.text) ? value.text : file.string(node);
}

/** Cut from the text, since the grammar counts some backslashes of a raw string to its quotes. */
function literal(node: Node, file: SourceFile): Known {
  const [opening = '', prefix = '', quote = ''] = /^(\w*)("""|'''|["'])/.exec(node.text) ?? [];
  if (/[bt]/i.test(prefix)) return undefined;
  let at = node.startIndex + opening.length;
  const textUpTo = (end: number): Known => {
    const written = file.text.slice(at, end);
    const text = /f/i.test(prefix) ? written.replace(/([{}])\1/g, '$1') : written;
    return /r/i.test(prefix) ? text : unescaped(text);
  };
  const pieces: Known[] = [];
  for (const hole of node.namedChildren.filter(({ type }) => type === 'interpolation')) {
    pieces.push(textUpTo(hole.startIndex), hole.childCount === 3 ? shown(field(hole, 'expression'), file) : undefined);
    at = hole.endIndex;
  }
  return joined([...pieces, textUpTo(node.endIndex - quote.length)]);
}

function unescaped(text: string): Known {
  return replaced(text, ESCAPE, (whole, octal, byte, short, long, other) => {
    if (other === undefined) return octal ? codePoint(octal, 8) : codePoint(byte ?? short ?? long);
    if (other === 'N') return undefined;
    return other === '\n' ? '' : (C_ESCAPES[other] ?? (`\\'"`.includes(other) ? other : whole));
  });
}

function percentFormatted(template: Known, operand: Node, file: SourceFile): Known {
  const values = operand.type === 'tuple' ? parts(operand) : [operand];
  const pairs = operand.type === 'dictionary' ? parts(operand) : [];
  const named = (key: string) =>
    field(
      pairs.findLast((pair) => file.string(field(pair, 'key')) === key),
      'value',
    );
  return replaced(template, /%(?:\((\w+)\))?(.?)/gs, (_, key, verb) => {
    if (verb === '%') return '%';
    return /[sdi]/.test(verb) ? shown(key ? named(key) : values.shift(), file) : undefined;
  });
}

function called(call: Node, file: SourceFile): Known {
  const callee = field(call, 'function');
  const [first] = parts(field(call, 'arguments'));
  if (qualified(callee, file) === 're.escape') {
    return file.string(first)?.replace(/[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g, '\\$&');
  }
  const receiver = file.string(field(callee, 'object'));
  const method = field(callee, 'attribute')?.text;
  if (method === 'format') return braceFormatted(receiver, (key) => shown(argument(call, Number(key), key), file));
  const list = first && (file.valueOf(first) ?? first);
  if (method !== 'join' || receiver === undefined || (list?.type !== 'list' && list?.type !== 'tuple'))
    return undefined;
  return joined(
    parts(list).map((item) => file.string(item)),
    receiver,
  );
}
