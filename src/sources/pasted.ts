// The pattern in what a person pastes: a literal, a string, or a line of code or of a config around one.
//
//   readPasted('Pattern.compile("a\\\\.b", Pattern.DOTALL);')
//   // { pattern: 'a\\.b', flags: 's', from: 'java', readAs: 'the string in a call of Pattern.compile' }
//
// Text that could well be a pattern itself stays as it is: `"[^"]*"` has its quotes, and `a ` its space.
import { type LiteralOptions, readLiteral } from '../dialects/literals.js';
import { splitDelimited } from '../dialects/profiles/php.js';
import { dialectNamed } from '../dialects/registry.js';
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import { type StringLanguage, unescaped } from './code/escapes.js';
import { JAVA_FLAGS, PYTHON_FLAGS } from './code/strings.js';

export interface PasteOptions extends LiteralOptions {
  /** No subject holds a quote, a colon or `=`, as with topic names. So these are read as what stands around a pattern. */
  isForNames?: boolean;
}

export interface Pasted extends PatternText {
  /** How it was read, as in "read as …". Absent for a bare pattern, and for a literal with nothing around it. */
  readAs?: string;
  /** The dialect that the call shows. */
  from?: string;
  /** The call matches the whole string. */
  mode?: 'full';
  /** The function or the setting whose value it is. */
  holder?: string;
}

interface Callee {
  name: RegExp;
  from?: StringLanguage;
  /** The letters of its flags, by their names. */
  flags?: ReadonlyMap<string, string>;
}

const RUBY_FLAGS = new Map(Object.entries({ IGNORECASE: 'i', MULTILINE: 'm', EXTENDED: 'x', true: 'i' }));
const CALLEES: readonly Callee[] = [
  { name: /Pattern\.(?:compile|matches)|SubscriptionPattern/, from: 'java', flags: JAVA_FLAGS },
  { name: /re\.(?:compile|search|fullmatch|findall|finditer|subn?|split|match)/, from: 'python', flags: PYTHON_FLAGS },
  { name: /Regexp\.(?:new|compile)/, from: 'ruby', flags: RUBY_FLAGS },
  { name: /RegExp/, from: 'js' },
  { name: /regexp\.(?:(?:Must)?Compile|MatchString)/, from: 'go' },
  { name: /Regex::new/, from: 'rust' },
  { name: /preg_(?:match(?:_all)?|replace(?:_callback)?|split|grep)/, from: 'php' },
  { name: /(?:active_job_)?pattern/, from: 'ruby' },
  { name: /[sS]ubscribe(?:Topics)?/ },
];
const CALL = new RegExp(String.raw`\b(${CALLEES.map(({ name }) => name.source).join('|')})(?:\s*\(\s*| +)`, 'g');
/** What may stand before a call or a literal in a line of code. */
const LEAD = /^[\w\s.:<>=(@$&|]*$/;
const ASSIGNMENT = /^[\w$@ :<>]+ :?= /;
const LABEL = /^[A-Za-z]+[ ,][\w ,()]*:\s+/;
const SETTING = /^(?:- |--)?(["']?)([a-z][\w.-]*)\1\s*(=>?|:)\s*/i;
const ROUTE_NAME = /^(?::\w+|:?"[^"]*"|:?'[^']*')\s*,\s*/;
const ROUTE_LEAD = /pattern\((?:"[^"]*"|'[^']*'|:\w+),/;
const RAW_STRING = /^(?:[rR]("""|'''|["'])((?:\\.|(?!\1)[^\\])*)\1|r(#+)"(.*?)"\3|String\.raw`([^`]*)`)/s;
const STRING = /^(["'`])((?:\\.|(?!\1)[^\\])*)\1/s;
/** Every backslash is doubled, and one before a shorthand. `\\.` is no such sign: it is how a pattern reads a string's escapes. */
const DOUBLED = /^"(?=.*\\\\[dswDSWb])(?:[^\\"]|\\[\\"])*"/s;
const LITERAL_END = /[^\w\s\\][a-zA-Z]*(?=\s*(?:$|[;,){]|do\b|\.\w))/g;
const TAIL = /^(?:\.freeze)?[\s;,]*$/;

export function readPasted(text: string, options: PasteOptions = {}): Pasted {
  const plain = readLiteral(text, options);
  if (options.raw || plain.pattern !== text) return plain;
  const { from = 'ruby', isForNames } = options;
  const trimmed = text.trim();
  const line = isForNames ? trimmed.replace(LABEL, '') : trimmed;
  const read =
    inCall(line, options) ??
    (isForNames ? inSetting(line, from) : undefined) ??
    alone(line.replace(ASSIGNMENT, ''), from, isForNames) ??
    (line === trimmed ? undefined : { pattern: line, flags: '', readAs: 'the text after its label' });
  return read ? { ...read, flags: [...new Set(read.flags + plain.flags)].join('') } : plain;
}

/** A literal or a string at the start of some text. */
interface Value extends PatternText {
  kind: 'literal' | 'raw string' | 'string';
  rest: string;
}

function alone(text: string, from: string, takesStrings = false): Pasted | undefined {
  const { parseLiteral, profile } = dialectNamed(from);
  const isPhp = profile === 'php' && /^["']/.test(text);
  const value = valueAt(text, from, takesStrings || isPhp || DOUBLED.test(text));
  // PHP's literal stands in a string.
  const inner = value && isPhp ? parseLiteral?.(value.pattern) : value;
  if (!value || !inner || !TAIL.test(value.rest)) return undefined;
  return { pattern: inner.pattern, flags: inner.flags, readAs: `a ${value.kind}, without what stands around it` };
}

function inCall(text: string, options: PasteOptions): Pasted | undefined {
  const calls = [...text.matchAll(CALL)].flatMap(({ 0: head, 1: holder, index }) => {
    const callee = CALLEES.find(({ name }) => name.exec(holder)?.[0] === holder) as Callee;
    const isRoute = holder.endsWith('pattern');
    const given = text.slice(index + head.length).replace(isRoute ? ROUTE_NAME : /^(?:\[|\[\]string\{)\s*/, '');
    // Without parentheses, only a route is a call.
    const isCall = isRoute || head.includes('(');
    return isCall && /^(?:[/"'`]|%r|[rR]#*["']|String\.raw)/.test(given) ? { callee, holder, index, given } : [];
  });
  if (calls.length === 0 || !LEAD.test(text.slice(0, calls[0].index).replace(ROUTE_LEAD, ''))) return undefined;
  const [{ callee, holder, given }, second] = calls;
  const { from = options.from ?? 'ruby' } = callee;
  const value = valueAt(given, from, !holder.endsWith('pattern'), callee.from);
  if (!value) return undefined;
  const more = /^\s*(?:,([^;]*?)(?:\)|$)|[)\]}]|do\b|\{|$)/.exec(value.rest);
  if (second || (!callee.from && more?.[1]?.trim())) {
    throw new UsageError('the text holds more than one pattern; give each by itself, or name the file');
  }
  if (!more) throw new UsageError(`the pattern in this call of ${holder} is put together when the program runs`);
  const inner = from === 'php' ? splitDelimited(value.pattern) : value;
  if (!inner) throw new UsageError('PHP needs a pattern between delimiters', 'invalid-pattern');
  return {
    pattern: inner.pattern,
    flags: inner.flags + flagsIn(more[1]?.trim() ?? '', holder, callee, options),
    readAs: `the ${value.kind} in a call of ${holder}`,
    holder,
    ...(callee.from && { from }),
    ...(/(?:matches|fullmatch)$/.test(holder) && { mode: 'full' }),
  };
}

/** `given` is what follows the pattern among the arguments. */
function flagsIn(given: string, holder: string, { flags }: Callee, options: PasteOptions): string {
  const isOnlyFlags = /compile|new|RegExp/.test(holder);
  const letters = /^(["'])([a-z]*)\1$/.exec(given)?.[2];
  if (isOnlyFlags && letters !== undefined) return letters;
  const names = isOnlyFlags
    ? given.replace(/^flags\s*=|\w+(?:\.|::)/g, '').match(/\w+/g)
    : given.match(/(?<=\bre\.)\w+/g);
  const unknown = names?.find((name) => !flags?.has(name));
  if (unknown && !options.flags) throw new UsageError(`rxport does not know the flags in ${unknown}; name them apart`);
  return names?.map((name) => flags?.get(name) ?? '').join('') ?? '';
}

/** `key=value`, `key: value` or `"key": "value",`. */
function inSetting(text: string, from: string): Pasted | undefined {
  const [head, , holder, sign] = SETTING.exec(text) ?? [];
  if (!head || !/topic|pattern|regex/i.test(holder)) return undefined;
  const rest = text.slice(head.length);
  const quoted = alone(rest, from, true);
  if (quoted) return { ...quoted, holder, readAs: `the quoted value of ${holder}` };
  // A properties file would drop a lone backslash, so a value that has one is from some other place.
  const isDoubled = sign === '=' && rest.includes('\\\\') && !rest.replaceAll('\\\\', '').includes('\\');
  const pattern = isDoubled ? rest.replaceAll('\\\\', '\\') : rest;
  const isLone = sign === '=' && !isDoubled && rest.includes('\\');
  const how = isDoubled
    ? ', with its backslashes doubled'
    : isLone
      ? ' (in a .properties file, double its backslashes)'
      : '';
  return { pattern, flags: '', holder, readAs: `the value of ${holder}${how}` };
}

function valueAt(text: string, from: string, takesStrings: boolean, language?: StringLanguage): Value | undefined {
  const raw = RAW_STRING.exec(text);
  if (raw)
    return { pattern: raw[2] ?? raw[4] ?? raw[5], flags: '', kind: 'raw string', rest: text.slice(raw[0].length) };
  const [whole, quote, body] = (takesStrings && STRING.exec(text)) || [];
  if (whole)
    return { pattern: stringValue(body, quote, language), flags: '', kind: 'string', rest: text.slice(whole.length) };
  const { parseLiteral } = dialectNamed(from);
  for (const { 0: end, index } of parseLiteral && /^[^\w\s\\^.([]/.test(text) ? text.matchAll(LITERAL_END) : []) {
    const literal = parseLiteral?.(text.slice(0, index + end.length));
    if (literal) return { ...literal, kind: 'literal', rest: text.slice(index + end.length) };
  }
  return undefined;
}

/** Where the language is not known, an escape that only regexes have stays as it is. */
function stringValue(body: string, quote: string, language?: StringLanguage): string {
  if (quote === '`' && language !== 'js') return body;
  if (quote === "'" && language !== 'js' && language !== 'python') return body.replace(/\\([\\'])/g, '$1');
  if (!language) return body.replace(/\\(.)/gs, (whole, other) => (other === '\\' || other === quote ? other : whole));
  const hole = { js: quote === '`' ? /\$\{/ : undefined, ruby: /#\{/, php: /\$[A-Za-z_{]/ }[language as string];
  if (hole?.test(body.replace(/\\./gs, ''))) {
    throw new UsageError('a part of this string is known only when the program runs', 'interpolation');
  }
  const value = unescaped(body, language, (escaped) => {
    throw new UsageError(`a string of this language has no escape ${escaped}; the backslash is written twice`);
  });
  if (value === undefined)
    throw new UsageError('rxport cannot work out an escape in this string; give the bare pattern');
  return value;
}
