import { textLength } from "../text/read.ts";
import { createStringSearch, type Places } from "./string-search.ts";

/** What the patterns of a set require of a text. */
export interface FilterTables {
  /** In the form that the search for strings takes. */
  strings: readonly string[];
  /**
   * For each pattern in turn, the count of its clauses, and then for each clause the count and the numbers of its
   * strings. A text must hold one string of every clause. The first clause is the one that nominates the pattern.
   */
  clauses: ArrayLike<number>;
}

export interface Filter {
  /** A new, rising list of the patterns that may match, `always` among them. The strings' places are noted in `places`. */
  candidates(text: string, always: readonly number[], places?: Places): number[];
  /** The rising places of a pattern's first clause, unless it has none or they are too many to be of use. */
  hitsOf(pattern: number, places: Places): ArrayLike<number> | undefined;
}

/** Hits that are closer together than this are slower to visit than the whole text is to search. */
const MIN_HIT_SPACING = 64;
/** A list up to this length is sorted sooner by insertion than by a call. */
const SHORT_LIST = 24;

export const placesFor = (text: string): Places => ({
  ends: new Map(),
  limit: textLength(text) / MIN_HIT_SPACING,
});

export const sortRising = (list: number[]): number[] => {
  if (list.length > SHORT_LIST) return list.sort((left, right) => left - right);
  for (let next = 1; next < list.length; next++) {
    const value = list[next];
    let at = next;
    for (; at > 0 && list[at - 1] > value; at--) list[at] = list[at - 1];
    list[at] = value;
  }
  return list;
};

/** The filter of a set of `count` patterns. */
export const setFilter = ({ strings, clauses }: FilterTables, count: number): Filter => {
  const { scan, found, isFound } = createStringSearch(strings);
  const offsets = new Int32Array(count);
  // Each string has a linked list of the places in `clauses` where it nominates a pattern. 0 ends a list.
  const firstUse = new Int32Array(strings.length);
  const nextUse = new Int32Array(clauses.length);
  const patternAt = new Int32Array(clauses.length);
  for (let pattern = 0, at = 0; pattern < count; pattern++) {
    offsets[pattern] = at;
    const clauseCount = clauses[at++];
    for (let use = at + 1; clauseCount && use <= at + clauses[at]; use++) {
      patternAt[use] = pattern;
      nextUse[use] = firstUse[clauses[use]];
      firstUse[clauses[use]] = use;
    }
    for (let clause = 0; clause < clauseCount; clause++) at += 1 + clauses[at];
  }

  /** The number of the text for which each pattern was last nominated. */
  const nominatedFor = new Float64Array(count);
  let texts = 0;

  const hasOtherClauses = (pattern: number): boolean => {
    let at = offsets[pattern] + 1;
    for (let left = clauses[at - 1]; --left; ) {
      at += 1 + clauses[at];
      let use = at + clauses[at];
      while (use > at && !isFound[clauses[use]]) use--;
      if (use === at) return false;
    }
    return true;
  };

  return {
    candidates(text, always, places) {
      const foundCount = scan(text, places);
      const list: number[] = [];
      const serial = ++texts;
      for (let index = 0; index < foundCount; index++) {
        for (let use = firstUse[found[index]]; use; use = nextUse[use]) {
          const pattern = patternAt[use];
          if (nominatedFor[pattern] === serial) continue;
          nominatedFor[pattern] = serial;
          if (hasOtherClauses(pattern)) list.push(pattern);
        }
      }
      for (let index = 0; index < always.length; index++) list.push(always[index]);
      return sortRising(list);
    },
    hitsOf(pattern, { ends, limit }) {
      const at = offsets[pattern] + 1;
      if (!clauses[at - 1]) return undefined;
      const hits: number[] = [];
      for (let use = at + 1; use <= at + clauses[at]; use++) {
        for (const end of ends.get(clauses[use]) ?? []) hits.push(end);
        if (hits.length > limit) return undefined;
      }
      return new Int32Array(hits).sort();
    },
  };
};
