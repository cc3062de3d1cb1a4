// Topic names out of a plain list, or out of what `kafka-topics` and `kcat -L` print.
import { UsageError } from '../../pattern/errors.js';
import { faultOfName } from './names.js';

export interface ListedName {
  name: string;
  /** From 1. */
  line: number;
}

export interface TopicList {
  topics: string[];
  illegal: (ListedName & { fault: string })[];
}

const LINE_END = /\r\n|\r|\n/;

/** Each tool's output: a line that gives it away, and the lines that name a topic. */
const REPORTS = [
  {
    sign: /^(Metadata for .*\(from broker|topic ".*" with \d+ partitions)/,
    topic: /^topic "(.*)" with \d+ partitions/,
  },
  { sign: /^Topic:\s*\S+\s.*Partition/, topic: /^Topic:\s*(\S+)/ },
];

/** `origin` names the file in messages. */
export function parseTopicList(text: string, origin: string): TopicList {
  const listed = /^\s*(\{|\[\s*["{\]])/.test(text) ? namesInJson(text, origin) : namesInLines(text);
  if (listed.length === 0) throw new UsageError(`${origin} names no topics`, 'no-topics');
  const judged = listed.map((entry) => ({ ...entry, fault: faultOfName(entry.name) }));
  return {
    topics: [...new Set(judged.flatMap(({ name, fault }) => (fault ? [] : name)))],
    illegal: judged.flatMap(({ fault, ...entry }) => (fault ? { ...entry, fault } : [])),
  };
}

function namesInLines(text: string): ListedName[] {
  const lines = text.split(LINE_END).map((line) => line.trim());
  const report = REPORTS.find(({ sign }) => lines.some((line) => sign.test(line)));
  return lines.flatMap((line, index) => {
    const name = report ? report.topic.exec(line)?.[1] : listedName(line);
    return name === undefined ? [] : { name, line: index + 1 };
  });
}

function listedName(line: string): string | undefined {
  if (line === '' || line.startsWith('#')) return undefined;
  return line.replace(/ - marked for deletion$/, '').replace(/^"(.*)"$/, '$1');
}

/** `kcat -L -J`, or a list of names. */
function namesInJson(text: string, origin: string): ListedName[] {
  const data = parseJson(text, origin);
  const entries = Array.isArray(data) ? data : (data as { topics?: unknown }).topics;
  const names = Array.isArray(entries) ? entries.map((entry) => entry?.topic ?? entry) : [undefined];
  if (!names.every((name) => typeof name === 'string')) {
    throw new UsageError(`${origin} is JSON, but neither a list of names nor the output of kcat -L -J`, 'bad-topics');
  }
  const lines = text.split(LINE_END);
  let at = 0;
  return names.map((name) => {
    const quoted = JSON.stringify(name);
    // Only an illegal name's line is ever shown, and the names come in the order of the lines.
    if (faultOfName(name))
      at = Math.max(
        at,
        lines.findIndex((line, index) => index >= at && line.includes(quoted)),
      );
    return { name, line: at + 1 };
  });
}

function parseJson(text: string, origin: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    const line = text.slice(0, faultInJson(text)).split(LINE_END).length;
    throw new UsageError(`${origin} is not valid JSON, at line ${line}: ${(error as Error).message}`, 'bad-topics');
  }
}

/** The first token that cannot follow the one before it, or else the end. Not every `JSON.parse` tells where it stopped. */
function faultInJson(text: string): number {
  let last = ':';
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|-?\d[\d.eE+-]*|true|false|null|\S/g)) {
    const wantsValue = '[{,:'.includes(last);
    const isValue = token.length > 1 || /[[{\d]/.test(token);
    const fits = isValue
      ? wantsValue
      : ']}'.includes(token)
        ? !',:'.includes(last)
        : ',:'.includes(token) && !wantsValue;
    if (!fits) return index;
    last = token;
  }
  return text.trimEnd().length;
}
