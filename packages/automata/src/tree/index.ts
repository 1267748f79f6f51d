export * from "./analysis.ts";
export * from "./factor.ts";
export * from "./partial.ts";
export * from "./search-trees.ts";
export * from "./symbol-sets.ts";
export * from "./units.ts";
