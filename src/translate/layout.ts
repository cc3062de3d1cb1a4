// A pattern with the flag x keeps its layout and comments where the target has that mode: only the constructs that the
// target reads otherwise are respelled, in place. `\h+ # hex` from Ruby is `(?x)[0-9A-Fa-f]+ # hex` in Python.
import { sameNumbers } from '../compare/judge.js';
import { carryFlags, lostFlags } from '../dialects/flags.js';
import { tryRead } from '../dialects/read.js';
import { membersOf } from '../dialects/registry.js';
import { isAssertion } from '../pattern/assertions.js';
import type { Span } from '../pattern/finding.js';
import type { PatternText } from '../pattern/settings.js';
import { sameShape } from '../pattern/shape.js';
import type { Node } from '../pattern/tree.js';
import { allNodes } from '../pattern/walk.js';
import { inline } from '../syntax/spellings.js';
import { dependsOnRelease, soleNode } from '../syntax/write/context.js';
import { writeTree } from '../syntax/write/index.js';
import type { Job } from './job.js';
import { applyEdits, type Edit } from './neutral.js';

/** `pattern` with the source's flags, as the target's users would give them. */
export function withOwnFlags({ source, to, pattern }: Job, text: string): PatternText {
  const flags = carryFlags(pattern.flags, source.dialect, to);
  return to.syntax.inlineFlags ? inline(text, flags) : { pattern: text, flags };
}

/** A guess, which only a proof lets through. */
export function inOwnLayout(job: Job): PatternText | undefined {
  const { source, to, pattern } = job;
  const isExtended =
    [...pattern.flags].some((flag) => source.dialect.flags[flag] === 'extended') ||
    /^\s*\(\?[a-z]*x/.test(pattern.source);
  const hasMode =
    Object.values(to.flags).includes('extended') && lostFlags(pattern.flags, source.dialect, to).length === 0;
  if (!isExtended || !hasMode || !/[\n#]/.test(pattern.source)) return undefined;
  const lead = /^\s*\(\?[imsx]+\)/.exec(pattern.source)?.[0] ?? '';
  const edits = new Map<number, Edit>();
  for (const node of allNodes(pattern.root)) {
    const edit = node.span && editOf(node, node.span, job, lead);
    if (edit === false) return undefined;
    if (edit) edits.set(edit.span[0], edit);
  }
  const text = withOwnFlags(job, applyEdits(pattern.source, [...edits.values()]));
  const reading = tryRead(membersOf(to)[0], text.pattern, text.flags);
  return reading instanceof Error || reading.groupCount !== pattern.groupCount ? undefined : text;
}

/** `false` where the target has no spelling for the node. */
function editOf(node: Node, span: Span, job: Job, lead: string): Edit | undefined | false {
  const { names, assertions } = job.to.syntax;
  const own = job.pattern.source.slice(...span);
  if (node.type === 'capture' && node.name !== undefined && names) {
    const [opener] = /^\(\?(?:P?<[^>]*>|'[^']*')/.exec(own) ?? [''];
    return { span: [span[0], span[0] + opener.length], text: `(?${names.opener}${node.name}>` };
  }
  if (node.type === 'backreference' && names?.referencesByNumber) return { span, text: `\\${node.groups[0]}` };
  if (node.type !== 'chars' && !isAssertion(node)) return undefined;
  const means = (text: string, meant: Node): boolean =>
    membersOf(job.to).every((member) => {
      const scrap = withOwnFlags(job, lead + text);
      const reading = tryRead(member, scrap.pattern, scrap.flags);
      if (reading instanceof Error || dependsOnRelease(reading, job.target.alphabet)) return false;
      return sameShape(meant, soleNode(reading.root), {
        alphabet: job.target.alphabet,
        groups: sameNumbers(0),
        everyStart: true,
      });
    });
  if (means(own, node)) return undefined;
  const written = writeTree(node, job.target, true).writings.map(({ pattern }) =>
    pattern.replace(/^\(\?[a-zA-Z]+\)/, ''),
  );
  const others = node.type === 'chars' ? written.flatMap((text) => [text, text.replace(/[ #]/g, '\\$&')]) : assertions;
  // Whether a line starts after a final newline seldom shows.
  const near = node.type === 'line' ? [node, { ...node, notAtEnd: !node.notAtEnd }] : [node];
  const text = near.flatMap((meant) => [own, ...others].find((each) => means(each, meant)) ?? [])[0];
  return text !== undefined && { span, text };
}
