import type { Predicate } from "../matcher.ts";
import { type Cursor, createCursor } from "./cursor.ts";
import type { Lexicon } from "./lexicon.ts";
import { scanOffsets } from "./offsets.ts";
import { createStream } from "./stream.ts";
import type { Token, Tokenizer } from "./token.ts";
import { type Batches, takeBatch, tokenizeWith } from "./tokenize.ts";

const READ_AHEAD = 32;

function* iterate(cursor: Cursor): IterableIterator<Token<unknown>> {
  // Only a predicate could tell that a few tokens are found ahead.
  const limit = cursor.checks.length ? 1 : READ_AHEAD;
  for (let more = true; more; ) {
    const batches: Batches = [];
    more = takeBatch(cursor, batches, limit);
    const tokens = batches[0];
    for (let index = 0; index < tokens.length; index++) yield tokens[index];
  }
}

export const createTokenizer = (
  lexicon: Lexicon,
  checks?: readonly Predicate[],
): Tokenizer<Token<unknown>> => ({
  names: [...lexicon.names],
  tokenize: (text) => tokenizeWith(lexicon, text, checks),
  iterate: (text) => iterate(createCursor(lexicon, text, true, checks)),
  scan: (text) => scanOffsets(createCursor(lexicon, text, true, checks)),
  stream: () => createStream(createCursor(lexicon, "", false, checks)),
});
