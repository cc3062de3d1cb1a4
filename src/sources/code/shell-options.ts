// The command lines of grep and sed, read as `getopt_long` reads them: `grep --perl -A 2 a f` has the options `P` and
// `A`, and the pattern `a`. Each table is whole, since an abbreviation is valid only if no other option shares it.
import { UNKNOWN } from './shell-words.js';

export interface Word {
  text: string;
}

export interface Options {
  /** As for `getopt`: `:` follows a letter that needs a value, and `::` one that may have it attached. */
  short: string;
  /** The same for each long option. `_` stands for one that has no bearing on the pattern. */
  long: Readonly<Record<string, string>>;
}

const inert = (names: string, value = ''): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, `_${value}`]));

const EVERY_GREP = {
  ...{ 'basic-regexp': 'G', 'extended-regexp': 'E', 'fixed-strings': 'F', 'perl-regexp': 'P' },
  ...{ 'ignore-case': 'i', 'no-ignore-case': 'j', 'word-regexp': 'w', 'only-matching': 'o' },
  ...inert('count files-with-matches files-without-match invert-match line-number null quiet'),
  ...inert('recursive text'),
  ...inert('after-context before-context context max-count', ':'),
  ...inert('color', '::'),
};

export const GREP: Options = {
  short: '0123456789A:B:C:D:EFGHILPRTUVZabcd:e:f:hilm:noqrsuvwxyz',
  long: {
    ...EVERY_GREP,
    ...{ regexp: 'e:', file: 'f:', 'fixed-regexp': 'F', 'line-regexp': 'x', 'null-data': 'z' },
    ...inert('binary byte-offset dereference-recursive help initial-tab line-buffered no-filename no-group-separator'),
    ...inert('no-messages silent unix-byte-offsets version with-filename'),
    ...inert('binary-files devices directories exclude exclude-dir exclude-from group-separator include label', ':'),
    ...inert('colour', '::'),
  },
};

export const GIT_GREP: Options = {
  short: '0123456789A:B:C:EFGHILO::PWace:f:hilm:nopqrvwz',
  long: {
    ...EVERY_GREP,
    ...inert('all-match and break cached column exclude-standard full-name function-context heading name-only'),
    ...inert('no-color no-index no-recursive not or recurse-submodules show-function textconv untracked'),
    ...inert('max-depth threads', ':'),
  },
};

export const SED: Options = {
  short: 'Ebe:f:i::l:nrsuz',
  long: {
    ...{ expression: 'e:', file: 'f:', 'regexp-extended': 'E', 'null-data': 'z', 'zero-terminated': 'z', posix: 'p' },
    ...inert('binary debug follow-symlinks help quiet sandbox separate silent unbuffered version'),
    ...{ 'in-place': 'i::', 'line-length': '_:' },
  },
};

export const AWK: Options = {
  short: 'F:bf:e:v:',
  long: { source: 'e:', file: 'f:', ...inert('assign field-separator', ':') },
};

export interface Arguments<Given> {
  /** Of the options, in their order. */
  letters: string;
  /** The values of `-e`, or else the first operand. */
  scripts: Given[];
  /** The first option that the table lacks. It may have had a value, so the rest is not to be trusted. */
  unknown?: Given;
  /** The words from which an option could come: those before `--` that are neither a value nor a script. */
  exposed: Given[];
}

export function readArguments<Given extends Word>(words: readonly Given[], options: Options): Arguments<Given> {
  const read: Arguments<Given> = { letters: '', scripts: [], exposed: [] };
  const operands: Given[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word.text === '--') {
      operands.push(...words.slice(at + 1));
      break;
    }
    read.exposed.push(word);
    if (!/^-./s.test(word.text)) {
      // BSD's sed wants the suffix of a backup as a word of its own, which is mostly empty.
      if (options !== SED || word.text !== '' || !/^-\w*i$/.test(words[at - 1]?.text ?? '')) operands.push(word);
      continue;
    }
    const option = word.text.startsWith('--') ? longOption(word.text, options) : shortOptions(word.text, options);
    if (!option) read.unknown ??= word;
    const { letters = '', needsValue, attached } = option ?? {};
    read.letters += letters;
    const value = attached === undefined ? needsValue && words[++at] : { ...word, text: attached };
    if (value && letters.endsWith('e')) read.scripts.push(value);
  }
  if (!/[ef]/.test(read.letters)) read.scripts = operands.slice(0, 1);
  return { ...read, exposed: read.exposed.filter((word) => !read.scripts.includes(word)) };
}

interface Option {
  letters: string;
  needsValue: boolean;
  attached?: string;
}

function longOption(word: string, { long }: Options): Option | undefined {
  const [, name, attached] = /^--([^=]*)(?:=(.*))?/s.exec(word) as RegExpExecArray;
  const meant = Object.hasOwn(long, name) ? [name] : Object.keys(long).filter((each) => each.startsWith(name));
  const [kind, other] = new Set(meant.map((each) => long[each]));
  return kind && !other ? { letters: kind[0], needsValue: kind.length === 2, attached } : undefined;
}

function shortOptions(word: string, { short }: Options): Option | undefined {
  for (let at = 1; at < word.length; at++) {
    const place = word[at] === ':' ? -1 : short.indexOf(word[at]);
    if (place < 0) return undefined;
    if (short[place + 1] !== ':') continue;
    const attached = word.slice(at + 1) || undefined;
    return { letters: word.slice(1, at + 1), needsValue: short[place + 2] !== ':', attached };
  }
  return { letters: word.slice(1), needsValue: false };
}

/** Commands that run the command among their arguments, with their own options that are followed by a value. */
const WRAPPERS = new Map([
  ['sudo', /^(?:-\w*[CDRTUghprtu]|--(?:user|group|chdir))$/],
  ['xargs', /^(?:-\w*[EILPadns]|--(?:arg-file|delimiter|max-args|max-procs))$/],
  ['env', /^(?:-\w*[Cu]|--(?:unset|chdir))$/],
  ['git', /^-[Cc]$/],
  ['nice', /^-n$/],
  ['time', /^-[fo]$/],
  ['exec', /^-a$/],
  ['command', /^$/],
  ['busybox', /^$/],
]);

export interface Invocation<Given> {
  /** The last of the wrappers, if any. */
  through?: string;
  /** The command's name and its arguments. */
  words: Given[];
}

/** The commands that a command line runs in the end: `sudo xargs -n 1 grep a` runs `grep a`. */
export function invocationsOf<Given extends Word>(words: Given[], through?: string): Invocation<Given>[] {
  const name = words[0]?.text;
  if (name === 'find') {
    return words.flatMap(({ text }, at) => {
      if (!/^-(?:exec|ok)(?:dir)?$/.test(text)) return [];
      const end = words.findIndex((word, index) => index > at && /^[;+]$/.test(word.text));
      return invocationsOf(filledIn(words.slice(at + 1, end < 0 ? undefined : end), '{}'), name);
    });
  }
  const valued = WRAPPERS.get(name);
  if (!valued) return [{ through, words }];
  let at = 1;
  while (at < words.length && /^-|^\w+=/.test(words[at].text)) at += valued.test(words[at].text) ? 2 : 1;
  const own = words.slice(1, at).map(({ text }) => text);
  if (name === 'command' && own.some((text) => /v/i.test(text))) return [];
  const replaces = name === 'xargs' && /(?:^| )(?:-\w*?(?:I ?|i)|--replace=?)(\S*)/.exec(own.join(' '));
  return invocationsOf(replaces ? filledIn(words.slice(at), replaces[1] || '{}') : words.slice(at), name);
}

function filledIn<Given extends Word>(words: Given[], placeholder: string): Given[] {
  return words.map((word) => ({ ...word, text: word.text.replaceAll(placeholder, UNKNOWN) }));
}
