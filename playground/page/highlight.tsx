// Colours for a pattern. They only guide the eye: what a construct means is for the dialect's reader to say.
import type { JSX } from 'preact';
import type { Mark } from '../protocol.js';

/** Past this a pattern is shown plain, since each token is an element. */
const LONGEST_COLOURED = 4000;

const ESCAPE = String.raw`\\(?:[pPxuNkg][{<][^{}<>]{0,40}[}>]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])`;
const SET = String.raw`\[\^?(?:\[:\^?\w{1,9}:\]|\\[^]|\[(?!:\^?\w{1,9}:\])|[^\]\\[])*\]?`;
const tokens = (group: string, repeat: string): RegExp =>
  new RegExp(
    `(?<group>${group})|(?<repeat>${repeat})|(?<anchor>[$^]|\\\\[AzZbBG])|(?<escape>${ESCAPE}|\\.)|(?<set>${SET})`,
    'g',
  );
const EXTENDED = tokens(
  String.raw`\((?:\?(?:P?<\w{1,40}>|<?[=!]|[>~|#]|[\w^-]{0,12}:?))?|[)|]`,
  String.raw`[*+?]|\{\d*,?\d*\}`,
);
const BASIC = tokens(String.raw`\\[()|]`, String.raw`\*|\\[+?]|\\\{\d*,?\d*\\\}`);

interface Props {
  text: string;
  marks?: readonly Mark[];
  isBasic?: boolean;
}

export function Highlighted({ text, marks = [], isBasic }: Props): JSX.Element {
  if (text.length > LONGEST_COLOURED) return <>{text}</>;
  const kinds = new Array<string>(text.length).fill('');
  for (const { 0: token, index, groups = {} } of text.matchAll(isBasic ? BASIC : EXTENDED)) {
    kinds.fill(`t-${Object.keys(groups).find((kind) => groups[kind])}`, index, index + token.length);
  }
  const lines = new Array<string>(text.length).fill('');
  for (const wanted of ['warning', 'error']) {
    for (const { span, severity } of marks) {
      if (!span || severity !== wanted) continue;
      const start = Math.min(span[0], text.length - 1);
      lines.fill(` under-${severity}`, start, Math.max(span[1], start + 1));
    }
  }
  return (
    <>
      {runsOf(text, (index) => kinds[index] + lines[index]).map(([name, run]) =>
        name ? <span class={name}>{run}</span> : run,
      )}
    </>
  );
}

/** `text` cut wherever the style of its characters changes. */
export function runsOf(text: string, styleAt: (index: number) => string): [style: string, text: string][] {
  const runs: [string, string][] = [];
  let index = 0;
  for (const character of text) {
    // JavaScript can match half of an emoji, which cannot be shown.
    const style = styleAt(index) || styleAt(index + character.length - 1);
    const last = runs.at(-1);
    if (last?.[0] === style) last[1] += character;
    else runs.push([style, character]);
    index += character.length;
  }
  return runs;
}
