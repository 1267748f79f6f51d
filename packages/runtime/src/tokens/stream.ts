import type { Predicate } from "../matcher.ts";
import { type Cursor, countLines, createCursor } from "./cursor.ts";
import { CONTEXT } from "./error.ts";
import { type Consumer, feed, type StreamOptions } from "./feed.ts";
import type { Converter, Lexicon } from "./lexicon.ts";
import type { Token, TokenStream } from "./token.ts";
import { type Batches, joined, takeBatch } from "./tokenize.ts";

/** Drops the text that no token, lookbehind or error message can need. Returns where the rest starts to matter. */
const dropText = (cursor: Cursor): number => {
  const start = cursor.faultStart < 0 ? cursor.position : cursor.faultStart;
  const needed = Math.max(start - cursor.lexicon.behind, 0);
  const cut = Math.max(needed - CONTEXT, 0);
  countLines(cursor, cut);
  cursor.text = cursor.text.slice(cut);
  cursor.base += cut;
  cursor.position -= cut;
  cursor.counted -= cut;
  cursor.lineStart -= cut;
  if (cursor.faultStart >= 0) cursor.faultStart -= cut;
  return needed - cut;
};

export const streamWith = (
  lexicon: Lexicon,
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
  options?: StreamOptions,
): TokenStream<Token<unknown>> => {
  const cursor = createCursor(lexicon, "", false, checks, converters);
  const batches: Batches = [];
  const consumer: Consumer<Token<unknown>[]> = {
    subject: "The tokenizer",
    maxHeld: Infinity,
    field: "tokens",
    consume() {
      while (takeBatch(cursor, batches));
      return dropText(cursor);
    },
    collect: () => joined(batches.splice(0)),
  };
  return feed(cursor, consumer, options);
};
