export * from "./case-fold.ts";
export * from "./ranges.ts";
export * from "./read.ts";
export * from "./symbols.ts";
