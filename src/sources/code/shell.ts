// Patterns in shell scripts: `grep`, `sed`, `awk` and `[[ =~ ]]`, each in the dialect that its options choose.

import { DEPENDS_ON_UCP } from '../../dialects/profiles/tools.js';
import { bashRefuses } from '../../platform/node/tree-sitter.js';
import { type Doubt, guess } from '../certainty.js';
import { runsOf } from '../flows.js';
import { notModelled, type Skip } from '../skips.js';
import { awkNamed, awkParts, caseSkip } from './awk.js';
import { field, type Node, namesIn, parts } from './nodes.js';
import { type Arguments, AWK, GIT_GREP, GREP, invocationsOf, readArguments, SED } from './shell-options.js';
import { conditionPattern, fieldsOf, type Piece, piecesOf, readSedScript, textOf, UNKNOWN } from './shell-words.js';
import { type SourceFile, scannerOf, type Use } from './syntax-tree.js';

interface Word {
  node: Node;
  text: string;
  isGlob: boolean;
  /** It opens with a value that is not quoted, or with a list, as options are handed on. */
  mayHoldOptions: boolean;
}

interface Call extends Arguments<Word> {
  tool: string;
  doubt?: Doubt;
  skip?: Skip;
}

const TOOL = /^(?:.*\/)?(z?e?grep|g?sed|[gmn]?awk)$/;
const GREP_DIALECTS = { G: 'grep', E: 'grep-e', P: 'pcre2' } as const;

const USERS = ['command', 'binary_expression'];
const SEVERAL_LINES = 'a sed script that holds several lines at once';
const IN_LOCALE_C = guess('it is read as in a UTF-8 locale, and the script sets the locale C');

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
  strings: { array: () => undefined, any: (node, file) => known(textOf(wordPieces(node, file))) },
  find(file) {
    const backquotes = file.all('command_substitution').filter((node) => node.firstChild?.text === '`');
    const quoted = new Set(backquotes.flatMap((node) => node.descendantsOfType(USERS).map(({ id }) => id)));
    const doubts = doubtsOf(file);
    for (const command of file.all('command')) addCommand(command, quoted.has(command.id), doubts, file);
    const ignoresCase = /^[^#\n]*\bshopt\b.*-\w*s.*\bnocasematch\b|^#!.*nocasematch/m.test(file.text);
    for (const test of file.all('binary_expression')) {
      const source = field(test, 'operator')?.text === '=~' && field(test, 'right');
      if (!source) continue;
      const pattern = known(conditionPattern(wordPieces(source, file, quoted.has(test.id))));
      const skip = ignoresCase && notModelled("bash's nocasematch, which this script sets");
      file.add(source, skip || pattern, { from: 'bash', flags: '', doubt: doubts.get('locale'), calls: ['search'] });
    }
  },
});

/** Between backquotes the shell takes one level of backslashes away before it reads a command. */
function wordPieces(node: Node, file: SourceFile, isBackquoted = false): Piece[] {
  const word = isBackquoted ? node.text.replace(/\\([\\$`])/g, '$1') : node.text;
  return piecesOf(word, (name) => file.string(file.valueOf(node, name)));
}

function known(text: string): string | undefined {
  return text.includes(UNKNOWN) ? undefined : text;
}

/** By the name of a command that the script defines for itself, and under `locale`. */
function doubtsOf(file: SourceFile): Map<string, Doubt> {
  const aliases = [...file.text.matchAll(/\balias\s+(\w+)=/g)].map(([, name]) => name);
  const names = [...aliases, ...file.all('function_definition').map((node) => field(node, 'name')?.text ?? '')];
  const doubts = new Map(names.map((name) => [name, guess(`the script has a ${name} of its own`)]));
  const setsLocale = /^[ \t]*(?:export )?LC_(?:ALL|CTYPE)=["']?(?:C|POSIX)["']?[ \t]*(?:$|[;#])/m.test(file.text);
  return setsLocale ? doubts.set('locale', IN_LOCALE_C) : doubts;
}

function addCommand(command: Node, isBackquoted: boolean, doubts: Map<string, Doubt>, file: SourceFile): void {
  const name = field(command, 'name');
  if (!name) return;
  const { parent } = command;
  // The grammar takes the words after a redirection for its targets.
  const redirects = parent?.type === 'redirected_statement' ? parent.childrenForFieldName('redirect') : [];
  const late = redirects.flatMap((redirect) => redirect.childrenForFieldName('destination').slice(1));
  const all = [...parts(name), ...command.childrenForFieldName('argument'), ...late].flatMap((node): Word[] => {
    const pieces = wordPieces(node, file, isBackquoted);
    const mayHoldOptions = (pieces[0]?.expanded && !pieces[0].quoted) || /^"\$(?:@|\{\w*\[?@)/.test(node.text);
    return fieldsOf(pieces).map((each) => ({ ...each, node, mayHoldOptions }));
  });
  for (const { words, through } of invocationsOf(all)) {
    const tool = TOOL.exec(words[0]?.text ?? '')?.[1];
    if (!tool || (through === 'git' && tool !== 'grep')) continue;
    if (tool.endsWith('awk')) {
      const doubt = doubts.get(tool) ?? doubts.get('locale');
      addAwk({ ...readArguments(words.slice(1), AWK), tool: through === 'busybox' ? through : tool, doubt }, file);
      continue;
    }
    const isSed = tool.endsWith('sed');
    const read = readArguments(words.slice(1), isSed ? SED : through === 'git' ? GIT_GREP : GREP);
    const before = file.text.slice(command.startIndex, words[0].node.startIndex);
    const doubt =
      (through ? undefined : doubts.get(words[0].text)) ??
      (/\bLC_(?:ALL|CTYPE)=["']?(?:C|POSIX)["']?\s/.test(before) ? IN_LOCALE_C : doubts.get('locale')) ??
      (through === 'busybox' ? guess(`it is read as GNU's ${tool} would, and BusyBox uses its libc`) : undefined) ??
      (read.exposed.some(mayBeOption) ? guess('a variable may hold options that change its meaning') : undefined);
    // To `git grep`, -z is about its output.
    const letters = through === 'git' ? read.letters.replaceAll('z', '') : read.letters;
    const unknown = read.unknown && `the option ${read.unknown.node.text} of ${tool}`;
    const letter = (isSed ? /[zp]/ : /[zw]/).exec(letters)?.[0];
    const option = unknown ?? (letter && `${tool} ${letter === 'p' ? '--posix' : `-${letter}`}`);
    (isSed ? addSed : addGrep)({ ...read, tool, doubt, skip: option ? notModelled(option) : undefined }, file);
  }
}

function mayBeOption({ text, mayHoldOptions, node }: Word): boolean {
  return (mayHoldOptions && text[0] === UNKNOWN) || (text[0] === '-' && /^"?\$[\w{]/.test(node.text));
}

function doubtAbout({ isGlob }: Word, { doubt }: Call): Doubt | undefined {
  return isGlob ? guess('it is not quoted, so the shell may put the names of files in its place') : doubt;
}

function addGrep(call: Call, file: SourceFile): void {
  const { letters, tool, scripts } = call;
  const [matcher = 'G', second] = new Set(`${tool.endsWith('egrep') ? 'E' : ''}${letters}`.match(/[EFGP]/g));
  if (matcher === 'F' && !second) return;
  const skip = call.skip ?? (second ? notModelled(`${tool} with both -${matcher} and -${second}`) : undefined);
  const from = GREP_DIALECTS[matcher as keyof typeof GREP_DIALECTS];
  const flags = /[iy][^j]*$/.test(letters) ? 'i' : '';
  const use: Partial<Use> = letters.includes('x')
    ? { mode: 'full', calls: ['full'] }
    : { calls: [letters.includes('o') ? 'all' : 'search'] };
  for (const word of scripts) {
    for (const line of skip ? [] : word.text.split('\n')) {
      const token = from === 'pcre2' && line.match(/\\.|\[:\^?\w+:\]/g)?.find((each) => DEPENDS_ON_UCP.test(each));
      const doubt = token ? guess(`${token} is read as ASCII, and is Unicode in newer greps`) : doubtAbout(word, call);
      if (token && doubt) file.reading.warn(file.lineOf(word.node), 'engine-version', doubt.reason);
      file.add(word.node, known(line), { from, flags, doubt, ...use });
    }
    if (skip) file.add(word.node, skip);
  }
}

function addAwk({ scripts, unknown, letters, tool, doubt }: Call, file: SourceFile): void {
  const option = unknown ? `the option ${unknown.node.text} of awk` : letters.includes('b') && 'gawk -b';
  const skip = option ? notModelled(option) : caseSkip(file.text);
  const use: Use = { from: awkNamed(tool), flags: '', doubt, calls: ['search'], edition: 2 };
  for (const { node, text: program } of scripts) {
    for (const { kind, text } of awkParts(program)) if (kind === 'regex') file.add(node, skip ?? known(text), use);
  }
}

/** All the scripts of one command are one program. */
function addSed(call: Call, file: SourceFile): void {
  const scripts = call.scripts.map((word) => ({ word, ...readSedScript(word.text) }));
  const count = scripts.reduce((sum, { regexes }) => sum + regexes.length, 0);
  const mayLoop = (text: string) => /(?:^|[;{}\n/])\s*(?:[btT]\s*\w|D)/.test(text);
  const meetsNewlines = scripts.some(
    ({ joinsLines, addsNewline, word }) => joinsLines || (addsNewline && (count > 1 || mayLoop(word.text))),
  );
  const from = /[Er]/.test(call.letters) ? 'sed-e' : 'sed';
  for (const { word, regexes } of scripts) {
    const doubt = doubtAbout(word, call);
    for (const { pattern, letters } of regexes) {
      const what = /m/i.test(letters) ? "sed's flag M" : meetsNewlines && SEVERAL_LINES;
      const skip = call.skip ?? (what && notModelled(what));
      // A number, as in `s/a/b/2`, picks a later match.
      const [isCounted, isGlobal] = [/[2-9]|1\d/.test(letters), letters.includes('g')];
      const calls = runsOf(isCounted || isGlobal ? 'all' : 'search', isCounted);
      file.add(word.node, skip || known(pattern), { from, flags: /i/i.test(letters) ? 'i' : '', doubt, calls });
    }
  }
}
