// Every code that a finding, an error or a skipped pattern can have, with what it means. The tables of docs/findings.md
// and the causes that a gate can accept come from here: add a line, then `npm run generate`.
//
//   const finding: Finding = { code: 'digit-class', severity: 'error', message };   // a misspelt code does not compile

/** A construct that the target reads another way, rejects, or has no counterpart of. */
const CONSTRUCTS = {
  'digit-class': '`\\d` is ASCII on some engines, Unicode on others, and a letter on glibc',
  'word-class': '`\\w` is ASCII on some engines and Unicode on others',
  'space-class': 'engines count different characters as white space',
  'unicode-property': 'a property has other names or members',
  'bracket-class': 'a bracket is read another way, or has other members',
  dot: 'the dot stops at different line ends',
  literal: 'a plain character is syntax on the target',
  escape: 'the target lacks an escape, or gives it another meaning',
  'case-folding': 'engines ignore case differently beyond ASCII',
  'line-anchor': '`^` and `$` are about lines here, and the text or other line ends there',
  'text-anchor': 'the start or end of the text is written another way',
  'search-start': 'the target has no anchor for where a search starts',
  'word-boundary': 'engines count different characters as part of a word',
  lookahead: 'the target has no such lookahead',
  lookbehind: 'the target has no such lookbehind',
  repeat: 'a repeat is read another way, or is past a limit',
  'lazy-repeat': 'the target has no lazy repeats',
  alternation: 'an alternation is read another way',
  group: 'the target has no such group or inline flag',
  'atomic-group': 'the target has no atomic groups or possessive repeats',
  backreference: 'the target has no such backreference',
  'subexpression-call': 'the target cannot call a group',
  conditional: 'the target has no conditionals',
  'absence-operator': 'the target has no absence operator',
  keep: 'the target has no `\\K`',
  linebreak: 'the target has no `\\R`',
  grapheme: 'the target has no `\\X`, or other clusters',
  'not-modelled': 'rxport knows no meaning of a construct',
  syntax: 'the target reads the pattern another way',
} as const;

/** The other causes of a verdict that is not `portable`: rules of the engines and their hosts, and want of an answer. */
const RULES = {
  'longest-match': 'one engine chooses the first match, the other the longest',
  'empty-round': 'engines differ on a round of a repeat that matches nothing',
  'empty-match-step': 'the engines [step differently](modes.md#empty-matches) where the pattern matches nothing',
  'group-reset': 'engines differ in whether each round clears its groups',
  'group-numbers': 'engines differ in which groups capture',
  'unset-backreference': 'engines differ on a reference to a group that did not match',
  'group-in-lookaround': 'engines differ in what a group in a lookaround captures',
  'code-units': 'JavaScript without the flag u reads an emoji as two characters',
  'multi-character-fold': 'ignoring case, one character matches two, as ß does ss',
  'unicode-drift': 'the engines have different versions of Unicode',
  'php-bytes': 'without the flag u, PHP reads bytes',
  'whole-string': 'one side searches, and the other matches the whole string',
  'whole-name': 'a Kafka broker matches the whole name of a topic',
  'loose-alternative': "Karafka's `^` binds to the first alternative of a route only",
  'route-shadowed': "another Karafka route gets all (error) or some of this one's topics",
  'route-repeated': 'Karafka refuses a regexp that two routes of a consumer group have',
  'posix-undefined': 'POSIX leaves a construct undefined',
  'flag-lost': 'the target has no such flag',
  'engine-quirk': 'an engine has a known bug that the pattern can meet',
  'engine-rejects': 'the target refuses the pattern, mostly for its size',
  'engine-failed': 'an engine timed out, crashed or cannot run it',
  'limit-exceeded': "the pattern is past one of rxport's limits",
  undecided: 'there is neither a proof nor a witness',
  modelled: 'an engine is not installed, and its model answered',
  'slow-pattern': 'a side of `equiv` takes exponential time, or more than the other',
  'slow-on-target': 'matching grows faster with the input on the target',
} as const;

const RESULTS = {
  'never-matches': 'the pattern can match no input, so every engine agrees with it',
  'engine-version': 'an older release of the engine rejects or misreads this',
  'ruby-version': 'the same for Ruby',
  'regexp-state': "Ruby's Regexp [changes](ruby-engine.md) once it has met text beyond ASCII",
  'stand-in': 'another engine answered than the one that was named',
  'budget-spent': 'the search for a translation ended at a [limit](limits.md), so one may exist; exit 3',
  'line-at-a-time': "the source's host reads lines, so the answer is for inputs with no newline",
  locale: "the answer depends on a libc's [locale](settings.md#bytes), or PostgreSQL's collation",
  bytes: 'the translation is for an engine that reads bytes',
  'splits-characters': 'a match can begin or end inside a character',
  'flag-not-carried': '`g` or `d`, which the calling code has to make up for',
  'needs-flags': 'the printed pattern needs these flags',
  'group-name': 'a group was renamed',
  'recursion-depth': 'a recursion is written out, to the depth at which the source engine stops',
  except: 'the translation leaves out some [exotic characters](translate.md#except)',
  'remaining-difference': 'an input on which the nearest spelling still differs from the source',
  'first-match-only': 'the translation may not hold for [later matches](modes.md#default-translations)',
  'split-groups': 'the two calls of `split` put different groups between the pieces',
  call: 'how the target makes the [call](modes.md) of the mode',
  'host-usage': 'the host must be given this pattern in a certain way',
  'grok-macro': 'the pattern holds a macro of grok, which must be expanded first',
  'raw-newline': 'the ERE holds a newline, at which grep would split it',
  'not-proved': 'why the evidence is `tested`',
  'no-equivalent': 'the nearest spelling means something else',
  'target-limit': 'the target does not accept the translation, mostly for its size',
  'no-translation': 'in `check`: why no fix is offered, and which settings would give one',
  'no-code': 'with `--as code`: why there is no function',
  'no-alternative': 'nothing is offered; names the engines that have the construct',
  'looks-like-bre': 'the text looks like a BRE, which this dialect reads another way',
  'approximate-syntax': "the text has TRE's `{~1}`, which this dialect reads another way",
  'assumed-ruby': "with no `--from`, `^` and `$` were read as Ruby's; gives the other answer",
  'model-fault': "an engine did not do what rxport's model said; the engine's answer stands. Please report it",
} as const;

const TEMPLATES = {
  'template-unsupported': "the target's templates cannot say it, such as a group above 9 in sed",
  'template-empty-reference': 'a reference inserts nothing in the source dialect, and is left out',
  'tool-escape': 'GNU sed resolves `\\t`, `\\n` and their like in a pattern itself; rxport reads it as the libc does',
  'template-syntax': 'which call the template is for, where a dialect has more than one',
} as const;

const KAFKA = {
  'literal-topic': 'with no `^`, the subscription is a topic name; an error if it looks like a regex or a glob',
  'glob-star': 'a `*` is written as in a glob',
  'bundled-engine': 'the pattern or its fix fails on `bundled`',
  'macos-engine': 'the pattern or its fix fails on `macos`',
  'broker-version': "Kafka 4.0's RE2/J 1.7 rejects `(?<name>…)`; 4.1 ships 1.8, which accepts it",
  'other-client': 'the pattern would not survive a move between Java and librdkafka',
  'route-shared': 'two subscription groups of one consumer group subscribe to the same topic',
  'route-unknown': 'a route is known only at run time, or may lose its topics to one that is',
  'blacklist-comma': 'a comma cuts a pattern of a `topic.blacklist` in two, or leaves one empty',
  'matches-no-topic': 'no legal name matches, so no reader accepts it',
  'no-fix': 'why there is no fix',
  'illegal-topic': "a name in the library's `topics` was left out",
} as const;

const MATCH = {
  imitation: "the row is one of Oniguruma's other syntaxes",
  'member-equal': 'two members of a set match the same inputs',
  'member-contained': 'a member of a set matches only inputs that another does',
  'set-too-large': 'Rust accepts each member, but not their `RegexSet`',
} as const;

const GATE = {
  'unexpected-verdict': 'the verdict is not the one under `expect`',
  'must-match': 'an example under `mustMatch` does not match',
  'must-not-match': 'an example under `mustNotMatch` matches',
  'worker-stopped': 'the check of a pattern ran out of time or memory',
  'internal-error': 'rxport failed on a pattern. Please report it',
  guess: 'a pattern is not rewritten, since it may be no pattern, or one of another dialect',
  'text-used': 'a pattern is not rewritten, since other code may depend on its text',
  'not-in-place': 'a pattern is not rewritten, since no edit of its place gives the new one and nothing else',
  'all-skipped': 'every pattern that was found was skipped',
  'unknown-key': 'a key that rxport does not know, with what may have been meant',
  'stray-character': 'a pattern holds a character that is easy to overlook, such as a trailing space',
  'missing-reason': 'an exception does not say why',
  'unused-ignore': 'an ignore comment covers no pattern',
} as const;

/** Why a pattern in source code is not checked. */
const SKIPPED = {
  interpolated: 'a part of the literal is known only at run time',
  dynamic: 'it is built from values that are known only at run time',
  'other-encoding': 'it matches bytes, or is in a legacy encoding',
  'other-option': 'an option changes its meaning in a way that rxport does not model',
  'later-edition': 'its kind of place is read under [edition 2](gate.md#editions)',
  'other-engine': 'it is for an engine that rxport has no dialect for',
  ignored: 'a comment says so',
  'no-reader': 'it is a Kafka route, and no target is an engine that reads routes',
} as const;

const ERRORS = {
  'invalid-pattern': 'the pattern is invalid in its own dialect',
  'invalid-template': 'the template is invalid in its own dialect',
  interpolation: 'the literal has a part that is known only at run time',
  'unknown-dialect': 'no dialect or profile has this name',
  'unknown-flag': 'the dialect has no such flag',
  'unknown-alphabet': 'no alphabet has this name',
  'bad-usage': 'the request is wrong in another way',
  'no-patterns': 'a path holds no pattern',
  'unreadable-file': 'a file cannot be read',
  'not-ours': '`port` would replace a file that it did not write; `--force` lets it',
  'match-count': '`port` found a call that stops after a count of replacements or matches',
  'stale-setting': '`port` left a `from` in a data file that is no longer true',
  'unwritable-file': 'a file cannot be written',
  'bad-encoding': 'a file is not text in an encoding that rxport reads',
  'unknown-format': 'the format of a file cannot be told',
  'bad-syntax': 'a file is not valid in its language',
  'not-a-corpus': 'a data file has no list of patterns',
  'bad-entry': 'an entry of a corpus is malformed',
  'bad-value': 'a setting has a value that it cannot have',
  'newer-format': 'a file is for a later rxport',
  'bad-baseline': 'the baseline is malformed',
  'bad-report': 'a report to merge is malformed',
  'bad-shards': 'the reports to merge are not the shards of one run',
  'bad-topics': 'the list of topics is malformed',
  'no-topics': 'the list of topics is empty',
} as const;

/** By the name of their table in docs/findings.md. */
export const CODES = { CONSTRUCTS, RULES, RESULTS, TEMPLATES, KAFKA, MATCH, GATE, SKIPPED, ERRORS } as const;

export type Code = { [Table in keyof typeof CODES]: keyof (typeof CODES)[Table] }[keyof typeof CODES];

/** What a gate counts, describes and can be told to accept, in plain text. */
export const CAUSES: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...CONSTRUCTS, ...RULES }).map(([code, meaning]) => [code, meaning.replaceAll('`', '')]),
);
