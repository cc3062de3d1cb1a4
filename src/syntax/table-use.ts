import { ASCII, CharSet } from '../pattern/char-set.js';
import { entryOf } from '../pattern/maps.js';
import { caseDrift, foldSimple } from '../pattern/unicode/case-fold.js';
import type { UnicodeProperty } from '../pattern/unicode/properties.js';

/** Gathers, for `Pattern.drift`, the drift of the Unicode tables that one pattern uses. */
export class TableUse {
  private readonly drifts = new Set<CharSet>();
  private readonly folds = new Map<string, CharSet>();

  use(property: UnicodeProperty): UnicodeProperty {
    this.drifts.add(property.drift);
    return property;
  }

  /**
   * `set` closed under case folding, which is simple folding unless `rule` says otherwise. Where a rule depends on more
   * than the set, `variant` must tell its answers apart.
   */
  fold(set: CharSet, rule: (set: CharSet) => CharSet = foldSimple, variant = 0): CharSet {
    if (set.isSubsetOf(ASCII)) return rule(set);
    return entryOf(this.folds, `${variant} ${set.key}`, () => {
      const folded = rule(set);
      this.drifts.add(caseDrift().intersect(folded));
      return folded;
    });
  }

  get drift(): CharSet {
    return CharSet.unionOf(this.drifts);
  }
}
