// Prints a `PrefilterPlan` in either of two forms: statements in the search loop of direct code, or a `Skip` for a
// matcher of the runtime. probes.ts lays a SIMD test out as the words of memory that its kernel reads.

export * from "./prefilter.ts";
export { withRunsFinder } from "./runs.ts";
