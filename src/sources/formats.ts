// Which reader reads which file. Readers load on first use, as their parsers are large.
import { basename, extname } from '../platform/node/paths.js';
import { type Read, splitLines } from './reading.js';
import { EXTENSIONS, INPUT_FORMATS, type InputFormat } from './settings.js';

export const READERS: Record<InputFormat, () => Promise<Read>> = {
  jsonl: async () => (await import('./data/json-lines.js')).readJsonLines,
  json: async () => (await import('./data/document.js')).readJson,
  yaml: async () => (await import('./data/document.js')).readYaml,
  text: async () => (await import('./data/text.js')).readPlainText,
  ruby: async () => (await import('./code/ruby.js')).scanRuby,
  js: async () => (await import('./code/javascript.js')).scanJavaScript,
  ts: async () => (await import('./code/javascript.js')).scanTypeScript,
  python: async () => (await import('./code/python.js')).scanPython,
  go: async () => (await import('./code/go.js')).scanGo,
  java: async () => (await import('./code/java.js')).scanJava,
  rust: async () => (await import('./code/rust.js')).scanRust,
  php: async () => (await import('./code/php.js')).scanPhp,
  shell: async () => (await import('./code/shell.js')).scanShell,
  awk: async () => (await import('./code/awk.js')).scanAwk,
  plist: async () => (await import('./data/textmate.js')).readPropertyList,
};

const RUBY_FILE = /^(?:Gem|Rake|Guard|Cap|Vagrant|Pod|Fast|Danger|Brew)file$/;

const INTERPRETERS: [InputFormat, RegExp][] = [
  ['ruby', /\bruby\b/],
  ['js', /\bnode\b/],
  ['python', /\bpython[\d.]*\b/],
  ['php', /\bphp[\d.]*\b/],
  ['shell', /\b(?:ba|da)?sh\b/],
  ['awk', /\b[gmn]?awk\b/],
];

export function formatByName(path: string): InputFormat | undefined {
  if (RUBY_FILE.test(basename(path))) return 'ruby';
  const extension = extname(path).toLowerCase();
  return INPUT_FORMATS.find((format) => EXTENSIONS[format].includes(extension));
}

export function isDataFormat(format: InputFormat): boolean {
  return format === 'jsonl' || format === 'json' || format === 'yaml';
}

export const isScript = (format: InputFormat | undefined): boolean => format === 'shell' || format === 'awk';

/** A file of this format is no program, so its patterns are values that can be replaced whole. */
export function holdsOnlyData(format: InputFormat | undefined): boolean {
  return format !== undefined && (isDataFormat(format) || format === 'text' || format === 'plist');
}

/** Any text can be read as patterns, so a text file met in a folder must say by its name that it holds some. */
export function isNamedAsCorpus(path: string): boolean {
  return /pattern|regex|corpus|rxport/i.test(basename(path));
}

export function formatByShebang(text: string): InputFormat | undefined {
  return INTERPRETERS.find(([, name]) => name.test(/^#!.*/.exec(text)?.[0] ?? ''))?.[0];
}

/** For standard input and other files whose name says nothing. */
export function formatByContent(text: string): InputFormat {
  const body = contentLines(text).slice(0, 3).join('\n');
  if (/^(?:\[\s*\{|\[\s*"[^"\n]*"\s*[,\]]\s*(?:"|$)|\{\s*")/.test(body)) return jsonKind(text, 'json');
  if (/^(?:---$|- \w+: |- ['"]|version: \d|patterns:$|\w+:\n\s*(?:- |\w+:))/m.test(body)) return 'yaml';
  return 'text';
}

/** People save JSON Lines as .json, and one array as .jsonl. */
export function jsonKind(text: string, named: 'json' | 'jsonl'): 'json' | 'jsonl' {
  const [first = '', second] = contentLines(text);
  if (first.startsWith('{') && first.endsWith('}') && second?.startsWith('{')) return 'jsonl';
  const isOneDocument = first === '[' || first === '{' || (second === undefined && /^\[|"patterns"/.test(first));
  return isOneDocument ? 'json' : named;
}

function contentLines(text: string): string[] {
  return splitLines(text)
    .map((line) => line.trim().replace(/^([[{])\s*\/\/.*/, '$1'))
    .filter((line) => line && !/^(?:#|\/\/)/.test(line));
}
