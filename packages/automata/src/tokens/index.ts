// Token rules. A `LexerSpec` holds them checked and parsed. The regular rules of a mode become one program with a
// tree for each, and any other rule gets a matcher of its own.
//
// The runtime engine makes a `Lexicon` of that directly. The build also turns the mode's minimal DFA into the graph
// of a scanner, with small tables for its lookaheads, and warns of rules that can never win.

export * from "./create-lexicon.ts";
export type { Lookahead } from "./lookaheads.ts";
export * from "./plan.ts";
export * from "./scanner-graph.ts";
export type * from "./spec.ts";
export * from "./warnings.ts";
