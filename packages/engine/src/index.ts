export { instantiate, patternFactory } from "./instantiate.ts";
export * from "./public.ts";
export { readSet } from "./sets/read.ts";
export { badConverterMessage, readLexer } from "./tokens/read.ts";
