export * from "./create-lexicon.ts";
export * from "./plan.ts";
export * from "./scanner-graph.ts";
export type * from "./spec.ts";
export * from "./warnings.ts";
