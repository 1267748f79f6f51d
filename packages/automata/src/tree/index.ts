// Facts about a pattern tree, such as its lengths and anchors, and rewrites that make other trees from it. Nodes
// never change, so a fact can be kept for as long as its node lives.
//
// A set holds code units, code points or the runtime's symbols. units.ts and symbol-sets.ts convert between them.

export * from "./analysis.ts";
export * from "./factor.ts";
export * from "./partial.ts";
export * from "./search-trees.ts";
export { setSource } from "./set-label.ts";
export * from "./step-limit.ts";
export * from "./symbol-sets.ts";
export * from "./units.ts";
