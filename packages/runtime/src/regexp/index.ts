// The pattern object: JavaScript's RegExp protocol on top of a `Matcher`.
//
// An object is a real RegExp with a prototype of ours. Each call first asks the pattern's tier whether the host may take
// it. That is so only for lengths of text at which the host's work is proved to be linear. The matcher is not built
// until a call is left to it, or its generated methods are wanted.
//
// The objects of a pattern have a prototype of their own, which holds its definition, `exec` and `test`. Once a compiled
// pattern is hot, its generated methods take the place of the general ones. Patterns that do not use `lastIndex` may
// share one prototype instead, and need no generated methods.

export * from "./any-pattern.ts";
export * from "./definition.ts";
export { type SearchResult, searchOn, searchStart, startIndex } from "./exec.ts";
export * from "./host-tier.ts";
export * from "./match-result.ts";
export { defineRegExp } from "./pattern-object.ts";
export { defineAll } from "./prototype.ts";
export { defineStatelessRegExp } from "./stateless-object.ts";
export * from "./statics.ts";
export { stringMethods } from "./string-methods.ts";
export * from "./template.ts";
