// What a search could look for before it tries to match: a string or a few units for `indexOf`, a test for a SIMD
// kernel, each with a `Placement` that says how far into a match it stands; or a stride or a sieve, for a plain loop.
//
// Candidates are rated by what they would cost on a typical text, from rough frequencies of characters. A wrong
// estimate costs time, and never a match. plan/prefilters.ts and plan/starts.ts choose among them.

export * from "./candidates.ts";
export * from "./required-literal.ts";
export * from "./required-strings.ts";
export * from "./share.ts";
export * from "./shifts.ts";
export * from "./simd-tests.ts";
export * from "./stride.ts";
