import { type Find, WANT_TEST } from "../matcher.ts";
import { textLength, unitAt } from "../text/read.ts";
import { DEAD, type Dfa } from "./dfa.ts";

/** Finds where the match ends, for the complete DFA of a pattern that must start where the text does. */
export const anchoredSearch =
  ({ table, alphabet }: Dfa): Find =>
  (text, from, want) => {
    const { direct, classAt } = alphabet;
    const length = textLength(text);
    let end = -1;
    let state = from ? DEAD : table[0];
    for (let at = 0; state !== DEAD; at++) {
      if (at === length) return table[state] < 0 ? at : end;
      const unit = unitAt(text, at);
      state = table[state + (unit < direct.length ? direct[unit] : classAt(text, at))];
      if (state < 0) {
        if (want === WANT_TEST) return at;
        end = at;
        state = -state;
      }
    }
    return end;
  };
