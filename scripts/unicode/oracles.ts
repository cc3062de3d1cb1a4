// Each engine's package, called directly and asked one thing: which characters does this class take?
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Re2Binding } from '../../src/engines/re2/binding.js';
import { Utf8Offsets } from '../../src/engines/utf8.js';
import { type CharRange, CharSet, SURROGATES } from '../../src/pattern/char-set.js';

const require = createRequire(import.meta.url);

/** The members of a class other than surrogates, or `undefined` when the engine rejects it. */
export type Oracle = (expression: string) => CharSet | undefined;

export const packageFile = (path: string): Buffer => readFileSync(`node_modules/${path}`);

function unlessRejected<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** The characters that are put to an engine, as one text. */
export class Probe {
  readonly text: string;

  constructor(readonly points: readonly number[]) {
    this.text = points.map((point) => String.fromCodePoint(point)).join('');
  }

  /** Every character, but of a long stretch that no known table divides only the places where a block could end. */
  static around(known: Iterable<CharSet>): Probe {
    const edges = [...new Set([...known, SURROGATES].flatMap((set) => set.edges))].sort((a, b) => a - b);
    const points: number[] = [];
    edges.slice(1).forEach((end, i) => {
      const start = edges[i];
      const step = start >= 0x40000 && (start < 0xe0000 || start >= 0xf0000) ? 0x10000 : 16;
      for (let point = start; point < end; point++) {
        const sampled = end - start < 1024 || point - start < 16 || end - point <= 16 || (point + 1) % step < 2;
        if (sampled && !SURROGATES.has(point)) points.push(point);
      }
    });
    return new Probe(points);
  }

  /** `runs` are the stretches of the text that matched, in order. */
  setOf(runs: readonly string[]): CharSet {
    const ranges = runs.map((run): CharRange => {
      const last = [...run.slice(-2)].at(-1) as string;
      return [run.codePointAt(0) as number, last.codePointAt(0) as number];
    });
    return CharSet.fromRanges(ranges).minus(SURROGATES);
  }
}

/** The crate shows its own parse, so nothing has to be scanned. */
export function rustOracle(): Oracle {
  const { RRegex } = require('rregex');
  return (expression) => {
    const regex = unlessRejected(() => new RRegex(expression));
    if (regex === undefined) return undefined;
    const { kind } = regex.syntax();
    regex.free();
    const [value] = kind['@values'];
    if (kind['@variant'] === 'Literal')
      return CharSet.fromText(Buffer.from(Object.values<number>(value['@values'][0])).toString());
    const ranges: { start: string; end: string }[] = value['@values'][0].ranges;
    const point = (character: string) => character.codePointAt(0) as number;
    return CharSet.fromRanges(ranges.map(({ start, end }) => [point(start), point(end)])).minus(SURROGATES);
  };
}

export function jsOracle(probe: Probe, flags = ''): Oracle {
  return (expression) => {
    const regex = unlessRejected(() => new RegExp(`${expression}+`, `gu${flags}`));
    return regex && probe.setOf(probe.text.match(regex) ?? []);
  };
}

export function re2Oracle(probe: Probe): Oracle {
  const re2 = new Re2Binding();
  return (expression) => {
    const regexp = re2.compile(`${expression}+`);
    if (typeof regexp === 'string') return undefined;
    re2.setText(probe.text);
    const offsets = new Utf8Offsets(probe.text);
    const runs: string[] = [];
    for (let found = re2.match(regexp, 0, false); found; found = re2.match(regexp, found[1], false)) {
      runs.push(probe.text.slice(...offsets.span(found[0], found[1])));
    }
    re2.free(regexp);
    return probe.setOf(runs);
  };
}

/** The RE2 of 2021 is still deployed, and its Unicode 13 is where the drift starts. */
export function oldRe2Oracle(probe: Probe): Oracle {
  const { WrappedRE2 } = require('re2-wasm/build/wasm/re2.js');
  // Each call copies its subject, so the text goes in small pieces. They overlap, lest a run be cut at a gap.
  const pieces: string[] = [];
  for (let at = 0; at < probe.points.length; at += 2000) {
    pieces.push(String.fromCodePoint(...probe.points.slice(at, at + 2001)));
  }
  return (expression) => {
    const regex = new WrappedRE2(`${expression}+`, false, false, false);
    const accepted = regex.ok();
    const runs: string[] = [];
    for (let rest of accepted ? pieces : []) {
      for (let found = regex.match(rest, 0, false); found.index >= 0; found = regex.match(rest, 0, false)) {
        runs.push(found.match);
        rest = rest.slice(rest.indexOf(found.match) + found.match.length);
      }
    }
    regex.delete();
    return accepted ? probe.setOf(runs) : undefined;
  };
}

export async function onigurumaOracle(probe: Probe): Promise<Oracle> {
  const { loadWASM, OnigScanner, OnigString } = require('vscode-oniguruma');
  await loadWASM(new Uint8Array(packageFile('vscode-oniguruma/release/onig.wasm')).buffer);
  const subject = new OnigString(probe.text);
  return (expression) => {
    const scanner = unlessRejected(() => new OnigScanner([`${expression}++`]));
    if (scanner === undefined) return undefined;
    const runs: string[] = [];
    for (let found = scanner.findNextMatchSync(subject, 0); found !== null; ) {
      const { start, end } = found.captureIndices[0];
      runs.push(probe.text.slice(start, end));
      found = scanner.findNextMatchSync(subject, end);
    }
    scanner.dispose();
    return probe.setOf(runs);
  };
}

/** Runs Ruby code on CRuby and gives back its value, through JSON. */
export type RubyEvaluator = <T>(code: string) => T;

export async function startRuby(): Promise<RubyEvaluator> {
  const { DefaultRubyVM } = require('@ruby/wasm-wasi/dist/node');
  const module = await WebAssembly.compile(new Uint8Array(packageFile('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm')));
  const { vm } = await DefaultRubyVM(module);
  vm.eval('require "json"; $VERBOSE = nil');
  return (code) => JSON.parse(vm.eval(`(${code}).to_json`).toString());
}

export function rubyOracle(probe: Probe, evaluate: RubyEvaluator): Oracle {
  evaluate(`($probe = JSON.parse('${JSON.stringify(probe.points)}').pack('U*')).size`);
  return (expression) => {
    const scan = `$probe.scan(Regexp.new('${expression}++')).map { |run| [run.ord, run[-1].ord] }`;
    const ranges = evaluate<CharRange[] | null>(`begin; ${scan}; rescue RegexpError; nil; end`);
    return ranges === null ? undefined : CharSet.fromRanges(ranges).minus(SURROGATES);
  };
}
