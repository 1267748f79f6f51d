export { instantiate, patternFactory } from "./instantiate.ts";
export * from "./public.ts";
export { readLexer } from "./tokens/read.ts";
