// Runs vscode-textmate on Oniguruma, and on the functions that rxport writes for the same patterns.
import { readFileSync } from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IOnigLib, type IRawGrammar } from 'vscode-textmate';
import { packagePath } from '../../src/platform/node/package-root.js';
import { codeFor } from '../../src/workflows/translate/code.js';
import { type Find, load } from './javascript-find.js';

export const GRAMMARS = packagePath('node_modules', 'tm-grammars', 'grammars');

/** How vscode-oniguruma reports a group that took no part. */
const NOWHERE = 2 ** 32 - 1;

export function readGrammar(name: string): IRawGrammar {
  return JSON.parse(readFileSync(`${GRAMMARS}/${name}.json`, 'utf8'));
}

/** An `end` or `while` that refers to the groups of its `begin` is no pattern until they are filled in. */
export function patternsOf(rule: unknown): string[] {
  if (typeof rule !== 'object' || rule === null) return [];
  return Object.entries(rule).flatMap(([key, value]) => {
    if (typeof value !== 'string') return patternsOf(value);
    if (key === 'end' || key === 'while') return value.replace(/\\\d+/g, 'name');
    return key === 'match' || key === 'begin' ? value : [];
  });
}

export async function functionFor(pattern: string) {
  const result = await codeFor({ pattern, from: 'oniguruma', to: 'js', mode: 'offset' });
  return { result, find: result.plan && (await load(result.code)) };
}

/** The lines whose tokens or scopes are not those of Oniguruma. A pattern with no function never matches. */
export async function wrongLines(grammar: IRawGrammar, lines: readonly string[]) {
  await oniguruma.loadWASM(readFileSync(packagePath('node_modules', 'vscode-oniguruma', 'release', 'onig.wasm')));
  const finds = new Map<string, Find | undefined>();
  const expected = await tokenize(grammar, lines, {
    createOnigScanner(patterns) {
      for (const pattern of patterns) finds.set(pattern, undefined);
      return oniguruma.createOnigScanner(patterns);
    },
    createOnigString: oniguruma.createOnigString,
  });
  for (const pattern of finds.keys()) finds.set(pattern, (await functionFor(pattern)).find);
  const actual = await tokenize(grammar, lines, {
    createOnigScanner: (patterns) => scannerOf(patterns.map((pattern) => finds.get(pattern))),
    createOnigString: (content) => ({ content }),
  });
  return {
    wrong: lines.filter((_, index) => actual[index] !== expected[index]),
    patterns: finds.size,
    missing: [...finds.keys()].filter((pattern) => !finds.get(pattern)),
  };
}

/** The match that starts first wins, and of those the earliest pattern's. */
function scannerOf(finds: readonly (Find | undefined)[]): ReturnType<IOnigLib['createOnigScanner']> {
  return {
    findNextMatchSync(subject, offset) {
      const text = typeof subject === 'string' ? subject : subject.content;
      const matches = finds.map((find) => find?.(text, offset));
      const first = Math.min(...matches.map((match) => match?.index ?? Infinity));
      const index = matches.findIndex((match) => match?.index === first);
      const spans = matches[index]?.indices?.map((span) => span ?? [NOWHERE, NOWHERE]);
      return spans
        ? { index, captureIndices: spans.map(([start, end]) => ({ start, end, length: end - start })) }
        : null;
    },
  };
}

async function tokenize(raw: IRawGrammar, lines: readonly string[], library: IOnigLib): Promise<string[]> {
  const loadGrammar = async (scope: string) => (scope === raw.scopeName ? structuredClone(raw) : null);
  const grammar = await new textmate.Registry({ onigLib: Promise.resolve(library), loadGrammar }).loadGrammar(
    raw.scopeName,
  );
  let state = textmate.INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = (grammar as NonNullable<typeof grammar>).tokenizeLine(line, state);
    state = ruleStack;
    return JSON.stringify(tokens);
  });
}
