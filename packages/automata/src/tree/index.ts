export * from "./analysis.ts";
export * from "./factor.ts";
export * from "./partial.ts";
export * from "./search-trees.ts";
export { setSource } from "./set-label.ts";
export * from "./symbol-sets.ts";
export * from "./units.ts";
