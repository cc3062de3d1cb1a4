import { charactersFor } from '../compare/alphabet.js';
import { compareFor, stickyFlagOf } from '../compare/calls.js';
import { unitsIn } from '../compare/code-units.js';
import { isAnchored, settingsBetween, towards } from '../compare/hosts.js';
import type { ComparisonSettings, Source } from '../compare/source.js';
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import { acrossReleases } from '../dialects/releases.js';
import { defineAssertion, isAssertion } from '../pattern/assertions.js';
import { CharSet } from '../pattern/char-set.js';
import { lazily } from '../pattern/memo.js';
import { startsAnywhere } from '../pattern/settings.js';
import { withinAlphabet } from '../pattern/shape.js';
import type { Node, Pattern } from '../pattern/tree.js';
import { contains } from '../pattern/walk.js';
import type { Feature } from '../syntax/spellings.js';
import { hasAssertion, type WriteTarget, writeTarget, writeTree } from '../syntax/write/index.js';
import { fitToTarget } from './fit.js';
import { forWriting } from './releases.js';
import { namesClasses } from './rewrites/characters.js';
import { expandFewChoices } from './rewrites/few-choices.js';

export interface JobSettings extends ComparisonSettings {
  /** No `except` is allowed. */
  strict?: boolean;
  /** As the writer takes it. */
  mayUseFlags?: boolean;
}

const looksBehind = (node: Node): boolean => contains(node, (each) => each.type === 'look' && each.behind);

/** One translation to find. */
export class Job {
  readonly source: Source;
  readonly to: Dialect;
  readonly settings: JobSettings;
  readonly pattern: Pattern;
  readonly characters: CharSet;
  readonly target: WriteTarget;
  /** The flag that every translation has, since the call or a leading `\G` anchors it at the offset. */
  readonly stickyFlag: string | undefined;
  /** It is written in UTF-16 units. */
  readonly inUnits: boolean;
  private readonly natives = new WeakMap<Node, boolean>();

  constructor(
    given: Source,
    named: Dialect,
    asked: JobSettings,
    /** The source's own, or a part or variant of it that no engine has run. */
    pattern?: Pattern,
  ) {
    const [source, to] = [forWriting(given), acrossReleases(named, 'all')];
    this.to = to;
    const { mode, compare } = asked;
    const forCall = startsAnywhere(mode) && { everyStart: true, compare: compareFor(source.dialect, mode, compare) };
    const settings = settingsBetween(source, to, { ...asked, ...forCall });
    this.source = towards(forCall ? source.inMode(mode) : source, to);
    this.settings = settings;
    this.pattern = pattern ?? this.source.pattern;
    const isSticky = mode === 'sticky' || (forCall && isAnchored(this.pattern.root, 'searchStart'));
    this.stickyFlag = isSticky ? stickyFlagOf(to) : undefined;
    this.characters = charactersFor(settings.alphabet, [this.pattern], [source.dialect, to]);
    // Dialects that share Unicode's tables are written exactly even for characters newer than some engine.
    const sharesTables = !source.dialect.libc && !to.libc;
    // What the source's releases disagree on is left out through `except`, so it is not worth spelling.
    const unsettled = this.pattern.caveats.flatMap(({ code, except }) => (code === 'engine-version' && except) || []);
    const leftOut = CharSet.unionOf([...unsettled, to.cannotHold ?? CharSet.empty]);
    const alphabet = (sharesTables ? settings.alphabet.characters : this.characters).minus(leftOut);
    // JavaScript reads units as .NET does, but needs the flag u to name a class of Unicode's.
    const keepsUnits = source.dialect.syntax.codeUnits && to.read('a', '').rules.unit === 'codeUnit';
    this.inUnits = Boolean(
      to.syntax.codeUnits || (keepsUnits && (settings.strict || !namesClasses(this.pattern.root))),
    );
    const written = this.inUnits ? unitsIn(alphabet) : alphabet;
    this.target = { ...writeTarget(to, written, this.pattern.source), mayUseFlags: settings.mayUseFlags };
  }

  has(feature: Feature): boolean {
    return this.to.syntax.features.includes(feature);
  }

  /** Whether the target has an anchor or boundary of its own for the node. */
  readonly isNative = (node: Node): boolean => {
    let native = this.natives.get(node);
    if (native === undefined) {
      native = hasAssertion(node, this.target);
      this.natives.set(node, native);
    }
    return native;
  };

  /** Whether the target can say what the node says, its children aside. */
  readonly canExpress = (node: Node): boolean => {
    const { noGroupsInLooks, noLookbehind, fixedLookbehind, noAnchors } = this.to.syntax;
    const plain = noAnchors && withinAlphabet(node, this.characters);
    if (plain && plain.type === 'anchor' && plain.kind.startsWith('text')) return true;
    if (isAssertion(node))
      return (this.has('look') && !(noLookbehind && looksBehind(defineAssertion(node)))) || this.isNative(node);
    switch (node.type) {
      case 'look':
        return this.has('look') && (!node.behind || (!noLookbehind && (!fixedLookbehind || this.accepts(node))));
      case 'atomic':
        return this.has('atomic') || (this.has('look') && this.has('backreference') && !noGroupsInLooks);
      case 'opaque':
        return node.construct === 'grapheme' && this.has('grapheme');
      case 'backreference':
      case 'call':
      case 'conditional':
      case 'absence':
      case 'keep':
        return this.has(node.type);
      default:
        return true;
    }
  };

  /** The source's tree for a proof. No rewrite is exact where the longest match wins, and no proof reads a backreference. */
  readonly provable = lazily((): Node => {
    const { root } = this.pattern;
    const needsProof = this.to.syntax.longestMatch && !this.has('backreference') && this.settings.compare === 'span';
    return needsProof ? expandFewChoices(root, this.characters) : root;
  });

  fit(root: Node): Node {
    const keepGroups = this.settings.compare === 'captures';
    return fitToTarget(root, { syntax: this.to.syntax, alphabet: this.characters, keepGroups });
  }

  private accepts(node: Node): boolean {
    return writeTree(this.fit(node), this.target).writings.some(
      ({ pattern, flags }) => !(tryRead(this.to, pattern, flags) instanceof Error),
    );
  }
}
