// Patterns in Python: the calls of `re`, Django's wrappers of it, and pydantic's constraints.

import { entryOf } from '../../pattern/maps.js';
import { type Doubt, guess, textUsed } from '../certainty.js';
import { byWord, type Call } from '../flows.js';
import { notModelled, SKIPS, type Skip } from '../skips.js';
import { argumentsOf, enclosing, field, type Node, namesIn, parts } from './nodes.js';
import { isRecord, PYTHON_TRACING, runsBy } from './python-flows.js';
import { argument, hasSplat, importedNames, qualified, referent, resolved } from './python-names.js';
import { PYTHON_STRINGS } from './python-values.js';
import { type Known, PYTHON_FLAGS } from './strings.js';
import { flagLetters, type SourceFile, scannerOf, type Use } from './syntax-tree.js';

/** Where the flags stand among the arguments of each call whose first one is a pattern. */
const FLAGS_PLACE = byWord(
  [1, 're.compile django._lazy_re_compile'],
  [2, 're.search re.match re.fullmatch re.findall re.finditer'],
  [3, 're.split'],
  [4, 're.sub re.subn django.RegexValidator'],
  [Infinity, 'django.re_path'],
);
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
const FLAG_BITS = Object.entries({ i: 2, m: 8, s: 16, x: 64, a: 256, '': 32 });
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
const parameterNames = (list: Node) => parts(list).flatMap((parameter) => namesIn(parameter).slice(0, 1));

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
  concatenation: '+',
  strings: PYTHON_STRINGS,
  find(file) {
    const readsMatch = /\.re\.pattern\b|(?<!\bself)\.re\b(?![.\w'"])/.test(file.text) ? READ_FROM_MATCH : undefined;
    const listed = LISTS_VARIABLES.test(file.text) ? LISTED : undefined;
    const usesPandas = /\b(?:import|from)\s+pandas\b/.test(file.text);
    const engines = new Map<number | undefined, ReturnType<typeof engineOf>>();
    for (const call of file.all('call')) {
      const { name, doubt } = resolved(field(call, 'function'), file);
      const unnamed = readsMatch ?? (name.endsWith('compile') ? listed : undefined);
      if (FLAGS_PLACE.has(name)) addCall(call, name, doubt ?? TEXT_USED[name] ?? unnamed ?? asField(call), file);
      else addLibraryCall(call, name, usesPandas, file);
      const member = field(call, 'function')?.text === 'getattr' && file.string(argument(call, 1, ''));
      if (member) file.reading.flows?.add(member, ['lost'], file.lineOf(call));
      const isLater = FASTAPI.test(name);
      const constraint = (isLater || CONSTRAINTS.includes(name)) && argument(call, Infinity, 'pattern');
      if (!constraint) continue;
      const model = enclosing(call, /^class_definition$/);
      const engine = isLater ? undefined : entryOf(engines, model?.id, () => engineOf(model, file));
      add(
        constraint,
        { doubt, ...(engine ? { ...engine, calls: ['search'] } : { from: 'pydantic', edition: 2 }) },
        file,
      );
    }
  },
  tracing: PYTHON_TRACING,
});

/** A pydantic model runs its patterns on Rust's engine, unless it or a class above it asks for Python's. */
function engineOf(model: Node | undefined, file: SourceFile): Pick<Use, 'from' | 'doubt'> {
  const models = model ? [model] : [];
  let isSettled = model !== undefined;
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

/** A pattern that is already compiled is found where that is done. */
function add(source: Node | undefined, use: Partial<Use>, file: SourceFile, skip?: Skip): void {
  if (!source) return;
  const [value, home] = referent(source, file);
  if (qualified(field(value, 'function'), home).endsWith('compile')) return;
  file.add(source, file.string(source) ?? skip, { from: 'python', flags: '', ...use });
}

function addCall(call: Node, callee: string, doubt: Doubt | undefined, file: SourceFile): void {
  const source = argument(call, 0, 'pattern') ?? argument(call, 0, 'regex');
  const quote = source && (file.valueOf(source) ?? source).descendantsOfType('string_start')[0];
  const given = argument(call, FLAGS_PLACE.get(callee) as number, 'flags');
  const flags = hasSplat(call) && !given ? undefined : flagLetters(given, file, flagLetter);
  const uses = callee === 're.compile' ? file.usesOf(call) : [];
  const isWhole =
    callee === 're.fullmatch' ||
    (uses.length > 0 && uses.every((use) => field(use.parent, 'attribute')?.text === 'fullmatch'));
  const use: Partial<Use> = callee.endsWith('compile')
    ? { made: call }
    : { calls: runsBy(callee.slice(3), call, 1) ?? ['search'] };
  const skip = /^r?b/i.test(quote?.text ?? '') ? SKIPS.bytes : undefined;
  add(source, { flags, doubt, ...use, ...(isWhole && { mode: 'full' }) }, file, skip);
}

function addLibraryCall(call: Node, callee: string, usesPandas: boolean, file: SourceFile): void {
  const first = argument(call, 0, 'regex') ?? argument(call, 0, 'pattern') ?? argument(call, 0, 'pat');
  if (first && OTHER_ENGINES.test(callee)) file.add(first, SKIPS.otherEngine);
  if (callee === 'marshmallow.Regexp') {
    const flags = flagLetters(argument(call, 1, 'flags'), file, flagLetter);
    add(first, { flags, calls: ['sticky'], doubt: SHOWN, edition: 2 }, file);
  } else if (CONSTRAINTS.includes(callee) || FASTAPI.test(callee)) {
    add(argument(call, Infinity, 'regex'), { calls: ['sticky'], doubt: PYDANTIC_1, edition: 2 }, file);
  }
  const method = field(call, 'function');
  const use =
    usesPandas && field(field(method, 'object'), 'attribute')?.text === 'str' && field(method, 'attribute')?.text;
  if (!use || !first || argument(call, Infinity, 'regex')?.text === 'False') return;
  if (PANDAS.has(use) && argumentsOf(call).length === 1)
    add(first, { calls: [PANDAS.get(use) as Call], doubt: ON_ARROW, edition: 2 }, file);
  else if (PANDAS.has(use) || argument(call, Infinity, 'regex'))
    file.add(argument(call, 0, 'pat') ?? first, notModelled('the options of this call'));
}

function asField(call: Node): Doubt | undefined {
  const isMember = call.parent?.type === 'assignment' && isRecord(call.parent.parent?.parent?.parent);
  return isMember ? textUsed('it is a member of an enum or a record') : undefined;
}

function flagLetter(node: Node, file: SourceFile): Known {
  if (!/^\d+$/.test(node.text)) return PYTHON_FLAGS.get(/^re\.(.*)/.exec(qualified(node, file))?.[1] ?? '');
  const set = FLAG_BITS.filter(([, bit]) => Number(node.text) & bit);
  const isKnown = set.reduce((sum, [, bit]) => sum + bit, 0) === Number(node.text);
  return isKnown ? set.map(([letter]) => letter).join('') : undefined;
}
