// The values of Python's string expressions that are known without running the program.
import { unescaped } from './escapes.js';
import { argumentsOf, field, type Node, parts } from './nodes.js';
import { argument, qualified, referent } from './python-names.js';
import { braceFormatted, joined, joinedBy, type Known, replaced } from './strings.js';
import type { Language, SourceFile } from './syntax-tree.js';

export const PYTHON_STRINGS: Language['strings'] = {
  string: literal,
  concatenated_string: (node, file) => joined(parts(node).map((part) => file.string(part))),
  identifier: named,
  attribute: named,
  binary_operator: (node, file) =>
    field(node, 'operator')?.text === '%' ? percentFormatted(parts(node), file) : undefined,
  call: called,
};

function named(node: Node, file: SourceFile): Known {
  const [value, home] = referent(node, file);
  return value === node ? undefined : home.string(value);
}

/** What an expression is as part of a formatted string. */
function shown(node: Node | undefined, file: SourceFile): Known {
  const value = node && referent(node, file)[0];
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
    return /r/i.test(prefix) ? text : unescaped(text, 'python');
  };
  const pieces: Known[] = [];
  for (const hole of node.namedChildren.filter(({ type }) => type === 'interpolation')) {
    pieces.push(textUpTo(hole.startIndex), hole.childCount === 3 ? shown(field(hole, 'expression'), file) : undefined);
    at = hole.endIndex;
  }
  return joined([...pieces, textUpTo(node.endIndex - quote.length)]);
}

function percentFormatted([template, operand]: Node[], file: SourceFile): Known {
  const values = operand.type === 'tuple' ? parts(operand) : [operand];
  const pairs = operand.type === 'dictionary' ? parts(operand) : [];
  const byKey = new Map(pairs.map((pair) => [file.string(field(pair, 'key')), field(pair, 'value')]));
  return replaced(file.string(template), /%(?:\((\w+)\))?(.?)/gs, (_, key, verb) => {
    if (verb === '%') return '%';
    return /[sdi]/.test(verb) ? shown(key ? byKey.get(key) : values.shift(), file) : undefined;
  });
}

function called(call: Node, file: SourceFile): Known {
  const callee = field(call, 'function');
  const [first] = argumentsOf(call);
  if (qualified(callee, file) === 're.escape') {
    return file.string(first)?.replace(/[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g, '\\$&');
  }
  const receiver = file.string(field(callee, 'object'));
  const method = field(callee, 'attribute')?.text;
  if (method === 'format') return braceFormatted(receiver, (key) => shown(argument(call, Number(key), key), file));
  const [list, home = file] = first ? referent(first, file) : [];
  if (method !== 'join' || (list?.type !== 'list' && list?.type !== 'tuple')) return undefined;
  const items = parts(list).map((item) => home.string(item));
  return joinedBy(receiver, items);
}
