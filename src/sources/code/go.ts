// Patterns in Go: the calls of the package `regexp`.
import { guess } from '../certainty.js';
import { notModelled, SKIPS } from '../skips.js';
import { unescaped } from './escapes.js';
import { argumentsOf, type Binding, field, type Node, namesIn, parts } from './nodes.js';
import { formatted, type Known } from './strings.js';
import { type SourceFile, scannerOf } from './syntax-tree.js';
import { GO_TRACING } from './typed-flows.js';

const TAKES_PATTERN = /^regexp\.(?:(?:Must)?Compile(POSIX)?|Match(?:String|Reader)?)$/;
/** A faster copy of the standard package. */
const FORK = 'github.com/grafana/regexp';

const declared = (node: Node) => paired(node.childrenForFieldName('name'), field(node, 'value'));

export const scanGo = scannerOf({
  kind: 'go',
  title: 'Go',
  grammar: 'go',
  scopes: ['function_declaration', 'method_declaration', 'func_literal', 'block', 'for_statement', 'if_statement'],
  bindings: {
    const_spec: declared,
    var_spec: declared,
    parameter_declaration: declared,
    short_var_declaration: (node) => paired(parts(field(node, 'left')), field(node, 'right')),
    variadic_parameter_declaration: declared,
    type_switch_statement: (node) => namesIn(field(node, 'alias')),
    range_clause: (node) => namesIn(field(node, 'left')),
    receive_statement: (node) => namesIn(field(node, 'left')),
    assignment_statement: (node) => namesIn(field(node, 'left'), true),
    unary_expression: (node) =>
      node.firstChild?.text === '&' && field(node, 'operand')?.type === 'identifier' ? namesIn(node, true) : [],
  },
  concatenation: '+',
  strings: {
    raw_string_literal: ({ text }) => text.slice(1, -1),
    interpreted_string_literal: ({ text }) => unescaped(text.slice(1, -1), 'go'),
    identifier: (node, file) => file.string(file.valueOf(node)),
    call_expression: called,
  },
  tracing: GO_TRACING,
  find(file) {
    const importOf = (path: string) =>
      file.all('import_spec').find((spec) => file.string(field(spec, 'path')) === path);
    const imported = importOf('regexp') ?? importOf(FORK);
    const edition = imported?.text.includes(FORK) ? 2 : undefined;
    if (!imported) return;
    const alias = field(imported, 'name')?.text ?? 'regexp';
    const calls = file.all('call_expression');
    const longest = madeLongest(calls, file);
    for (const call of calls) {
      const callee = field(call, 'function');
      const isOurs = alias === '.' ? callee?.type === 'identifier' : field(callee, 'operand')?.text === alias;
      const taken = isOurs && TAKES_PATTERN.exec(`regexp.${(field(callee, 'field') ?? callee)?.text}`);
      const [source] = argumentsOf(call);
      if (!taken || !source) continue;
      const compiles = taken[0].includes('Compile');
      const skip = taken[1] ? SKIPS.otherEngine : compiles && longest(call) && notModelled("Go's Longest()");
      const use = compiles ? { made: call } : { calls: ['search' as const] };
      const name = field(callee, 'operand') ?? (callee as Node);
      const doubt = isShadowed(name, file) ? guess(`a local ${name.text} hides the import`) : undefined;
      file.add(source, skip || file.string(source), { from: 'go', flags: '', doubt, edition, ...use });
    }
  },
});

/** In `regexp := regexp.MustCompile(…)`, the new name holds only after the statement. */
function isShadowed(use: Node, file: SourceFile): boolean {
  return file.declarationsOf(use).some(({ name, value }) => (value ?? name).endIndex <= use.startIndex);
}

/** Whether `Longest` may be called on what a call gives. Where its receiver cannot be traced, that is any call. */
function madeLongest(calls: readonly Node[], file: SourceFile): (call: Node) => boolean {
  const callees = file.text.includes('Longest') ? calls.map((call) => field(call, 'function')) : [];
  const receivers = callees.flatMap(
    (callee) => (field(callee, 'field')?.text === 'Longest' && field(callee, 'operand')) || [],
  );
  const values = receivers.map((receiver) => file.valueOf(receiver) ?? receiver);
  const isTraced = values.every((value) => /\b(?:Must)?Compile(?:POSIX)?$/.test(field(value, 'function')?.text ?? ''));
  const ids = new Set(values.map(({ id }) => id));
  return (call) => !isTraced || ids.has(call.id);
}

function paired(listed: Node[], list: Node | undefined): Binding[] {
  const names = listed.filter(({ type }) => type === 'identifier');
  const values = parts(list);
  // Of several results the first is the value, and the rest an error or the like.
  const isPaired = values.length === names.length || values[0]?.type === 'call_expression';
  return names.map((name, index) => ({ name, value: isPaired ? values[index] : undefined }));
}

function called(call: Node, file: SourceFile): Known {
  const callee = field(call, 'function')?.text;
  const [first, ...rest] = argumentsOf(call).map((each) => {
    const { text } = file.valueOf(each) ?? each;
    return /^[1-9]\d*$/.test(text) ? text : file.string(each);
  });
  if (callee === 'regexp.QuoteMeta') return first?.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');
  return callee === 'fmt.Sprintf' ? formatted(first, rest) : undefined;
}
