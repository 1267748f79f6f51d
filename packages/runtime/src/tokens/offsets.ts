import { grow } from "../grow.ts";
import type { Predicate } from "../matcher.ts";
import { type Cursor, createCursor, createOffsets, predictTotal } from "./cursor.ts";
import { findTokens } from "./driver.ts";
import type { Lexicon } from "./lexicon.ts";
import type { TokenOffsets } from "./token.ts";

/** Until this many tokens are found, their density says little about the rest. */
const FIRST_CAPACITY = 2048;

/** Puts all the tokens of a whole text in `cursor.found`. */
const findAll = (cursor: Cursor): TokenOffsets => {
  const found = createOffsets(0);
  cursor.found = found;
  for (let limit = Math.min(cursor.text.length, FIRST_CAPACITY); ; ) {
    found.types = grow(found.types, limit + 1);
    found.starts = grow(found.starts, limit + 1);
    found.ends = grow(found.ends, limit + 1);
    if (!findTokens(cursor, limit)) return found;
    // With a margin, the arrays seldom grow more than once or twice.
    const predicted = 1.2 * predictTotal(cursor, found.count);
    limit = Math.ceil(Math.max(Math.min(predicted, 256 * limit), 1.5 * limit));
  }
};

export const scanWith = (lexicon: Lexicon, text: string, checks?: readonly Predicate[]): TokenOffsets => {
  const cursor = createCursor(lexicon, text, true, checks);
  const found = findAll(cursor);
  const { count } = found;
  const [types, starts, ends] = [found.types, found.starts, found.ends].map((array) =>
    array.subarray(0, count),
  );
  // A byte-order mark was cut from the text.
  for (let index = 0; cursor.base && index < count; index++) {
    starts[index] += cursor.base;
    ends[index] += cursor.base;
  }
  const { names, valueTypes } = lexicon;
  for (let index = 0; valueTypes && index < count; index++) {
    if (types[index] >= names.length) types[index] = valueTypes[types[index] - names.length];
  }
  return { count, types, starts, ends };
};
