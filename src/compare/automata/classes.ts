import { isAssertion, setsOfAssertion } from '../../pattern/assertions.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import { type Block, cutIntoBlocks, groupAlike } from './blocks.js';
import type { Budget } from './budget.js';

/** Sets that are equal within the alphabet are one object. */
export interface ClassSet {
  id: number;
  /** Ascending. */
  members: readonly number[];
}

/** The classes of characters that some trees cannot tell apart, numbered from the most readable. */
export class Classes {
  readonly all: ClassSet;
  private readonly blocksByClass: Block[][] = [];
  private readonly bySet = new Map<CharSet, ClassSet>();
  private readonly byMembers = new Map<string, ClassSet>();

  constructor(alphabet: CharSet, roots: readonly Node[], budget: Budget) {
    const distinct = new Set<CharSet>();
    for (const root of roots) for (const node of allNodes(root)) for (const set of setsOf(node)) distinct.add(set);
    const sets = [...distinct];
    const blocks = cutIntoBlocks(alphabet, sets, budget);
    const subsets = sets.map(blocks.within);
    const classOfBlock = groupAlike(blocks.list.length, subsets);
    blocks.list.forEach((block, index) => {
      this.blocksByClass[classOfBlock[index]] ??= [];
      this.blocksByClass[classOfBlock[index]].push(block);
    });
    sets.forEach((set, index) => {
      const members = new Set<number>();
      for (const block of subsets[index]) members.add(classOfBlock[block]);
      this.bySet.set(set, this.setOf([...members].sort((a, b) => a - b)));
    });
    this.all = this.setOf(this.blocksByClass.map((_, index) => index));
  }

  get count(): number {
    return this.blocksByClass.length;
  }

  /** `set` must be a union of classes, as every set of the trees is. */
  within(set: CharSet): ClassSet {
    return this.bySet.get(set) ?? this.setOf(this.all.members.filter((index) => set.has(this.sample(index))));
  }

  setOf(members: readonly number[]): ClassSet {
    const key = members.join();
    let set = this.byMembers.get(key);
    if (!set) {
      set = { id: this.byMembers.size, members };
      this.byMembers.set(key, set);
    }
    return set;
  }

  sample(index: number): number {
    return this.blocksByClass[index][0].sample;
  }

  /** How many classes have a sample that ranks below `rank`; they come first. */
  countBelow(rank: number): number {
    return this.blocksByClass.filter(([best]) => best.rank < rank).length;
  }

  characters(index: number): CharSet {
    return CharSet.unionOf(this.blocksByClass[index].map((block) => block.set));
  }

  /** -1 outside the alphabet. */
  classOf(point: number): number {
    return this.blocksByClass.findIndex((blocks) => blocks.some((block) => block.set.has(point)));
  }

  spell(word: readonly number[]): string {
    return word.map((index) => String.fromCodePoint(this.sample(index))).join('');
  }
}

function setsOf(node: Node): CharSet[] {
  if (node.type === 'chars') return [node.set];
  return isAssertion(node) ? setsOfAssertion(node) : [];
}
