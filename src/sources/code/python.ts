// Patterns in Python: the calls of `re`, Django's wrappers of it, and pydantic's constraints.

import { entryOf } from '../../pattern/maps.js';
import { type Doubt, guess, textUsed } from '../certainty.js';
import { byWord, type Call, runsOf } from '../flows.js';
import { notModelled, SKIPS } from '../skips.js';
import { CALLS, hasMaxsplit, movesIn } from './python-flows.js';
import { argument, importedNames, qualified, referent, resolved } from './python-names.js';
import { pythonString } from './python-values.js';
import type { Known } from './strings.js';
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
/** Read from edition 2 on, as are the `regex=` of pydantic 1 and the methods of pandas. */
const FASTAPI = /^fastapi\.(?:Query|Path|Header|Cookie|Body|Form)$/;
const OTHER_ENGINES = /^(?:regex|re2)\.(?:compile|search|match|fullmatch|findall|finditer|split|subn?)$/;
const PANDAS = byWord<Call>(
  ['search', 'contains extract'],
  ['sticky', 'match'],
  ['full', 'fullmatch'],
  ['all', 'extractall findall count'],
);
const RECORDS = /Enum|NamedTuple|BaseModel|BaseSettings/;
const FLAGS = [
  { names: ['I', 'IGNORECASE'], bit: 2, letter: 'i' },
  { names: ['M', 'MULTILINE'], bit: 8, letter: 'm' },
  { names: ['S', 'DOTALL'], bit: 16, letter: 's' },
  { names: ['X', 'VERBOSE'], bit: 64, letter: 'x' },
  { names: ['A', 'ASCII'], bit: 256, letter: 'a' },
  { names: ['U', 'UNICODE', 'NOFLAG', 'DEBUG'], bit: 32, letter: '' },
];
const TEXT_USED: Readonly<Record<string, Doubt>> = {
  'django.RegexValidator': textUsed("Django's migrations record its text"),
  'django.re_path': textUsed('Django builds URLs from its text'),
};
const READ_FROM_MATCH = textUsed("the file reads a match's `re`");
const LISTED = textUsed('the file reaches variables without naming them');
const LISTS_VARIABLES = /(?<![\w.])(?:locals|globals|vars|eval)\(|\.__dict__\b/;
const SHOWN = textUsed('marshmallow can show its text in an error');
const PYDANTIC_1 = guess("`regex=` is for Python's engine only under pydantic 1");
const ON_ARROW = guess('pandas runs it on RE2 if the column is one of Arrow');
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
  string: pythonString,
  find(file) {
    const readsMatch = /\.re\.pattern\b|(?<!\bself)\.re\b(?![.\w'"])/.test(file.text) ? READ_FROM_MATCH : undefined;
    const listed = LISTS_VARIABLES.test(file.text) ? LISTED : undefined;
    const usesPandas = /\b(?:import|from)\s+pandas\b/.test(file.text);
    const engines = new Map<number | undefined, ReturnType<typeof engineOf>>();
    for (const call of file.all('call')) {
      const { name, doubt } = resolved(field(call, 'function'), file);
      const unnamed = readsMatch ?? (name.endsWith('compile') ? listed : undefined);
      if (Object.hasOwn(FLAGS_PLACE, name))
        addCall(call, name, doubt ?? TEXT_USED[name] ?? unnamed ?? asField(call), file);
      else addLibraryCall(call, name, usesPandas, file);
      const member = field(call, 'function')?.text === 'getattr' && file.string(argument(call, 1, ''));
      if (member) file.reading.flows?.add(member, ['lost'], file.lineOf(call));
      const isLater = FASTAPI.test(name);
      const constraint = (isLater || CONSTRAINTS.includes(name)) && argument(call, Infinity, 'pattern');
      if (constraint && isLater && !isCompiled(constraint, file)) {
        file.add(constraint, file.string(constraint), { from: 'pydantic', flags: '', doubt, edition: 2 });
      } else if (constraint && !isCompiled(constraint, file)) {
        let model = call.parent;
        while (model && model.type !== 'class_definition') model = model.parent;
        const engine = entryOf(engines, model?.id, () => engineOf(model, file));
        file.add(constraint, file.string(constraint), { doubt, ...engine, flags: '', calls: ['search'] });
      }
    }
  },
  tracing: {
    members: { attribute: 'attribute' },
    moves: (node, parent, file) => movesIn(node, parent, file, (call) => qualified(field(call, 'function'), file)),
  },
});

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
    : { calls: runsOf(CALLS.get(callee.slice(3)) ?? 'search', hasMaxsplit(call, 2)) };
  file.add(source, pattern, { from: 'python', flags, doubt, ...use, ...(isWhole && { mode: 'full' }) });
}

function addLibraryCall(call: Node, callee: string, usesPandas: boolean, file: SourceFile): void {
  const add = (source: Node | undefined, use: Partial<Use>, options?: Node): void => {
    if (!source || isCompiled(source, file)) return;
    const flags = flagLetters(options, file, (name, node) => flagLetter(name, node, file));
    file.add(source, file.string(source), { from: 'python', flags, edition: 2, ...use });
  };
  const first = argument(call, 0, 'regex') ?? argument(call, 0, 'pattern') ?? argument(call, 0, 'pat');
  if (first && OTHER_ENGINES.test(callee)) file.skip(first, SKIPS.otherEngine);
  if (callee === 'marshmallow.Regexp') add(first, { calls: ['sticky'], doubt: SHOWN }, argument(call, 1, 'flags'));
  if (CONSTRAINTS.includes(callee) || FASTAPI.test(callee)) {
    add(argument(call, Infinity, 'regex'), { calls: ['sticky'], doubt: PYDANTIC_1 });
  }
  const method = field(call, 'function');
  const use =
    usesPandas && field(field(method, 'object'), 'attribute')?.text === 'str' && field(method, 'attribute')?.text;
  if (!use || !first || argument(call, Infinity, 'regex')?.text === 'False') return;
  if (PANDAS.has(use) && parts(field(call, 'arguments')).length === 1)
    add(first, { calls: [PANDAS.get(use) as Call], doubt: ON_ARROW });
  else if (PANDAS.has(use) || argument(call, Infinity, 'regex'))
    file.skip(argument(call, 0, 'pat') ?? first, notModelled('the options of this call'));
}

/** Such a class lists, prints and compares its members without naming them. */
function asField(call: Node): Doubt | undefined {
  const model = call.parent?.type === 'assignment' ? call.parent.parent?.parent?.parent : undefined;
  if (model?.type !== 'class_definition') return undefined;
  const isRecord =
    model.parent?.type === 'decorated_definition' || RECORDS.test(field(model, 'superclasses')?.text ?? '');
  return isRecord ? textUsed('it is a member of an enum or a record') : undefined;
}

/** Such a pattern is found where it is compiled. */
function isCompiled(node: Node, file: SourceFile): boolean {
  const [value, home] = referent(node, file);
  return qualified(field(value, 'function'), home).endsWith('compile');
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
