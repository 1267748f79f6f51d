// Searches over a text that arrives in chunks. The pattern's ordinary matcher finds the matches in the text at hand.
// An attempt that does not look at the end of that text has the result that it would have in the whole text, so a
// stream only has to find the first attempt that does look there, and hold the text from it on.
//
// A reverse DFA of the pattern's partial matches rules out most starts. For the others the pattern is tried as a token
// rule, which tells whether it needs more text. The chunks arrive through tokens/feed.ts, as a tokenizer's do.

export * from "./guide.ts";
export * from "./matches.ts";
export * from "./transform-stream.ts";
