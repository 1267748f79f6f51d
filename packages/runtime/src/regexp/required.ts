import { textIndexOf, textLength } from "../text/read.ts";
import { type Judge, NO_MATCH, SHORT_TEXT, UNPROVED } from "./tier.ts";

/** Every match holds one string of each clause. With `lowerCase`, that is so in the text's lower case. */
export type RequiredStrings = [clauses: string[][], lowerCase: boolean];

/**
 * Tells that a text cannot match because it lacks a string. Most calls of a list of rules end here.
 *
 * A search may end long before a long text does, so to look through all of it could make a loop quadratic. But if the
 * search `triesEveryStart`, it reads at least as far as the next place of any one string that every match holds.
 */
export const requiring =
  (clauses: string[][], lowerCase: boolean, triesEveryStart?: boolean): Judge =>
  (text, _isLoop, from = 0) => {
    const isShort = !from && textLength(text) <= SHORT_TEXT;
    if (!clauses.length || !(isShort || (triesEveryStart && !lowerCase))) return UNPROVED;
    const screened = lowerCase ? text.toLowerCase() : text;
    for (const clause of clauses) {
      if (!isShort && clause.length > 1) continue;
      let index = 0;
      while (index < clause.length && textIndexOf(screened, clause[index], from) < 0) index++;
      if (index === clause.length) return NO_MATCH;
    }
    return UNPROVED;
  };
