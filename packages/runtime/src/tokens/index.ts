// Tokenizers. A `Lexicon`, in lexicon.ts, is all that one runs on, whether the build wrote it or the runtime engine
// made it.
//
// The driver lets a mode's generated scanner take the common tokens, and gives any other to a lazy DFA over all the
// rules, or to a rule's own matcher. A search that reads far past its token tells later ones what failed there, so a
// whole text takes linear time. Each method of a tokenizer is a function of its own, so that a bundle can leave it out.

export { checkKeys, checkOptions, readChoice } from "./cursor.ts";
export { TokenizeError } from "./error.ts";
export { fallbackRule } from "./fallback.ts";
export type { ChunkStream, StreamOptions } from "./feed.ts";
export { iterateWith } from "./iterate.ts";
export * from "./lexicon.ts";
export * from "./lookahead.ts";
export { LONG_OVERSHOOT, matchPattern, mayStart } from "./match.ts";
export * from "./nearley.ts";
export { scanWith } from "./offsets.ts";
export { streamWith } from "./stream.ts";
export type * from "./token.ts";
export { cursorWith } from "./token-cursor.ts";
export { tokenizeWith } from "./tokenize.ts";
export { createTokenizer } from "./tokenizer.ts";
