// Spells a set of characters. Every spelling is only a guess until the target's reader confirms it.
import { ASCII, ASTRAL, type CharSet, SURROGATES } from '../../pattern/char-set.js';
import { Memo } from '../../pattern/memo.js';
import { CHARACTERS_WITHIN } from '../../pattern/reach.js';
import type { Chars, ClassItem, Spelling } from '../../pattern/tree.js';
import { bracket, type Member } from './bracket.js';
import { type Context, contextKey, isFrownedOn, readingsOf, soleNode, sourceText } from './context.js';
import { cover, exactRanges, memberSets, propertyEscape } from './cover.js';
import { isLegible, isSelfContainedEscape, plainOrEscaped } from './escapes.js';

const HANDFUL = 64;
const METACHARACTERS = '\\.+*?()|[{^$';
/** Beyond this many ranges, listing them all is only worth a look if nothing shorter fits. */
const LONG_LIST = 50;

const spelled = new Memo<string, string | undefined>(4000);

/** One atom that matches what `node` matches, or `undefined` if the target has none. */
export function spellCharacters(node: Chars, context: Context): string | undefined {
  const { set, spelling } = node;
  let key = `${contextKey(context)} ${set.id} ${spelling?.form} ${spelling?.negated}`;
  for (const item of spelling?.items ?? []) {
    key += ` ${item.kind} ${item.set.id} ${item.property?.key} ${item.property?.negated} ${JSON.stringify(sourceText(item, context))}`;
  }
  return spelled.get(`${key} ${sourceText(node, context)}`, () => findSpelling(node, context));
}

function findSpelling(node: Chars, context: Context): string | undefined {
  const { set, spelling } = node;
  const fits = (text: string | undefined): text is string => text !== undefined && means(text, set, context);
  const original = spelling && sourceText(node, context);
  if (spelling && original && standsAlone(original, spelling) && fits(original)) return original;

  const named = spelling?.form === 'literal' ? spelling.items[0]?.set.only : undefined;
  for (const point of [named, set.only ?? set.intersect(context.alphabet).only]) {
    const literal = point === undefined ? undefined : literalSpellings(point, context).find(fits);
    if (literal) return literal;
  }
  if (!set.overlaps(context.alphabet) && context.syntax.nothingEmpty) {
    const isKept = context.syntax.avoidsNever && !set.isEmpty;
    return isKept ? [bracket(exactRanges(set), false, context)].find(fits) : undefined;
  }

  const alike = spelling && likeTheAuthor(spelling, context).find(fits);
  // The author's order of members is worth a few more characters.
  const toBeat = alike === undefined ? Infinity : weight(alike) / 1.5 - 2;
  if (toBeat < 3) return alike;
  const best = (mostRanges: number): string | undefined =>
    freshSpellings(set, context, mostRanges)
      .map((text) => ({ text, weight: weight(text) }))
      .filter((each) => each.weight < toBeat)
      .sort((a, b) => a.weight - b.weight)
      .find(({ text }) => fits(text))?.text;
  // A range takes a character at the least, so a list of more ranges than that cannot be shorter.
  const short = best(Math.min(toBeat, LONG_LIST));
  const limit = Math.min(toBeat, short === undefined ? Infinity : weight(short));
  return (limit > LONG_LIST ? best(limit) : short) ?? alike;
}

function means(text: string, set: CharSet, context: Context): boolean {
  const holds = readingsOf(text, context)?.every((reading) => {
    const node = soleNode(reading.root);
    if (node.type !== 'chars' || isFrownedOn(reading)) return false;
    const splitsPairs = reading.rules.unit === 'codeUnit' && context.alphabet.overlaps(ASTRAL);
    return node.set.equalsWithin(set, context.alphabet) && !(splitsPairs && node.set.overlaps(SURROGATES));
  });
  return holds === true;
}

/** Whether the text keeps its meaning whatever is written around it. */
function standsAlone(text: string, { form }: Spelling): boolean {
  if (form !== 'literal' || isSelfContainedEscape(text)) return true;
  return [...text].length === 1 && !METACHARACTERS.includes(text) && isLegible(text.codePointAt(0) as number);
}

function literalSpellings(point: number, context: Context): (string | undefined)[] {
  if (point === 0 && !context.syntax.escape) return [];
  const character = String.fromCodePoint(point);
  const plain = METACHARACTERS.includes(character) ? undefined : plainOrEscaped(point, context);
  const escaped = /[!-/:-@[-`{-~]/.test(character) ? `\\${character}` : undefined;
  return [plain, escaped, context.syntax.escape?.(point, context.options), bracket([[point, point]], false, context)];
}

function likeTheAuthor({ form, items, negated }: Spelling, context: Context): (string | undefined)[] {
  const property = items.length === 1 ? items[0].property : undefined;
  const alone = property && propertyEscape(property.key, property.negated !== negated, context);
  if (form !== 'bracket') return [alone];
  const members = items.flatMap((item) => membersFor(item, context));
  return [alone, bracket(members, negated, context)];
}

function membersFor(item: ClassItem, context: Context): readonly Member[] {
  const fits = (text: string | undefined): text is string =>
    text !== undefined &&
    memberSets(text, context)?.every((set) => set.equalsWithin(item.set, context.alphabet)) === true;
  const original = sourceText(item, context);
  if (item.kind === 'named') {
    const simple = original && /^(\\[a-zA-Z](\{[^}]*\})?|\[:\^?[a-z]+:\])$/.test(original) ? original : undefined;
    const property = item.property && propertyEscape(item.property.key, item.property.negated, context);
    const text = [simple, property].find(fits);
    return text ? [text] : cover(item.set, context);
  }
  if (context.syntax.posixBrackets) return item.set.intersect(context.alphabet).ranges();
  const escapesOnly = original?.split(/(?<!^\\)-/).every(isSelfContainedEscape);
  return escapesOnly && fits(original) ? [original] : exactRanges(item.set);
}

function freshSpellings(set: CharSet, context: Context, mostRanges: number): string[] {
  const { syntax } = context;
  const outside = set.complement();
  const spellings = [
    '.',
    ...syntax.classes.filter((text) => text.startsWith('\\')),
    ...(outside.overlaps(context.alphabet) ? [] : syntax.anyCharacter),
    ...(set.overlaps(context.alphabet) ? [] : [syntax.never]),
  ];
  // A handful of characters is never clearer as all the others, even where a gappy alphabet makes that shorter.
  const isHandful = set.size <= HANDFUL && !context.alphabet.isSubsetOf(ASCII);
  // An ERE has no escape for what cannot be seen.
  const isListable = context.syntax.escape || (!set.isEmpty && set.isSubsetOf(CHARACTERS_WITHIN.plain));
  for (const negated of isHandful && isListable ? [false] : [false, true]) {
    const wanted = negated ? outside : set;
    const members = cover(wanted, context);
    const [first] = members;
    if (!negated && members.length === 1 && typeof first === 'string' && first.startsWith('\\')) spellings.push(first);
    const exact = wanted.rangeCount <= mostRanges + 2 ? exactRanges(wanted) : [];
    const brackets = [exact, members].map((each) =>
      each.length <= mostRanges ? bracket(each, negated, context) : undefined,
    );
    spellings.push(...brackets.filter((text) => text !== undefined));
  }
  return spellings;
}

/** Length, with a raw control character counted as the nuisance that it is. */
export function weight(text: string): number {
  return text.length + 12 * (text.match(/\p{Cc}/gu)?.length ?? 0);
}
