// Tokenizers. A `Lexicon`, in lexicon.ts, is all that one runs on, whether the build wrote it or the runtime engine
// made it.
//
// The driver lets a mode's generated scanner take the common tokens, and gives any other to a lazy DFA over all the
// rules, or to a rule's own matcher. A search that reads far past its token tells later ones what failed there, so a
// whole text takes linear time.

export { TokenizeError } from "./error.ts";
export * from "./lexicon.ts";
export type * from "./token.ts";
export { tokenizeWith } from "./tokenize.ts";
export { createTokenizer } from "./tokenizer.ts";
