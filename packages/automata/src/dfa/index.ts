export * from "./accelerated-states.ts";
export * from "./minimise.ts";
export * from "./table-dfa.ts";
export * from "./tables.ts";
