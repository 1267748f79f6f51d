// The plan of a set of patterns. clauses.ts says what one pattern requires of a text, and plan.ts how the set finds its
// candidates, at build time and at run time alike. compiled.ts and limits.ts say how a candidate is confirmed in each.

export { nearHitsOf } from "./clauses.ts";
export * from "./compiled.ts";
export * from "./limits.ts";
export * from "./plan.ts";
