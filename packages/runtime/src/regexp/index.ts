// The pattern object: JavaScript's RegExp protocol on top of a `Matcher`.
//
// An object is a real RegExp whose prototype, one for each pattern, holds the pattern's definition, `exec` and `test`.
// Each call first asks the pattern's tier whether the host may take it. That is so only for lengths of text at which
// the host's work is proved to be linear. The matcher is not built until a call is left to it. Once a compiled pattern
// is hot, its generated `exec` and `test` take the place of the general ones.

export * from "./any-pattern.ts";
export * from "./definition.ts";
export { startIndex } from "./exec.ts";
export * from "./host-tier.ts";
export * from "./match-result.ts";
export { defineRegExp } from "./pattern-object.ts";
export * from "./statics.ts";
export { stringMethods } from "./string-methods.ts";
export * from "./template.ts";
