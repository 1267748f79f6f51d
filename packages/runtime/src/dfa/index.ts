export * from "./alphabet.ts";
export * from "./determiniser.ts";
export * from "./dfa.ts";
export * from "./dfa-matcher.ts";
export * from "./dfa-search.ts";
export * from "./fallback-matcher.ts";
export * from "./lazy-dfa.ts";
export * from "./partition.ts";
