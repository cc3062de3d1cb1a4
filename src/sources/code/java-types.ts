// What a Java file's imports and declarations say of a name's class.
import { argumentsOf, enclosing, field, type Node, parts } from './nodes.js';
import type { SourceFile } from './syntax-tree.js';

/** Names that each double the last would otherwise take for ever. */
const DEEPEST = 12;
const STRING = /^(?:java\.lang\.)?String$/;
/** The methods of `String` that give one. */
const GIVES_STRING =
  /^(?:concat|format(?:ted)?|intern|join|repeat|replace(?:All|First)?|strip\w*|substring|to(?:Lower|Upper)Case|trim|valueOf)$/;

export class JavaTypes {
  private readonly imports: string[];
  private readonly classes: Set<string | undefined>;
  private readonly results = new Map<string | undefined, Set<string | undefined>>();

  constructor(private readonly file: SourceFile) {
    this.imports = file.all('import_declaration').map(({ text }) => text.replace(/^import\s+(?:static\s)?|[\s;]/g, ''));
    const classes = file.all(
      ...['class', 'interface', 'enum', 'record', 'annotation_type'].map((kind) => `${kind}_declaration`),
    );
    this.classes = new Set(classes.map((node) => field(node, 'name')?.text));
    for (const method of file.all('method_declaration')) {
      const name = field(method, 'name')?.text;
      this.results.set(name, (this.results.get(name) ?? new Set()).add(field(method, 'type')?.text));
    }
  }

  /** The full name of a class or a static method. An import with `*` counts only if it is of one of `holders`. */
  qualified(name: string, holders: RegExp): string | undefined {
    if (name.includes('.') || this.classes.has(name) || this.results.has(name)) return name;
    const wildcard = this.imports.find((each) => each.endsWith('.*') && holders.test(each.slice(0, -2)));
    return this.imports.find((each) => each.endsWith(`.${name}`)) ?? wildcard?.replace('*', name);
  }

  /** `undefined` where the file does not show it. */
  isString(node: Node | undefined): boolean | undefined {
    const type = this.typeOf(node, 0);
    return type === undefined ? undefined : STRING.test(type);
  }

  private typeOf(node: Node | undefined, depth: number): string | undefined {
    if (!node || depth > DEEPEST) return undefined;
    const inner = (part: Node | undefined) => this.typeOf(part, depth + 1);
    const owner = field(node, 'object');
    switch (node.type) {
      case 'string_literal':
        return 'String';
      case 'parenthesized_expression':
        return inner(parts(node)[0]);
      case 'cast_expression':
      case 'object_creation_expression':
        return field(node, 'type')?.text;
      case 'binary_expression':
        return field(node, 'operator')?.text === '+' && parts(node).map(inner).includes('String')
          ? 'String'
          : undefined;
      case 'array_access':
        return /^(.*)\[\]$/.exec(inner(field(node, 'array')) ?? '')?.[1];
      case 'identifier':
        // A name in this style that nothing declares is a class.
        return (
          this.declaredType(node, node.text, inner) ??
          (/^[A-Z]\w*[a-z]/.test(node.text) ? `class ${node.text}` : undefined)
        );
      case 'field_access': {
        const body = owner?.type === 'this' ? enclosing(node, /^class_body$/) : undefined;
        return body?.lastChild ? this.declaredType(body.lastChild, field(node, 'field')?.text ?? '', inner) : undefined;
      }
      case 'method_invocation': {
        const name = field(node, 'name')?.text ?? '';
        if (name === 'toString' && argumentsOf(node).length === 0) return 'String';
        const [result, other] = this.results.get(name) ?? [];
        if (!owner || owner.type === 'this') return other || /^\w$/.test(result ?? '') ? undefined : result;
        const type = inner(owner) ?? '';
        if (name === 'compile' && /\bPattern$/.test(owner.text)) return 'Pattern';
        if (!/^(?:class )?String$/.test(type)) return undefined;
        return name === 'split' ? 'String[]' : GIVES_STRING.test(name) ? 'String' : undefined;
      }
      default:
        return undefined;
    }
  }

  private declaredType(use: Node, name: string, typeOf: (value?: Node) => string | undefined): string | undefined {
    const types = this.file.declarationsOf(use, name).map(({ name: declared, value }) => {
      const holder = declared.parent?.type === 'variable_declarator' ? declared.parent.parent : declared.parent;
      const type = field(holder, holder?.type === 'instanceof_expression' ? 'right' : 'type')?.text;
      const isLocal = holder?.type === 'local_variable_declaration';
      if (isLocal && declared.startIndex > use.startIndex) return undefined;
      return type === 'var' ? typeOf(value) : type && type + (field(declared.parent, 'dimensions')?.text ?? '');
    });
    return new Set(types).size === 1 ? types[0] : undefined;
  }
}
