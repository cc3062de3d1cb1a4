// What the user of a translation should know about it.

import { localeNotes } from '../compare/bytes/note.js';
import { callNotes } from '../compare/calls.js';
import { classText } from '../compare/class-text.js';
import { lineNotes } from '../compare/hosts.js';
import { driftNotes } from '../compare/notes.js';
import { CharSet } from '../pattern/char-set.js';
import type { Finding } from '../pattern/finding.js';
import { nodesOfType } from '../pattern/walk.js';
import type { Job } from './job.js';
import type { Found } from './search.js';

export function exceptOf({ exceptions }: Found): string | undefined {
  return exceptions.length > 0 ? classText(CharSet.unionOf(exceptions.map(({ characters }) => characters))) : undefined;
}

/** The result's `except` has all of it. */
const abridged = (text: string): string => text.replace(/^(.{120}.*?\})(?=\\).{40,}$/s, '$1…]');

export function remarksOn(job: Job, found: Found): Finding[] {
  const exceptions = found.exceptions.map(
    ({ characters, reason, span }): Finding => ({
      code: 'except',
      severity: 'warning',
      message: `the translation does not hold for inputs with a character of ${abridged(classText(characters))}: ${reason}`,
      ...(span && { span }),
    }),
  );
  // A list of keywords can meet the same exception hundreds of times.
  const said = new Set<string>();
  return [
    ...exceptions.filter(({ message }) => !said.has(message) && said.add(message)),
    ...lineNotes(job.source, job.to),
    ...job.pattern.findings.filter(({ code }) => code !== 'posix-undefined'),
    ...onRuby(job, found),
    ...onReleases(job, found),
    ...onGroups(job, found),
    ...onRecursion(job),
    ...(found.firstMatchOnly ? [found.firstMatchOnly] : []),
    ...callNotes(job.source.dialect, job.to, job.settings.mode),
    ...onRawNewline(job, found),
    ...localeNotes(job.to, found.draft, job.settings, found.characters),
    ...onBytes(job),
    ...driftNotes(job.pattern, job.settings.alphabet),
    ...(found.unproved ? [found.unproved] : []),
  ];
}

function onRuby({ pattern }: Job, { exceptions }: Found): Finding[] {
  return pattern.caveats
    .filter(({ code }) => code === 'regexp-state')
    .map(({ code, message, span }): Finding => {
      const why = exceptions.some(({ reason }) => reason === message) ? '' : `; ${message}`;
      return { code, severity: 'warning', message: `the translation follows a fresh Regexp on ASCII text${why}`, span };
    });
}

/** What a check of the translation would say of releases. The spans point into it, and not into the source. */
function onReleases({ pattern }: Job, { readings, needs, judges = [] }: Found): Finding[] {
  const all = readings.flatMap(({ findings }) =>
    findings.filter(({ code }) => code === 'ruby-version' || code === 'engine-version'),
  );
  const messages = [...new Set(all.map(({ message }) => message))];
  if (needs) {
    const message = `the translation holds in ${needs} only: ${messages.join('; ')}`;
    return [{ code: 'engine-version', severity: 'warning', message }, ...judges];
  }
  const others = messages.filter((message) => !pattern.findings.some((own) => own.message === message));
  return [
    ...others.map((message) => ({ ...(all.find((each) => each.message === message) as Finding), span: undefined })),
    ...judges,
  ];
}

function onRecursion(job: Job): Finding[] {
  const { depth, span } = job.pattern.caveats.find(({ cause }) => cause === 'call-depth') ?? {};
  const message = `the recursion is written out to a depth of ${depth}, where ${job.source.dialect.title} stops too`;
  return depth && !job.has('call') ? [{ code: 'recursion-depth', severity: 'note', message, span }] : [];
}

function onGroups({ pattern, to }: Job, { draft, names }: Found): Finding[] {
  if (draft.groups.includes(0)) {
    return [
      { code: 'group-numbers', severity: 'note', message: 'the translation does not keep the groups of the source' },
    ];
  }
  const findings: Finding[] = [];
  const moved = draft.groups.flatMap((number, index) => (number === index + 1 ? [] : `${index + 1} is now ${number}`));
  if (moved.length > 0)
    findings.push({ code: 'group-numbers', severity: 'warning', message: `groups have moved: ${moved.join(', ')}` });
  for (const { index, name, span } of names ? nodesOfType(pattern.root, 'capture') : []) {
    const written = names?.get(index);
    if (name === undefined || written === name) continue;
    const now = written === undefined ? `group ${draft.groups[index - 1]}` : `named ${written}`;
    findings.push({
      code: 'group-name',
      severity: 'warning',
      message: `in ${to.title}, the group ${name} is ${now}`,
      span,
    });
  }
  return findings;
}

function onRawNewline({ to }: Job, { draft }: Found): Finding[] {
  if (to.syntax.escape || !draft.pattern.includes('\n')) return [];
  const message =
    'the translation holds a raw newline, as ERE has no escape for one; regcomp accepts it, but grep splits there';
  return [
    {
      code: 'raw-newline',
      severity: 'warning',
      message,
      help: 'for tools that work line by line, use --alphabet line',
    },
  ];
}

function onBytes({ to }: Job): Finding[] {
  if (!to.runOptions?.bytes) return [];
  const message = `the translation is for ${to.title}${to.readInLocaleC ? ' in the locale C' : ''}`;
  return [{ code: 'bytes', severity: 'note', message }];
}
