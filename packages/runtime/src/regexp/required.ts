import { textIndexOf, textLength } from "../text/read.ts";
import { type Judge, NO_MATCH, UNPROVED } from "./tier.ts";

/** Every match holds one string of each clause. With `lowerCase`, that is so in the text's lower case. */
export type RequiredStrings = [clauses: string[][], lowerCase: boolean];

/** A search may end long before its text does, so to look through a longer text could cost far more than the search. */
export const MAX_SCREENED_TEXT = 4096;

/** Tells that a text cannot match because it lacks a string. Most calls of a list of rules end here. */
export const requiring =
  (...[clauses, lowerCase]: RequiredStrings): Judge =>
  (text, _isLoop, from) => {
    if (from || !clauses.length || textLength(text) > MAX_SCREENED_TEXT) return UNPROVED;
    const screened = lowerCase ? text.toLowerCase() : text;
    for (const clause of clauses) {
      let index = 0;
      while (index < clause.length && textIndexOf(screened, clause[index], 0) < 0) index++;
      if (index === clause.length) return NO_MATCH;
    }
    return UNPROVED;
  };
