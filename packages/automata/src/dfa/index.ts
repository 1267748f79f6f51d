// Complete DFAs, made at build time. The runtime's lazy DFA is run until it has every state, and the result is
// minimised. A search then takes one lookup for each code unit.
//
// A `TableDfa` has a row for each state and a column for each class of symbols. Construction gives up past a bound
// on its work, as some patterns have exponentially many states.

export * from "./accelerated-states.ts";
export * from "./minimise.ts";
export * from "./table-dfa.ts";
export * from "./tables.ts";
