import type { Predicate } from "../matcher.ts";
import { textSlice } from "../text/read.ts";
import { type Cursor, countLines, createCursor, createOffsets, predictTotal } from "./cursor.ts";
import { findTokens } from "./driver.ts";
import { annotate, placeAt } from "./error.ts";
import type { Converter, Lexicon } from "./lexicon.ts";
import type { PositionedToken, Token, TokenOffsets } from "./token.ts";
import { MANY_TOKENS, MISJUDGED_TOKENS, YoungPositionedToken, YoungToken } from "./young-token.ts";

/**
 * Tokens are made in batches that are joined at the end. One long array would be moved to the old generation by the
 * first collection, and from there keep its tokens alive long after the program has dropped it.
 */
const BATCH = 2048;

export type Batches = Token<unknown>[][];

/** Typed arrays are slow to make. A run borrows these, and one that a predicate starts meanwhile makes its own. */
let spare: TokenOffsets | undefined;

/** `charAt` is inlined, and `slice` is a call. */
export const tokenText = (text: string, start: number, end: number): string =>
  end - start === 1 ? "".charAt.call(text, start) : textSlice(text, start, end);

/** If the token was found by a rule with a `value`, gives it that value, and its type. What that throws gains its place. */
export const convert = (cursor: Cursor, token: Token<unknown>, type: number): void => {
  const { names, valueTypes, positions } = cursor.lexicon;
  const index = type - names.length;
  if (!valueTypes || index < 0) return;
  const converter = cursor.converters[index];
  token.type = names[valueTypes[index]];
  try {
    token.value = converter(token.value) as string;
  } catch (error) {
    const offset = token.start;
    const { line, column } = positions ? (token as PositionedToken) : placeAt(cursor, offset - cursor.base);
    throw annotate(error, { offset, line, column });
  }
};

/** The objects for the tokens that have been found, of `expected` in all. */
const makeTokens = (cursor: Cursor, expected: number): Token<unknown>[] => {
  const { text, base } = cursor;
  const { count, types, starts, ends } = cursor.found;
  const { names, positions } = cursor.lexicon;
  // The literals are alike on purpose: young-token.ts says why.
  const areFew = expected < MISJUDGED_TOKENS;
  const areMany = expected >= MANY_TOKENS;
  const tokens = new Array<Token<unknown> | PositionedToken<unknown>>(count);
  for (let index = 0; index < count; index++) {
    const type = names[types[index]];
    const first = starts[index];
    const after = ends[index];
    const value = tokenText(text, first, after);
    const start = base + first;
    const end = base + after;
    // The literals for few and for many tokens are spelt differently, or a minifier would merge them.
    if (positions) {
      const column = countLines(cursor, first);
      const { line } = cursor;
      if (areFew) tokens[index] = { type, value, start, end, line, column };
      else if (areMany) tokens[index] = { type, value, start: base + first, end, line, column };
      else tokens[index] = new YoungPositionedToken(type, value, start, end, line, column);
    } else if (areFew) tokens[index] = { type, value, start, end };
    else if (areMany) tokens[index] = { type, value, start: base + first, end };
    else tokens[index] = new YoungToken(type, value, start, end);
  }
  return tokens;
};

/** Adds a batch of up to `limit` tokens, and returns whether to call again. */
export const takeBatch = (cursor: Cursor, batches: Batches, limit = BATCH): boolean => {
  const found = spare ?? createOffsets(BATCH + 1);
  const expected = batches.length && predictTotal(cursor, batches.length * limit);
  spare = undefined;
  found.count = 0;
  cursor.found = found;
  const more = findTokens(cursor, limit);
  const tokens = makeTokens(cursor, expected);
  const converted = cursor.converters.length ? [] : tokens;
  // A token joins the batch once it is converted, so a stream can still give those before one whose `value` throws.
  batches.push(converted);
  for (let index = converted.length; index < tokens.length; index++) {
    convert(cursor, tokens[index], found.types[index]);
    converted.push(tokens[index]);
  }
  spare = found;
  return more;
};

export const joined = (batches: Batches): Token<unknown>[] =>
  batches.length === 1 ? batches[0] : ([] as Token<unknown>[]).concat(...batches);

export const tokenizeWith = (
  lexicon: Lexicon,
  text: string,
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): Token<unknown>[] => {
  const cursor = createCursor(lexicon, text, true, checks, converters);
  const batches: Batches = [];
  while (takeBatch(cursor, batches));
  return joined(batches);
};
