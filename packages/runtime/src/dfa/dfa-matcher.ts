import { type Find, type Matcher, WANT_GROUPS, WANT_SPAN, WANT_TEST } from "../matcher.ts";
import { textLength } from "../text/read.ts";
import type { FindStart } from "./dfa-search.ts";

/**
 * Finds the end of a match, then its start, then its groups, and stops as soon as the caller has enough.
 * `groups` is a sticky matcher for the same pattern.
 */
export const dfaMatcher = (findEnd: Find, findStart: FindStart, groups?: Matcher): Matcher => {
  const slots = groups?.slots ?? new Int32Array(2);
  return {
    slots,
    find(text, from, want) {
      const end = findEnd(text, from, want);
      if (end >= 0 && want !== WANT_TEST) {
        slots[0] = findStart(text, from, end);
        if (want === WANT_GROUPS) groups?.find(text, slots[0], want);
      }
      return end;
    },
  };
};

/** For a pattern that must end where the text does, one reverse search is all it takes. */
export const suffixMatcher = (findStart: FindStart, groups?: Matcher): Matcher => {
  let start = -1;
  const findEnd: Find = (text, from) => {
    start = findStart(text, from, textLength(text));
    return start < 0 ? start : textLength(text);
  };
  return dfaMatcher(findEnd, () => start, groups);
};

/** The leftmost-longest match starts where JavaScript's match does; `findLongest` is anchored there. */
export const longestMatcher = ({ find, slots }: Matcher, findLongest: Find): Matcher => ({
  slots,
  find(text, from, want) {
    if (want === WANT_TEST) return find(text, from, want);
    return find(text, from, WANT_SPAN) < 0 ? -1 : findLongest(text, slots[0], WANT_SPAN);
  },
});
