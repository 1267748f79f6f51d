// DFAs. A forward DFA finds where a match ends, and a reverse one where it starts. Groups take another matcher, on
// that span alone. A state is the list of a program's threads that wait at one position, in their order of
// preference.
//
// A search takes one step for each code unit. A search that reads far past its match tells later ones which threads
// failed there, so finding all matches is linear too.
//
// The build makes complete tables, and a lazy DFA makes each state on demand in a cache of bounded size. Both use
// the one determiniser and the table format of dfa.ts. Where the cache keeps filling, the general matcher takes
// over.

export * from "./alphabet.ts";
export * from "./determiniser.ts";
export * from "./dfa.ts";
export * from "./dfa-matcher.ts";
export * from "./dfa-search.ts";
export * from "./fallback-matcher.ts";
export * from "./lazy-dfa.ts";
export * from "./partition.ts";
