import { textLength, unitAt } from "../text/read.ts";
import { nextIndex } from "../text/symbols.ts";
import type { Fallback } from "./lexicon.ts";
import { isWaiting, matchRules, mayStart } from "./match.ts";

/** The `Fallback` of a mode whose other rules can start with the units in `first`. */
export const fallbackRule =
  (rule: number, first: readonly number[]): Fallback =>
  (mode, cursor) => {
    const { text, position } = cursor;
    const length = textLength(text);
    let end = position;
    do {
      end = nextIndex(text, end, true);
      while (end < length && !mayStart(first, unitAt(text, end))) end++;
      cursor.position = end;
    } while (end < length && matchRules(mode, cursor) < 0 && !isWaiting(cursor));
    cursor.position = position;
    cursor.rule = rule;
    cursor.open ||= end === length;
    // A stream will read the whole run again, and not only the token after it.
    cursor.openMark = undefined;
    return end;
  };
