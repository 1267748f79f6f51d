import type { Predicate } from "../matcher.ts";
import { type Cursor, createCursor } from "./cursor.ts";
import type { Converter, Lexicon } from "./lexicon.ts";
import type { Token } from "./token.ts";
import { type Batches, takeBatch } from "./tokenize.ts";

const READ_AHEAD = 32;

function* iterate(cursor: Cursor): IterableIterator<Token<unknown>> {
  // Only a user's function could tell that a few tokens are found ahead.
  const limit = cursor.checks.length + cursor.converters.length ? 1 : READ_AHEAD;
  for (let more = true; more; ) {
    const batches: Batches = [];
    more = takeBatch(cursor, batches, limit);
    const tokens = batches[0];
    for (let index = 0; index < tokens.length; index++) yield tokens[index];
  }
}

export const iterateWith = (
  lexicon: Lexicon,
  text: string,
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): IterableIterator<Token<unknown>> => iterate(createCursor(lexicon, text, true, checks, converters));
