import type { Predicate } from "../matcher.ts";
import { iterateWith } from "./iterate.ts";
import type { Converter, Lexicon } from "./lexicon.ts";
import { scanWith } from "./offsets.ts";
import { streamWith } from "./stream.ts";
import type { Token, Tokenizer } from "./token.ts";
import { cursorWith } from "./token-cursor.ts";
import { tokenizeWith } from "./tokenize.ts";

export const createTokenizer = (
  lexicon: Lexicon,
  checks?: readonly Predicate[],
  converters?: readonly Converter[],
): Tokenizer<Token<unknown>> => ({
  names: [...lexicon.names],
  tokenize: (text) => tokenizeWith(lexicon, text, checks, converters),
  iterate: (text) => iterateWith(lexicon, text, checks, converters),
  scan: (text) => scanWith(lexicon, text, checks),
  stream: (options) => streamWith(lexicon, checks, converters, options),
  cursor: (text, options) => cursorWith(lexicon, text, options, checks, converters),
});
