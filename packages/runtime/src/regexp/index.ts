// The pattern object: JavaScript's RegExp protocol on top of a `Matcher`.
//
// An object is a real RegExp of one class of ours, and leads to its pattern's definition. Each call first asks the
// definition's tier whether the host may take it. The matcher is not built until a call is left to it.

export * from "./any-pattern.ts";
export * from "./definition.ts";
export { searchStart, startIndex, textOf } from "./exec.ts";
export * from "./host-regexp.ts";
export * from "./literal-object.ts";
export * from "./match-result.ts";
export { type PatternMaker, patternMaker } from "./pattern-object.ts";
export { defineAll } from "./prototype.ts";
export * from "./required.ts";
export * from "./statics.ts";
export { searchMethods } from "./string-methods.ts";
export * from "./template.ts";
export * from "./tier.ts";
