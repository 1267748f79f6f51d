export type {
  CursorOptions,
  CursorState,
  NearleyLexer,
  NearleyToken,
  PositionedToken,
  Token,
  TokenCursor,
  Tokenizer,
  TokenOffsets,
  TokenStream,
} from "@regex-aot/runtime";
export { nearleyLexer, TokenizeError } from "@regex-aot/runtime";
export { tokenize, tokenizer } from "./tokenize.ts";
export type { Rule, Rules, TokenizeOptions } from "./types.ts";
