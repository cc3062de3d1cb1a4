// The Engine interface over a helper that speaks the protocol, wherever it runs.
import { decodeUtf8, encodeUtf8, utf8Length } from '#platform/bytes';
import { cannotStartPrograms, shippedFile } from '#platform/programs';
import type { Span } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { BrokenProgram, type Program } from '../../platform/programs.js';
import { byteString } from '../bytes.js';
import type { Engine, EngineName, HelperOptions, Match, Run, RunOptions, Unanswered, Unavailable } from '../engine.js';
import { refuseFlags } from '../flags.js';
import { MEMORY_LIMIT_BYTES, mapRun, matchAt, messageOf, outcomeOf, unknown } from '../runs.js';
import { callsOf } from '../stepping.js';
import { defaultTimeoutMs } from '../time-limit.js';
import { refuseLoneSurrogates, Utf8Offsets } from '../utf8.js';
import { HelperProcess } from './process.js';
import { failureIn, OPERATION, piecesIn, type Reply, type Request, textsIn, wordsIn } from './protocol.js';
import { noteVersion } from './version.js';

export interface Helper {
  name: EngineName;
  description: string;
  /** The flag letters that it knows. */
  flags: string;
  /** It answers the operation `replace`. */
  replaces?: boolean;
  /** It has no way to accept NUL. */
  cStrings?: boolean;
  /** Its offsets, and the texts that it replaces, are in UTF-16. */
  utf16?: boolean;
  /** Where the engine is slower than most. */
  usualTimeoutMs?: number;
  /** Sent with every request. */
  settings?: HelperOptions;
}

export type Connection = { version: string; send(request: Request): Promise<Reply | Unanswered> } | Unavailable;

export interface Runtime extends Helper {
  /** Ways to get the helper, tried in order. Each throws with the reason, or gives nothing if it does not apply. */
  programs: readonly (() => Promise<Program | undefined> | Program | undefined)[];
  /** Why a helper that greets with this version will not do, if so. */
  refuseVersion?(version: string): string | undefined;
  /** What to install, to be said where it does not run. */
  install?: string;
  startupMs?: number;
  /** For a helper that takes long to build and is not yet built: the version that it will have. */
  unbuilt?(): Promise<string | undefined>;
}

/** An engine in a child process, which starts on first use. One that could not start is not tried again. */
export function runtimeEngine(runtime: Runtime): Engine {
  let connecting: Promise<Connection> | undefined;
  const engine = helperEngine(runtime, () => {
    connecting ??= connect(runtime);
    return connecting;
  });
  const { name, description } = runtime;
  return {
    ...engine,
    async info(options) {
      // Where it cannot be built, connecting fails at once and says why.
      const version = options?.spareBuild && !connecting && (await runtime.unbuilt?.().catch(() => undefined));
      return version ? { name, description, available: true, version } : engine.info();
    },
  };
}

/** An interpreter that runs a script of the package. The script's argument is the memory limit. */
export function scriptProgram(command: string, args: readonly string[], script: string): () => Program | undefined {
  return () => {
    const file = shippedFile(script);
    return file === undefined ? undefined : { command, args: [...args, file, String(MEMORY_LIMIT_BYTES)] };
  };
}

async function connect({ name, programs, refuseVersion, install, startupMs }: Runtime): Promise<Connection> {
  if (cannotStartPrograms) return { reason: cannotStartPrograms, missing: { what: cannotStartPrograms } };
  const advised = (fault: string): string => (install ? `${fault}; install ${install}` : fault);
  let reason: string | undefined;
  for (const find of programs) {
    try {
      const program = await find();
      if (!program) continue;
      const helper = new HelperProcess(program, startupMs);
      const greeting = await helper.start();
      if ('failure' in greeting) throw new (greeting.failure.cause ? BrokenProgram : Error)(greeting.failure.reason);
      const refusal = refuseVersion?.(greeting.version);
      if (refusal === undefined) {
        noteVersion(name, greeting.version);
        return { version: greeting.version, send: (request) => helper.send(request) };
      }
      helper.stop();
      reason ??= refusal;
    } catch (error) {
      // The earlier ways are shortcuts, such as a helper that was built on another machine.
      if (error instanceof BrokenProgram && find === programs.at(-1)) return { reason: advised(error.message) };
      if (!(error instanceof BrokenProgram)) reason ??= messageOf(error);
    }
  }
  reason ??= 'its helper is missing from the package';
  return {
    reason: advised(reason),
    missing: { what: reason, ...(install && { install }) },
  };
}

export function helperEngine(helper: Helper, connect: () => Promise<Connection> | Connection): Engine {
  const { name, description } = helper;

  function refuse(role: string, texts: readonly string[]): Unanswered | undefined {
    const holdsNul = helper.cStrings && texts.some((text) => text.includes('\0'));
    return holdsNul ? unknown(`${role} holds NUL, which ends a C string`) : refuseLoneSurrogates(role, texts);
  }

  async function ask<Answer>(
    operation: number,
    { pattern, flags }: PatternText,
    given: readonly string[],
    { timeoutMs = defaultTimeoutMs(helper.usualTimeoutMs), bytes = false, locale, settings }: RunOptions,
    read: (reply: Reply, subjects: readonly string[]) => Answer[],
    argument = '',
  ): Promise<Run<Answer>> {
    const unsupported =
      refuseFlags(flags, helper.flags) ?? refuse('the pattern', [pattern]) ?? refuse('the template', [argument]);
    if (unsupported) return unsupported;
    // A rejected pattern is rejected whatever the subjects are, so it is compiled in any case.
    const refusal = refuse('a subject', given);
    const subjects = refusal ? [] : [...given];
    const connection = await connect();
    if ('reason' in connection) return unknown(connection.reason, connection.missing ? undefined : 'crash');
    const chosen = { ...helper.settings, ...settings, bytes: locale === 'C' };
    flags = [...new Set(flags)].join('');
    const request = { operation, timeoutMs, flags, settings: chosen, argument, pattern, subjects, bytes };
    const reply = await connection.send(request);
    if ('status' in reply) return reply;
    return failureIn(reply) ?? refusal ?? { status: 'ok', answers: read(reply, subjects) };
  }

  function matches(searching: number, text: PatternText, subjects: readonly string[], options: RunOptions = {}) {
    const operation = options.mode === 'full' ? OPERATION.whole : searching;
    const countsUnits = Boolean(helper.utf16 || options.bytes);
    const offsets = options.offsets?.map((at, index) => (countsUnits ? at : utf8Length(subjects[index].slice(0, at))));
    const read = (reply: Reply, sent: readonly string[]) =>
      matchesIn(wordsIn(reply), sent, countsUnits, options.locale === 'C');
    return ask(operation, text, subjects, options, read, offsets?.join(' '));
  }

  const decode = helper.utf16 ? decodeUtf16 : (text: Uint8Array) => decodeUtf8(text);
  const engine: Engine = {
    name,
    async info() {
      const connection = await connect();
      if ('reason' in connection) return { name, description, available: false, ...connection };
      return { name, description, available: true, version: connection.version };
    },
    async run(text, subjects, options) {
      const first = mapRun(await matches(OPERATION.first, text, subjects, options), ([match]) => outcomeOf(match));
      if (options?.mode !== 'split' || callsOf(name)?.split.isAbsent || first.status !== 'ok') return first;
      const read = (reply: Reply) => piecesIn(reply, options.bytes ? byteString : decode);
      const run = await ask(OPERATION.split, text, subjects, options, read);
      return mapRun(run, (pieces, index) => ({ ...first.answers[index], pieces }));
    },
    runAll: (...args) => matches(OPERATION.all, ...args),
  };
  if (helper.replaces) {
    engine.replaceAll = (text, subjects, template) =>
      ask(OPERATION.replace, text, subjects, {}, (reply) => textsIn(reply).map(decode), template);
  }
  return engine;
}

/** `countsUnits`: the offsets index the subjects as they are, and not their UTF-8. */
function matchesIn(words: Int32Array, subjects: readonly string[], countsUnits: boolean, mayCut: boolean): Match[][] {
  const [groupCount, extraCount] = words;
  let at = 2;
  const spanAt = (pair: number): Span | null => (words[pair] < 0 ? null : [words[pair], words[pair + 1]]);
  const groupSpans = (): (Span | null)[] => Array.from({ length: groupCount }, (_, each) => spanAt(at + 2 + 2 * each));
  return subjects.map((subject) => {
    const count = words[at++];
    const matches: Match[] = [];
    const positions = count === 0 || countsUnits ? undefined : new Utf8Offsets(subject);
    const bytes = positions && mayCut ? encodeUtf8(subject) : undefined;
    while (matches.length < count) {
      const match = positions?.match(words, at, groupCount) ?? matchAt(subject, spanAt(at) as Span, groupSpans());
      if (bytes) markCuts(match, bytes, [spanAt(at), ...groupSpans()]);
      at += 2 * (groupCount + 1);
      if (extraCount > 0) match.cost = words[at];
      at += extraCount;
      matches.push(match);
    }
    return matches;
  });
}

/** A group that holds a part of a character has U+FFFD for it. */
function markCuts(match: Match, bytes: Uint8Array, [whole, ...groups]: (Span | null)[]): void {
  const isCut = (span: Span | null): span is Span => span?.some((at) => (bytes[at] & 0xc0) === 0x80) ?? false;
  if (isCut(whole)) match.cut = true;
  for (const [index, span] of groups.entries())
    if (isCut(span)) match.groups[index] = decodeUtf8(bytes.subarray(...span));
}

/** Unlike a TextDecoder it keeps a lone surrogate, which replacing between the halves of a pair leaves. */
function decodeUtf16(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 2) text += String.fromCharCode(bytes[at] | (bytes[at + 1] << 8));
  return text;
}
