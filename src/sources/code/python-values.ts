// The values of Python's string expressions that are known without running the program.
import { argument, qualified, referent } from './python-names.js';
import { braceFormatted, C_ESCAPES, codePoint, joined, type Known, replaced } from './strings.js';
import { field, type Node, parts, type SourceFile } from './syntax-tree.js';

const ESCAPE = /\\(?:([0-7]{1,3})|x(\w\w)|u(\w{4})|U(\w{8})|(.))/gs;

export function pythonString(node: Node, file: SourceFile): Known {
  switch (node.type) {
    case 'string':
      return literal(node, file);
    case 'concatenated_string':
    case 'parenthesized_expression':
      return joined(parts(node).map((part) => file.string(part)));
    case 'identifier':
    case 'attribute': {
      const [value, home] = referent(node, file);
      return value === node ? undefined : home.string(value);
    }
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
  const [list, home = file] = first ? referent(first, file) : [];
  if (method !== 'join' || receiver === undefined || (list?.type !== 'list' && list?.type !== 'tuple'))
    return undefined;
  return joined(
    parts(list).map((item) => home.string(item)),
    receiver,
  );
}
