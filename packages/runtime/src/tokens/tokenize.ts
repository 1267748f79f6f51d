import type { Predicate } from "../matcher.ts";
import { textLength, textSlice } from "../read.ts";
import { type Cursor, countLines, createCursor, createOffsets } from "./cursor.ts";
import { findTokens } from "./driver.ts";
import type { Lexicon } from "./lexicon.ts";
import { findAll } from "./offsets.ts";
import type { PositionedToken, Token, TokenOffsets } from "./token.ts";

/** How many tokens to find before taking them: enough to spread the cost of a call, and still in cache. */
const BATCH = 256;

/** From this length on, it pays to count the tokens first, so that their array never grows. */
const LONG_TEXT = 16384;

/**
 * V8 learns for each object literal whether its objects outlive a collection, and then makes them in the old
 * generation. That halves the time for so many tokens and raises it for fewer, so each case has its own literal.
 */
const MANY_TOKENS = 50_000;

/** Typed arrays are slow to make. A run borrows these, and one that a predicate starts meanwhile makes its own. */
let spare: TokenOffsets | undefined;

/** Writes the tokens that have been found to `tokens`, from `from` on. */
const makeTokens = (
  cursor: Cursor,
  tokens: (Token<unknown> | PositionedToken<unknown>)[],
  from: number,
): void => {
  const { text, base } = cursor;
  const { count, types, starts, ends } = cursor.found;
  const { names, positions } = cursor.lexicon;
  const areMany = count >= MANY_TOKENS;
  for (let index = 0; index < count; index++) {
    const type = names[types[index]];
    const first = starts[index];
    const after = ends[index];
    // Indexing is inlined, and `slice` is a call.
    const value = after - first === 1 ? text[first] : textSlice(text, first, after);
    const start = base + first;
    const end = base + after;
    if (positions) {
      const column = countLines(cursor, first);
      const { line } = cursor;
      if (areMany) tokens[from + index] = { type, value, start, end, line, column };
      else tokens[from + index] = { type, value, start, end, line, column };
    } else if (areMany) tokens[from + index] = { type, value, start, end };
    else tokens[from + index] = { type, value, start, end };
  }
};

/** Adds up to about `limit` tokens to `tokens`, and returns whether to call again. */
export const takeTokens = (cursor: Cursor, tokens: Token<unknown>[], limit: number): boolean => {
  const found = spare ?? createOffsets(BATCH + 1);
  spare = undefined;
  found.count = 0;
  cursor.found = found;
  const more = findTokens(cursor, limit);
  makeTokens(cursor, tokens, tokens.length);
  spare = found;
  return more;
};

/** Adds to `tokens` all that the text in hand decides. */
export const drain = (cursor: Cursor, tokens: Token<unknown>[]): Token<unknown>[] => {
  while (takeTokens(cursor, tokens, BATCH));
  return tokens;
};

export const tokenizeWith = (
  lexicon: Lexicon,
  text: string,
  checks?: readonly Predicate[],
): Token<unknown>[] => {
  const cursor = createCursor(lexicon, text, true, checks);
  if (textLength(text) < LONG_TEXT) return drain(cursor, []);
  const tokens = new Array<Token<unknown>>(findAll(cursor).count);
  makeTokens(cursor, tokens, 0);
  return tokens;
};
