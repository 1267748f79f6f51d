export * from "./candidates.ts";
export * from "./required-literal.ts";
export * from "./share.ts";
export * from "./simd-tests.ts";
export * from "./stride.ts";
