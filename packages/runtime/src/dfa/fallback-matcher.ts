import { type Matcher, WANT_TEST } from "../matcher.ts";
import { textLength } from "../text/read.ts";

/** How much text the other matcher gets before the DFAs are tried again. */
const REST = 16_777_216;

/**
 * A lazy DFA that fills its cache is making a state for nearly every character, which is far slower than the general
 * matcher. `fast` builds a matcher whose DFAs call `giveUp` when that happens; `fallback` then takes over for a while.
 */
export const fallbackMatcher = (fast: (giveUp: () => never) => Matcher, fallback: () => Matcher): Matcher => {
  const { find, slots } = fast(() => {
    throw fallback;
  });
  let other: Matcher | undefined;
  let rest = 0;
  return {
    slots,
    find(text, from, want) {
      if (rest <= 0) {
        try {
          return find(text, from, want);
        } catch (thrown) {
          if (thrown !== fallback) throw thrown;
          rest = REST;
        }
      }
      other ??= fallback();
      const end = other.find(text, from, want);
      rest -= (end < 0 ? textLength(text) : end) - from;
      if (want !== WANT_TEST) slots.set(other.slots);
      return end;
    },
  };
};
