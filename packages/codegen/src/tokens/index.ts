// Prints a `LexerPlan`: the `Lexicon` that the runtime's driver reads, and for each mode a scanner.
//
// A scanner is the mode's DFA as nested blocks and loops, over a window of code units. It never goes back. Where a
// token would need that, it leaves the token to the driver.

export {
  type GeneratedLexer,
  generateLexer,
  isLexerMember,
  type LexerEntry,
  type LexerMember,
} from "./lexer.ts";
