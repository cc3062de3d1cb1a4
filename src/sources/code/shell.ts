// Patterns in shell scripts: `grep`, `sed` and `[[ =~ ]]`, each in the dialect that its options choose.
import { bashRefuses } from '../../platform/node/tree-sitter.js';
import { conditionPattern, type Piece, piecesOf, sedRegexes, UNKNOWN } from './shell-words.js';
import { field, type Node, namesIn, parts, type SourceFile, scannerOf, type Use } from './syntax-tree.js';

interface Word {
  node: Node;
  text: string;
}

interface Options {
  /** Which short options take a value, and which long ones with the letter that they stand for. */
  valued: string;
  long: Readonly<Record<string, string>>;
}

const GREP: Options = {
  valued: 'efmABCdD',
  long: {
    ...{ regexp: 'e', file: 'f', 'max-count': 'm', include: 'D', exclude: 'D', 'exclude-dir': 'D', context: 'C' },
    ...{ 'extended-regexp': 'E', 'fixed-strings': 'F', 'perl-regexp': 'P', 'ignore-case': 'i', 'line-regexp': 'x' },
  },
};
const SED: Options = { valued: 'efl', long: { expression: 'e', file: 'f', 'regexp-extended': 'E' } };
/** Commands that run the command among their arguments. */
const WRAPPERS = /^(?:sudo|xargs|command|env|exec|time|nice|busybox|git|find)$/;
const TOOL = /^(?:.*\/)?(?:z?e?grep|g?sed)$/;

const changedIn = (node: Node | undefined) => namesIn(node, false, 'variable_name');

export const scanShell = scannerOf({
  kind: 'shell',
  title: 'a shell script',
  grammar: 'bash',
  isBroken: bashRefuses,
  scopes: [],
  bindings: {
    variable_assignment: (node) =>
      changedIn(field(node, 'name')).map(({ name }) => ({
        name,
        value: node.child(1)?.text === '=' ? field(node, 'value') : undefined,
      })),
    for_statement: (node) => changedIn(field(node, 'variable')),
    command: (node) =>
      /^(?:read|getopts|mapfile|printf)$/.test(field(node, 'name')?.text ?? '')
        ? node.childrenForFieldName('argument').map((name) => ({ name }))
        : [],
  },
  string: (node, file) => (node.type === 'array' ? undefined : known(textOf(wordPieces(node, file)))),
  find(file) {
    for (const command of file.all('command')) addCommand(command, file);
    for (const test of file.all('binary_expression')) {
      const source = field(test, 'operator')?.text === '=~' && field(test, 'right');
      if (source) file.add(source, known(conditionPattern(wordPieces(source, file))), { from: 'bash', flags: '' });
    }
  },
});

function wordPieces(node: Node, file: SourceFile): Piece[] {
  return piecesOf(node.text, (name) => file.string(file.valueOf(node, name)));
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

function known(text: string): string | undefined {
  return text.includes(UNKNOWN) ? undefined : text;
}

function addCommand(command: Node, file: SourceFile): void {
  const name = field(command, 'name');
  if (!name) return;
  // The grammar takes the words after a redirection for its targets.
  const redirects = command.parent?.childrenForFieldName('redirect') ?? [];
  const late = redirects.flatMap((redirect) => redirect.childrenForFieldName('destination').slice(1));
  const nodes = [...parts(name), ...command.childrenForFieldName('argument'), ...late];
  const words = nodes.map((node) => ({ node, text: textOf(wordPieces(node, file)) }));
  const at = WRAPPERS.test(name.text) ? words.findIndex(({ text }) => TOOL.test(text)) : 0;
  const tool = words[at]?.text;
  if (!tool || !TOOL.test(tool) || (name.text === 'command' && words[1].text === '-v')) return;
  const isSed = tool.endsWith('sed');
  const { letters, scripts } = readArguments(words.slice(at + 1), isSed ? SED : GREP);
  const isExtended = /[Er]/.test(isSed ? letters : letters.replaceAll('r', '')) || tool.endsWith('egrep');
  for (const { node, text } of scripts) {
    if (isSed) {
      const from = isExtended ? 'sed-e' : 'sed';
      for (const { pattern, flags } of sedRegexes(text)) file.add(node, known(pattern), { from, flags });
    } else if (!letters.includes('F')) {
      const from = letters.includes('P') ? 'pcre2' : isExtended ? 'grep-e' : 'grep';
      const use: Use = {
        from,
        flags: letters.includes('i') ? 'i' : '',
        ...(letters.includes('x') && { mode: 'full' }),
      };
      for (const line of text.split('\n')) file.add(node, known(line), use);
    }
  }
}

/** The letters of the options, and the values of `-e` or else the first operand. */
function readArguments(words: Word[], { valued, long }: Options): { letters: string; scripts: Word[] } {
  let letters = '';
  const scripts: Word[] = [];
  const operands: Word[] = [];
  for (let at = 0; at < words.length; at++) {
    const { node, text } = words[at];
    if (text === '--') {
      operands.push(...words.slice(at + 1));
      break;
    }
    const named = /^--([^=]*)(?:=(.*))?/s.exec(text);
    // A backup suffix follows sed's `-i` at once; BSD's sed takes an empty word for none.
    const short = valued === SED.valued ? text.replace(/^(-[a-zA-Z]*?i)(?<![ef].*).+/s, '$1') : text;
    const cluster = new RegExp(`^-(?=.)([^${valued}]*[${valued}]?)(.+)?`, 's').exec(short);
    if (!cluster) {
      if (text !== '' || words[at - 1]?.text !== '-i' || valued !== SED.valued) operands.push(words[at]);
      continue;
    }
    const own = named ? (Object.hasOwn(long, named[1]) ? long[named[1]] : '') : cluster[1];
    const attached = (named ?? cluster)[2];
    letters += own;
    if (own === '' || !valued.includes(own.slice(-1))) continue;
    const value = attached === undefined ? words[++at] : { node, text: attached };
    if (value && own.endsWith('e')) scripts.push(value);
  }
  return { letters, scripts: /[ef]/.test(letters) ? scripts : operands.slice(0, 1) };
}
