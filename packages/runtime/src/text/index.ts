// Reading the text: code units, code points and symbols, in the forms that engines optimise, and sets of characters.
//
// A set is the list of its rising boundaries: `[48, 58]` is the digits. A symbol is a code unit that also tells the
// halves of a surrogate pair from lone surrogates.

export * from "./case-fold.ts";
export * from "./decode.ts";
export * from "./ranges.ts";
export * from "./read.ts";
export * from "./symbols.ts";
