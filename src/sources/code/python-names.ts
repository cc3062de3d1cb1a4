// What a Python name stands for: by its import, and under edition 2 in another file or as an attribute of a class.

import { remembered } from '../../pattern/memo.js';
import { dirname, joinWithSlashes } from '../../platform/node/paths.js';
import { type Doubt, guess } from '../certainty.js';
import { argumentsOf, type Binding, enclosing, field, type Node, namesIn } from './nodes.js';
import type { SourceFile } from './syntax-tree.js';

/** An expression, a class or a module, with the file that it is in. */
export type Referent = [Node, SourceFile];

const LONGEST_CHAIN = 12;

export function importedNames(statement: Node): Binding[] {
  return statement.childrenForFieldName('name').map((imported) => {
    const [first] = namesIn(imported);
    const name = field(imported, 'alias') ?? first.name;
    return field(statement, 'module_name') ? { name, imports: first.name.text } : { name };
  });
}

export function qualified(dotted: Node | undefined, file: SourceFile): string {
  return resolved(dotted, file).name;
}

/** A dotted name as its top package and its last part, whatever the file imports them as. */
export function resolved(dotted: Node | undefined, file: SourceFile): { name: string; doubt?: Doubt } {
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

const importsAllOfRe = remembered((file: SourceFile) => /\bfrom\s+re\s+import\s*\*/.test(file.text));

export const hasSplat = (call: Node): boolean => argumentsOf(call).some(({ type }) => type.endsWith('splat'));

export function argument(call: Node, place: number, keyword: string): Node | undefined {
  const all = argumentsOf(call);
  const named = all.find((each) => each.type === 'keyword_argument' && field(each, 'name')?.text === keyword);
  return named ? field(named, 'value') : all.filter(({ type }) => type !== 'keyword_argument')[place];
}

/** `node` itself, if it is no name or its value is not known. */
export function referent(node: Node, file: SourceFile, depth = 0): Referent {
  const next = depth < LONGEST_CHAIN ? step(node, file, depth + 1) : undefined;
  return next ? referent(...next, depth + 1) : [node, file];
}

function step(node: Node, file: SourceFile, depth: number): Referent | undefined {
  if (node.type === 'identifier') return named(node, node.text, file, depth);
  const [object, name = ''] = [field(node, 'object'), field(node, 'attribute')?.text];
  if (node.type !== 'attribute' || !object || !file.reading.project) return undefined;
  const [held, home] = referent(object, file, depth);
  const isSelf = /^(?:self|cls)$/.test(object.text) && held.type !== 'class_definition';
  const owner = isSelf ? enclosing(held, /^class_definition$/) : held;
  const isSet = new RegExp(String.raw`\.${name}\s*\+?=(?!=)`);
  if (!owner || isSet.test(file.text) || isSet.test(home.text)) return undefined;
  if (owner.type === 'module') return named(owner.lastChild ?? owner, name, home, depth) ?? moduleOf(`.${name}`, home);
  const body = owner.type === 'class_definition' ? field(owner, 'body') : undefined;
  const isOwn = body && home.declarationsOf(body, name)[0]?.name.startIndex >= body.startIndex;
  const value = isOwn && home.valueOf(body.lastChild ?? body, name);
  return value ? [value, home] : undefined;
}

function named(use: Node, name: string, file: SourceFile, depth: number): Referent | undefined {
  const value = file.valueOf(use, name);
  if (value || !file.reading.project || depth > LONGEST_CHAIN) return value && [value, file];
  const [binding, other] = file.declarationsOf(use, name);
  if (!binding || other) return undefined;
  if (binding.name.parent?.type === 'class_definition') return [binding.name.parent, file];
  const origin = originOf(binding.name);
  const [, module, last] = /^(\.+|.*(?=\.))\.(\w+)$/.exec(origin) ?? [];
  const [root, home] = (binding.imports && moduleOf(module, file)) || [];
  const inside = root && home && named(root.lastChild ?? root, last, home, depth + 1);
  return inside ?? (origin ? moduleOf(origin.replace(/^\.(\.+\w+)$/, '$1'), file) : undefined);
}

/** A relative name starts from the file's folder, and any other from the nearest folder above that has it. */
function moduleOf(dotted: string, file: SourceFile): Referent | undefined {
  const [, dots, name] = /^(\.*)(.*)$/s.exec(dotted) as string[];
  let folder = joinWithSlashes(dirname(file.reading.file), '../'.repeat(Math.max(0, dots.length - 1)));
  for (; ; folder = dirname(folder)) {
    const stem = joinWithSlashes(folder, name.replaceAll('.', '/'));
    // Beside a package's own modules, a bare name still means one outside it.
    const isRoot = dots !== '' || !file.reading.project?.named(joinWithSlashes(folder, '__init__.py'));
    const [found] = [`${stem}.py`, joinWithSlashes(stem, '__init__.py')].flatMap(
      (path) => file.reading.project?.named(path) ?? [],
    );
    const home = isRoot && found && file.open(found);
    if (home) return [home.root, home];
    if (dots || folder === dirname(folder)) return undefined;
  }
}
